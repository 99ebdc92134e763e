import type { Strategy } from "../../settings/settings";
import type { Kind } from "../../statements/kinds/kind";

export interface Place {
  /** What a choice calls the statement. */
  readonly id: string;
  readonly file: string;
  readonly line: number;
  readonly text: string;
}

export interface Conflict {
  /** Follows from the two statements, so it is the same in every run. */
  readonly id: string;
  readonly kind: string;
  readonly description: string;
  readonly a: Place;
  readonly b: Place;
  readonly status: "resolved" | "flagged";
  readonly resolution: string;
  /** The file whose statement stands, `both` if they do not disagree, or `null` to leave it open. Edit to decide. */
  readonly keep: string | null;
  /** What a language model made of it, if one was asked. It decides nothing. */
  model_opinion?: string;
}

export interface SectionSource {
  readonly file: string;
  /** From 1, both ends included: `10-45`. */
  readonly lines: string;
  readonly action: "primary" | "supplementary";
}

export interface PlannedSection {
  readonly heading: string;
  /** The first section has level 1: it is the text beneath the title. */
  readonly level: number;
  readonly sources: readonly SectionSource[];
  readonly conflicts: readonly Conflict[];
}

/** How one cluster becomes one note. It is JSON, and a person or an agent may edit it. */
export interface Plan {
  readonly cluster_id: string;
  readonly title: string;
  readonly output_file: string;
  readonly strategy: Strategy;
  /** What the notes are to each other, which decides whether one may supersede another. */
  readonly kind: Kind;
  readonly reason: string;
  /** The note that the user chose to lead. Without it, the most authoritative does. */
  readonly primary_file?: string;
  /** In order of authority, with the checksum of the text that was planned on. */
  readonly files: readonly { readonly file: string; readonly checksum: string }[];
  readonly sections: readonly PlannedSection[];
  /** What the merge editor decides, each as `verb id`. */
  readonly choices?: readonly string[];
}

/** By a conflict's id: the file or the fingerprint of the statement to keep, `both`, or `open`. */
export type Decisions = ReadonlyMap<string, string>;

export function lineRange(lines: string): { start: number; end: number } {
  const [first = 1, last = first] = lines.split("-").map(Number);
  return { start: first - 1, end: last };
}

export const conflictsOf = (plan: Plan): Conflict[] => plan.sections.flatMap((section) => section.conflicts);

/** A plan as a file has it. Without a kind, the notes show theirs. */
export type GivenPlan = Omit<Plan, "kind" | "reason"> & Partial<Pick<Plan, "kind" | "reason">>;
