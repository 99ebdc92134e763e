import type { CliData, CliFlags } from "obsidian";
import { summaryOf } from "../../core/consolidation/clustering/policy";
import { isWithin } from "../../core/vault/paths";
import type { WellspringApi } from "../api";
import type { Services } from "../services";

const PATH = { value: "<path>", description: "A note or folder. The whole vault if left out" };
const WRITE = { description: "Change the notes. Without it, only show what would change" };

/** The main commands, for Obsidian's own command line: `obsidian wellspring:validate format=json`. */
export function addCliHandlers(services: Services, api: WellspringApi): void {
  const { plugin, engine } = services;
  const add = (
    name: string,
    description: string,
    flags: CliFlags,
    run: (given: Partial<CliData>) => Promise<[json: unknown, lines: string[]]>,
  ) =>
    plugin.registerCliHandler(
      `wellspring:${name}`,
      description,
      { ...flags, format: { value: "text|json", description: "How to print the result" } },
      async (given) => {
        await api.ready();
        const [json, lines] = await run(given);
        return given.format === "json" ? JSON.stringify(json, null, 2) : lines.join("\n") || "Nothing found.";
      },
    );
  const offline = { isUnasked: true };

  add("validate", "List the tracked notes that are not fresh", { path: PATH }, ({ path = "" }) => {
    const notes = api.stale().filter((note) => isWithin(note.path, path.replace(/\/$/, "")));
    return Promise.resolve([{ notes }, notes.map((note) => `${note.state}\t${note.path}`)]);
  });

  add(
    "impact",
    "Name the lines that a changed source has made wrong",
    { path: PATH, write: WRITE },
    async ({ path, write }) => {
      const report = await engine.run("trackedImpact", [path]);
      const change = await engine.run("fixLines", [report.affected]);
      const written = write === "true" && change.edits.length > 0;
      if (written) await services.apply(change);
      const lines = report.affected.map(
        ({ file, line, text, fix }) => `${file}:${line}\t${text.trim()}${fix === null ? "" : `\t→ ${fix.trim()}`}`,
      );
      return [{ ...report, written }, written ? [...lines, `Done: ${change.label}.`] : lines];
    },
  );

  add(
    "related",
    "List the notes that repeat, contradict or touch on a note",
    { path: { ...PATH, description: "The note", required: true } },
    async ({ path = "" }) => {
      const notes = await api.related(path);
      return [{ notes }, notes.map(({ kind, file, reason }) => `${kind}\t${file}\t${reason}`)];
    },
  );

  const query = { value: "<text>", description: "The question", required: true };
  add(
    "context",
    "Pack the passages that bear on a question",
    { query, tokens: { value: "<n>", description: "The budget" } },
    async (given) => {
      const prompt = await api.context(given.query ?? "", Number(given.tokens) || undefined);
      return [{ prompt }, [prompt]];
    },
  );

  add("cluster", "List groups of overlapping notes", { path: PATH }, async ({ path }) => {
    const { clusters } = await engine.run("findClusters", [{ scope: path }], offline);
    return [{ clusters }, clusters.map((one) => `${one.theme} (${summaryOf(one)})\t${one.files.join(", ")}`)];
  });

  add(
    "consolidate",
    "Merge the groups that are about one thing into new notes",
    { path: PATH, write: WRITE },
    async ({ path = "", write }) => {
      const { change, notes, refused } = await engine.run("consolidate", [path]);
      const written = write === "true" && notes.length > 0;
      if (written) await services.apply(change);
      const lines = notes.map(
        ({ output_file, files }) => `${written ? "Wrote" : "Would write"} ${output_file}\t${files.join(", ")}`,
      );
      return [{ notes, refused, written }, [...lines, ...refused.map(({ reason }) => reason)]];
    },
  );

  add("undo", "Take back Wellspring's last change", {}, async () => {
    const undone = await services.afterWriting(engine.run("undo", [await engine.run("lastEntry", [])]));
    return [{ undone: undone?.label ?? null }, [undone ? `Undone: ${undone.label}` : "There is nothing to undo."]];
  });
}
