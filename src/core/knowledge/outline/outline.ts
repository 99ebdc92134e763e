export const OTHER_NOTES = "Other notes";

/** A sentence from a note, word for word, as plain text. */
export interface KeyStatement {
  readonly text: string;
  /** From 1. */
  readonly line: number;
  /** The heading above it as the note spells it, unless that is the title. */
  readonly heading?: string;
}

/** The operational level. */
export interface OutlinedNote {
  readonly file: string;
  readonly title: string;
  readonly statements: readonly KeyStatement[];
  /** What its properties link to, such as `director: Ridley Scott`. */
  readonly facts?: readonly string[];
}

/** The tactical level. */
export interface Subtopic {
  readonly title: string;
  readonly files: readonly string[];
  /** The most central first. */
  readonly notes: readonly OutlinedNote[];
  readonly confidence: number;
}

/** The strategic level. */
export interface Theme {
  readonly title: string;
  /** The most central first. */
  readonly files: readonly string[];
  readonly terms: readonly string[];
  /** The property by which its notes say that they belong to it. Otherwise Wellspring grouped them. */
  readonly declared_by?: string;
  readonly subtopics: readonly Subtopic[];
  readonly confidence: number;
}

export interface Gaps {
  readonly isolated_notes: readonly string[];
  /** The most linked first. */
  readonly missing_notes: readonly { readonly name: string; readonly linked_from: readonly string[] }[];
  readonly thin_themes: readonly string[];
}

export interface Outline {
  /** The largest first. Each note is in exactly one. */
  readonly themes: readonly Theme[];
  /** How well the last two rounds of grouping agree, from 0 to 1. */
  readonly convergence: number;
  readonly trace: readonly { readonly round: number; readonly themes: number; readonly agreement: number }[];
  readonly gaps: Gaps;
}
