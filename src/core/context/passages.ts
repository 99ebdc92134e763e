import { Note } from "../markdown/note";
import { estimateTokens } from "../language/token-estimate";
import { withoutImageData } from "../markdown/unseen";
import { visibleText } from "../markdown/inline";
import { headingAnchor, linkTo } from "../markdown/links";
import { wordsOf } from "../language/tokens";
import { termsOf } from "../language/terms";
import { rounded } from "../display/amounts";
import { withoutExtension } from "../vault/paths";
import { textOf, type Workspace } from "../workspace/workspace";
import { excerptOf } from "./excerpt";
import type { Passage } from "./gathered";
import { propertyList } from "./properties";
import type { Standing } from "./standing";
import { readableLines } from "../workspace/readable";
import type { Hit, Search } from "../search/search";
import { removeStatements } from "./superseded";

/** The share of a passage's runs of words that earlier passages may hold before it counts as a repeat. */
const MAX_REPEATED = 0.8;
/** For a consolidated note that is behind its source, where a changed statement is a reason to leave it out. */
const MAX_REPEATED_IF_STALE = 0.5;

/** A shorter passage has only those properties that the query asks about. */
const ROOM_FOR_PROPERTIES = 200;

export const linkToPlace = (path: string, heading = ""): string =>
  linkTo(withoutExtension(path), { anchor: headingAnchor(heading) });

export const passageId = ({ note, start }: Hit): string => `${note.path}:${start + 1}`;

function runsOf(text: string): Set<string> {
  const words = wordsOf(visibleText(text));
  return new Set(words.slice(0, Math.max(words.length - 2, 1)).map((_, at) => words.slice(at, at + 3).join(" ")));
}

/** Turns one query's hits into passages, reading each note once, and remembers what has been said. */
export class Passages {
  private readonly notes = new Map<string, { note: Note; lines: string[] }>();
  private readonly said = new Set<string>();

  constructor(
    private readonly workspace: Workspace,
    private readonly standing: Standing,
    private readonly search: Search,
  ) {}

  async of(hit: Hit, tokens: number): Promise<Passage> {
    const { path } = hit.note;
    const { weights } = this.search;
    const { note, lines } = await this.read(hit);
    const blocks = note.blocks.filter(({ start, end }) => end > hit.start && start < hit.end);
    const opening = blocks.find(({ kind, start, end }) => kind !== "heading" && lines.slice(start, end).some(Boolean));
    const properties = propertyList(
      note,
      weights,
      opening ? tokens / 2 : tokens,
      hit.start > 0 || (opening !== undefined && tokens < ROOM_FOR_PROPERTIES),
    );
    const { text, line } = excerptOf(lines, blocks, weights, tokens - estimateTokens(properties));
    const section = opening && note.sections.findLast(({ start }) => start <= opening.start);
    const heading = (section?.heading ?? "").replace(/<!--.*|%%.*/, "");
    return {
      id: passageId(hit),
      file: path,
      heading: visibleText(heading),
      line: line + 1,
      link: linkToPlace(path, heading),
      text: [properties, text].filter(Boolean).join("\n\n"),
      score: rounded(hit.score),
      stale: this.standing.stale.has(path),
    };
  }

  /** The first passages that say something new. */
  async distinct(hits: readonly Hit[], most: number, tokens: number): Promise<Passage[]> {
    const chosen: Passage[] = [];
    for (const hit of hits) {
      if (chosen.length >= most) break;
      const passage = await this.of(hit, tokens);
      const runs = runsOf(passage.text);
      if (!passage.text || this.repeats(runs, passage.stale && hit.note.generated === "consolidated")) continue;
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
  private async read({ note: { path, generated } }: Hit): Promise<{ note: Note; lines: string[] }> {
    if (!this.notes.has(path)) {
      const text = textOf((await this.workspace.files.read([path]))[0]);
      const note = new Note(path, typeof text === "string" ? withoutImageData(text) : "");
      const lines = readableLines(note.lines, note.blocks, generated !== undefined);
      const superseded = this.standing.superseded.get(path);
      if (superseded) removeStatements(lines, note.blocks, new Set(superseded));
      this.notes.set(path, { note, lines });
    }
    return this.notes.get(path)!;
  }
}
