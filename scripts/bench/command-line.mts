import { spawnSync } from "node:child_process";
import { appendFileSync, cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { NodeFiles } from "../../src/cli/node-files.mjs";
import { isNote } from "../../src/core/vault/paths";

export interface Cost {
  readonly seconds: number;
  readonly megabytes: number;
}

const REPORT_MEMORY = `data:text/javascript,process.on("exit",()=>console.error("maxRSS",process.resourceUsage().maxRSS))`;

/** The whole process, from start to exit. */
export const costOf = (vault: string, ...words: string[]): Cost =>
  processCost("dist/cli.mjs", "--vault", vault, ...words);

function processCost(...words: string[]): Cost {
  const started = performance.now();
  const { status, stderr } = spawnSync(process.execPath, ["--import", REPORT_MEMORY, ...words], {
    encoding: "utf8",
    stdio: ["ignore", "ignore", "pipe"],
    maxBuffer: 1e8,
  });
  if (status !== 0 && status !== 1) throw new Error(`${words.join(" ")} exited ${status}: ${stderr.slice(0, 300)}`);
  return { seconds: (performance.now() - started) / 1000, megabytes: Number(/maxRSS (\d+)/.exec(stderr)?.[1]) / 1024 };
}

/** Works on a copy of a vault that has no store. `edit` adds a sentence to one note. */
async function inCopy<T>(vault: string, work: (copy: string, edit: () => void) => T): Promise<T> {
  const copy = mkdtempSync(join(tmpdir(), "wellspring-bench-"));
  try {
    cpSync(vault, copy, {
      recursive: true,
      preserveTimestamps: true,
      filter: (path) => !/[\\/]\.(wellspring|git)$/.test(path),
    });
    const notes = (await new NodeFiles(copy).list()).filter(({ path }) => isNote(path));
    const edited = notes.find(({ path }) => path.endsWith("/Note 5.md")) ?? notes[0];
    return work(copy, () => appendFileSync(join(copy, edited?.path ?? ""), "\nOne more sentence.\n"));
  } finally {
    rmSync(copy, { recursive: true, force: true });
  }
}

/** Consolidates, edits one note, and consolidates again. */
export const consolidationCost = (vault: string): Promise<{ cold: Cost; again: Cost }> =>
  inCopy(vault, (copy, edit) => {
    const cold = costOf(copy, "consolidate");
    edit();
    return { cold, again: costOf(copy, "consolidate", "--incremental") };
  });

/** `context` without and with a saved index, each beside MiniSearch. The median of three runs, taken in turn. */
export const searchCost = (vault: string, query: string): Promise<Record<"cold" | "built" | "warm" | "loaded", Cost>> =>
  inCopy(vault, (copy, edit) => {
    const [peer, saved] = [join(copy, ".peer.mjs"), join(copy, ".peer.json")];
    const entryPoints = ["scripts/bench/minisearch.mts"];
    buildSync({ entryPoints, outfile: peer, bundle: true, platform: "node", format: "esm" });
    processCost(peer, "save", copy, saved, query);
    const runs = [1, 2, 3].map(() => {
      rmSync(join(copy, ".wellspring"), { recursive: true, force: true });
      const [cold, built] = [costOf(copy, "context", query), processCost(peer, "build", copy, saved, query)];
      edit();
      return {
        cold,
        built,
        warm: costOf(copy, "context", query),
        loaded: processCost(peer, "load", copy, saved, query),
      };
    });
    const median = (key: keyof (typeof runs)[number]) =>
      runs.map((run) => run[key]).sort((a, b) => a.seconds - b.seconds)[1]!;
    return { cold: median("cold"), built: median("built"), warm: median("warm"), loaded: median("loaded") };
  });
