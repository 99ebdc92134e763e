import { proseOf } from "../../similarity/prose";
import { hashOf, shinglesOf } from "../../similarity/shingles";
import { isPeriodic, TemplateLines } from "../../similarity/templates";
import { sum } from "../../vault/collections";
import { isOwnProse } from "../../workspace/generated";
import type { Workspace } from "../../workspace/workspace";

/** A larger vault is sampled down to about this many runs of words, which bounds the memory. */
const MAX_SHINGLES = 4_000_000;
const BYTES_PER_WORD = 6;
/** A run of words in more notes than this is a stock phrase. */
const MAX_HOLDERS = 25;
const NOTE_RANGE = 2 ** 20;

/** Which notes share runs of words, outside the lines that come from a template. */
export class Passages {
  /** For each note, the others that share runs with it, and how many. */
  readonly shared: Map<number, number>[];

  private constructor(
    readonly paths: readonly string[],
    readonly shingles: readonly Uint32Array[],
    /** Each run that was kept stands for this many. */
    readonly every: number,
  ) {
    this.shared = paths.map(() => new Map<number, number>());
    const entries = new Float64Array(sum(shingles, ({ length }) => length));
    let filled = 0;
    shingles.forEach((own, note) => own.forEach((hash) => (entries[filled++] = hash * NOTE_RANGE + note)));
    entries.sort();
    const hashAt = (at: number) => Math.floor((entries[at] ?? -1) / NOTE_RANGE);
    for (let start = 0, end = 0; start < entries.length; start = end) {
      while (hashAt(end) === hashAt(start)) end++;
      if (end - start > 1 && end - start <= MAX_HOLDERS)
        this.count([...entries.subarray(start, end)].map((entry) => entry % NOTE_RANGE));
    }
  }

  private count(notes: readonly number[]): void {
    for (const note of notes) {
      const counts = this.shared[note];
      for (const other of notes) if (other !== note) counts?.set(other, (counts.get(other) ?? 0) + 1);
    }
  }

  static async read(workspace: Workspace, notes: readonly string[]): Promise<Passages> {
    const templates = new TemplateLines();
    const lineHash = (line: string) => hashOf(line.trim().replace(/\d+/g, "0"));
    let count = 0;
    await workspace.eachText(notes, "Finding templates", (text, path) => {
      if (!isOwnProse(text)) return;
      count++;
      for (const line of proseOf(text).split("\n"))
        if (line.trim()) templates.add(lineHash(line), count, isPeriodic(path), line, 0);
    });
    const every =
      Math.ceil(sum(notes, (path) => workspace.infos.get(path)?.size ?? 0) / BYTES_PER_WORD / MAX_SHINGLES) || 1;
    const paths: string[] = [];
    const shingles: Uint32Array[] = [];
    await workspace.eachText(notes, "Comparing passages", (text, path) => {
      if (!isOwnProse(text)) return;
      paths.push(path);
      shingles.push(
        shinglesOf(
          proseOf(text)
            .split("\n")
            .filter((line) => !templates.has(lineHash(line)))
            .join("\n"),
          every,
        ),
      );
    });
    return new Passages(paths, shingles, every);
  }
}
