import { spawnSync } from "node:child_process";
import { appendFileSync, cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { NodeFiles } from "../../src/cli/node-files.mjs";
import { isNote } from "../../src/core/vault/paths";

export interface Cost {
  readonly seconds: number;
  readonly megabytes: number;
}

const REPORT_MEMORY = `data:text/javascript,process.on("exit",()=>console.error("maxRSS",process.resourceUsage().maxRSS))`;

/** The whole process, from start to exit. */
export function costOf(vault: string, ...words: string[]): Cost {
  const started = performance.now();
  const { status, stderr } = spawnSync(
    process.execPath,
    ["--import", REPORT_MEMORY, "dist/cli.mjs", "--vault", vault, ...words],
    {
      encoding: "utf8",
      stdio: ["ignore", "ignore", "pipe"],
      maxBuffer: 1e8,
    },
  );
  if (status !== 0 && status !== 1) throw new Error(`wellspring ${words[0]} exited ${status}: ${stderr.slice(0, 300)}`);
  return { seconds: (performance.now() - started) / 1000, megabytes: Number(/maxRSS (\d+)/.exec(stderr)?.[1]) / 1024 };
}

/** Consolidates a copy of a vault, edits one note, and consolidates again. */
export async function consolidationCost(vault: string): Promise<{ cold: Cost; again: Cost }> {
  const copy = mkdtempSync(join(tmpdir(), "wellspring-bench-"));
  try {
    cpSync(vault, copy, {
      recursive: true,
      preserveTimestamps: true,
      filter: (path) => !/[\\/]\.(wellspring|git)$/.test(path),
    });
    const notes = (await new NodeFiles(copy).list()).filter(({ path }) => isNote(path));
    const cold = costOf(copy, "consolidate");
    const edited = notes.find(({ path }) => path.endsWith("/Note 5.md")) ?? notes[0];
    appendFileSync(join(copy, edited?.path ?? ""), "\nOne more sentence.\n");
    return { cold, again: costOf(copy, "consolidate", "--incremental") };
  } finally {
    rmSync(copy, { recursive: true, force: true });
  }
}
