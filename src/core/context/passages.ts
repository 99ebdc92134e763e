import { parseBlocks } from "../markdown/blocks";
import { visibleText } from "../markdown/inline";
import { headingAnchor, linkTo } from "../markdown/links";
import { wordsOf } from "../language/tokens";
import { termsOf } from "../language/terms";
import { rounded } from "../vault/collections";
import { withoutExtension } from "../vault/paths";
import { textOf, type Workspace } from "../workspace/workspace";
import { excerptOf, openingHeading } from "./excerpt";
import type { Passage } from "./gathered";
import type { Library } from "./library";
import { readableLines } from "./readable";
import type { Hit, Search } from "./search";
import { removeStatements } from "./superseded";

/** The share of a passage's runs of words that earlier passages may hold before it counts as a repeat. */
const MAX_REPEATED = 0.8;
/** For a consolidated note that is behind its source, where a changed statement is a reason to leave it out. */
const MAX_REPEATED_IF_STALE = 0.5;

export const linkToPlace = (path: string, heading = ""): string =>
  linkTo(withoutExtension(path), { anchor: headingAnchor(heading) });

function runsOf(text: string): Set<string> {
  const words = wordsOf(visibleText(text));
  return new Set(words.slice(0, Math.max(words.length - 2, 1)).map((_, at) => words.slice(at, at + 3).join(" ")));
}

/** Turns one query's hits into passages, reading each note once, and remembers what has been said. */
export class Passages {
  private readonly texts = new Map<string, string>();
  private readonly said = new Set<string>();

  constructor(
    private readonly workspace: Workspace,
    private readonly library: Library,
    private readonly search: Search,
  ) {}

  async of({ entry, unit, score }: Hit, tokens: number): Promise<Passage> {
    const { path } = entry;
    const { units } = this.library.index;
    const whole = await this.text(path);
    const written = whole.slice(units.start.at(unit), units.end.at(unit)).split(/\r?\n/);
    const blocks = parseBlocks(written);
    const lines = readableLines(written, blocks, entry.merge !== undefined);
    const superseded = this.library.superseded.get(path);
    if (superseded) removeStatements(lines, blocks, new Set(superseded));
    const { text, line } = excerptOf(lines, blocks, this.search.weights, tokens);
    const at = units.heading.at(unit);
    const heading = at < 0 ? "" : openingHeading(whole.slice(at, at + 2000)).replace(/<!--.*|%%.*/, "");
    return {
      id: `${path}:${units.line.at(unit) + 1}`,
      file: path,
      heading: visibleText(heading),
      line: units.line.at(unit) + line + 1,
      link: linkToPlace(path, heading),
      text,
      score: rounded(score),
      stale: this.library.stale.has(path),
    };
  }

  /** The first passages that say something new. */
  async distinct(hits: readonly Hit[], most: number, tokens: number): Promise<Passage[]> {
    const chosen: Passage[] = [];
    for (const hit of hits) {
      if (chosen.length >= most) break;
      const passage = await this.of(hit, tokens);
      const runs = runsOf(passage.text);
      if (!passage.text || this.repeats(runs, passage.stale && hit.entry.merge !== undefined)) continue;
      for (const run of runs) this.said.add(run);
      chosen.push(passage);
    }
    return chosen;
  }

  private repeats(runs: ReadonlySet<string>, isStaleMerge: boolean): boolean {
    const unsaid = [...runs].filter((run) => !this.said.has(run));
    const repeated = 1 - unsaid.length / runs.size;
    if (isStaleMerge) return repeated > MAX_REPEATED_IF_STALE;
    // Notes from one template may differ only in the line that was asked about.
    return repeated > MAX_REPEATED && !termsOf(unsaid.join(" ")).some((term) => this.search.weights.has(term));
  }

  /** Empty for a note that has gone since it was indexed. */
  private async text(path: string): Promise<string> {
    if (!this.texts.has(path)) {
      const text = textOf((await this.workspace.files.read([path]))[0]);
      this.texts.set(path, typeof text === "string" ? text : "");
    }
    return this.texts.get(path)!;
  }
}
