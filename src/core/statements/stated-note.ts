import type { Block } from "../markdown/blocks";
import type { Note, Section } from "../markdown/note";
import { headingKey } from "./headings";
import type { Part } from "./part";
import { PartReader } from "./read-parts";
import type { Statement } from "./statement";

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
  readonly sections: readonly StatedSection[];
  readonly statements: readonly Statement[];
  /** Whether it has any beside its title. */
  readonly hasHeadings: boolean;
  /** Footnotes and link definitions, which belong to the whole note. */
  readonly definitions: readonly Block[];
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
  const paths = new Map<Section | undefined, readonly string[]>();
  const sections = note.sections.map((section, at): StatedSection => {
    const isTop = section.level === 0 || section === titleSection;
    const headings = isTop ? [] : [...(paths.get(section.parent) ?? []), headingKey(section.heading)];
    paths.set(section, headings);
    const first = reader.statements.length;
    const blocks = withoutEdgeRules(section.blocks.filter((block) => !isDefinition(block)));
    const parts = reader.readSection(blocks, headings, at);
    return { section, headings, parts, statements: reader.statements.slice(first) };
  });
  const hasHeadings = sections.some(({ headings }) => headings.length > 0);
  return { note, sections, hasHeadings, statements: reader.statements, definitions: note.blocks.filter(isDefinition) };
}

const known = new WeakMap<Note, StatedNote>();

export function statedNoteOf(note: Note): StatedNote {
  let stated = known.get(note);
  if (!stated) known.set(note, (stated = read(note)));
  return stated;
}
