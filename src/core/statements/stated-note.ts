import type { Block } from "../markdown/blocks";
import { sectionsOf, type Note, type Section } from "../markdown/note";
import { isFooter } from "../markdown/syntaxes";
import { headingKey } from "./headings";
import type { Part } from "./part";
import { PartReader } from "./read-parts";
import type { Statement } from "./statement";
import { withWholes } from "./wholes";

export interface StatedSection {
  readonly section: Section;
  /** The keys of its heading and of those above it. Empty for the text beneath the title. */
  readonly headings: readonly string[];
  readonly parts: readonly Part[];
  readonly statements: readonly Statement[];
}

/** A note as what it says. */
export interface StatedNote {
  readonly note: Note;
  /** The note's blocks, with those that another tool reads as one joined. */
  readonly blocks: readonly Block[];
  readonly sections: readonly StatedSection[];
  readonly statements: readonly Statement[];
  /** Whether it has any beside its title. */
  readonly hasHeadings: boolean;
  /** Footnotes and link definitions, which belong to the whole note. */
  readonly definitions: readonly Block[];
  /** What another tool keeps at the end of the note. It says nothing. */
  readonly footers: readonly Block[];
}

const isDefinition = ({ kind }: Block): boolean => kind === "footnote" || kind === "definition";

/** A rule at a section's edge only parts it from its neighbour, as a heading does. */
function withoutEdgeRules(blocks: readonly Block[]): Block[] {
  const isContent = ({ kind }: Block) => kind !== "rule";
  return blocks.slice(Math.max(blocks.findIndex(isContent), 0), blocks.findLastIndex(isContent) + 1);
}

function read(note: Note): StatedNote {
  const reader = new PartReader(note);
  const { titleSection } = note;
  const all = withWholes(note.blocks, note.lines);
  const footers = all.filter(({ kind, start }) => kind === "comment" && isFooter(note.lines[start]!));
  const paths = new Map<Section | undefined, readonly string[]>();
  const sections = sectionsOf(all).map((section, at): StatedSection => {
    const isTop = section.level === 0 || section.start === titleSection?.start;
    const headings = isTop ? [] : [...(paths.get(section.parent) ?? []), headingKey(section.heading)];
    paths.set(section, headings);
    const first = reader.statements.length;
    const blocks = withoutEdgeRules(section.blocks.filter((block) => !isDefinition(block) && !footers.includes(block)));
    const parts = reader.readSection(blocks, headings, at);
    return { section, headings, parts, statements: reader.statements.slice(first) };
  });
  const hasHeadings = sections.some(({ headings }) => headings.length > 0);
  return {
    note,
    blocks: all,
    footers,
    sections,
    hasHeadings,
    statements: reader.statements,
    definitions: all.filter(isDefinition),
  };
}

const known = new WeakMap<Note, StatedNote>();

export function statedNoteOf(note: Note): StatedNote {
  let stated = known.get(note);
  if (!stated) known.set(note, (stated = read(note)));
  return stated;
}
