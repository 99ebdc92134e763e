import { choice, without } from "../choices/choices";

// What the merge editor shows, for a merge, for copies and for an update alike. The UI thread imports this file.

/** One way of saying a point. */
export interface Wording {
  /** What choices call the statements that have these words. */
  readonly ids: readonly string[];
  readonly text: string;
  /** Where it is said. `label` stands in for a file. Lines count from 1. */
  readonly places: readonly { readonly file: string; readonly line?: number; readonly label?: string }[];
  /** Whether the result shows it, outside any callout. */
  readonly isTaken: boolean;
}

/** One thing that the sources say, with all their wordings of it. */
export interface Point {
  /** The same after any choice. */
  readonly id: string;
  readonly kind: "conflict" | "restatement" | "addition" | "plain";
  /** What differs, and what was made of that. */
  readonly about: string;
  readonly wordings: readonly Wording[];
  /** The user's own words for it. */
  readonly own?: string;
  readonly isAnswered: boolean;
  /** The result still asks the reader to decide. */
  readonly isOpen?: boolean;
  /** The ids of what is nested under it, and means nothing without it. */
  readonly nested?: readonly string[];
  /** One wording must stand, and no other words can. */
  readonly isEitherOr?: boolean;
}

/** A stretch of a pane's text, and the point that it makes. */
export interface Mark {
  readonly from: number;
  readonly to: number;
  readonly point: string;
  /** Unset in the user's own words. */
  readonly wording?: number;
}

export interface Pane {
  readonly path: string;
  readonly text: string;
  readonly marks: readonly Mark[];
}

export interface OutlineRow {
  readonly heading: string;
  readonly level: number;
  /** Where the result has it. Unset if it is left out. */
  readonly at?: number;
  /** Unset where sections cannot be changed. */
  readonly ids?: readonly string[];
  /** What leaving it out leaves out besides its headings. */
  readonly contents?: readonly string[];
}

export interface Sheet {
  readonly sources: readonly Pane[];
  readonly result: Pane;
  /** In the order of the result. */
  readonly points: readonly Point[];
  readonly outline: readonly OutlineRow[];
  /** Whether statements can be paired, and a conflict be left for later. */
  readonly isMerge: boolean;
}

/** `take` lists wordings, and leaves the point out if it is empty. `undecided` leaves it to the rules again. */
export type Answer = { readonly take: readonly number[] } | { readonly text: string } | "later" | "undecided";

const idsIn = ({ wordings }: Point): string[] => wordings.flatMap(({ ids }) => ids);

export function answered(choices: readonly string[], point: Point, answer: Answer): string[] {
  const ids = idsIn(point);
  const wasLeftOut = point.own === undefined && point.wordings.every(({ isTaken }) => !isTaken);
  const others = without(
    without(choices, ["keep", "leave-out", "reword", "open"], ids),
    ["leave-out"],
    wasLeftOut ? (point.nested ?? []) : [],
  );
  if (answer === "undecided") return without(others, ["pair"], ids);
  if (answer === "later") return [...others, ...ids.map((id) => choice("open", id))];
  const taken = "take" in answer ? answer.take : [];
  const verdicts = point.wordings.flatMap((one, at) =>
    one.ids.map((id) => choice(taken.includes(at) ? "keep" : "leave-out", id)),
  );
  const further =
    "text" in answer
      ? [choice("reword", ids[0]!, answer.text)]
      : taken.length > 0
        ? []
        : (point.nested ?? []).map((id) => choice("leave-out", id));
  return [...new Set([...others, ...verdicts, ...further])];
}

export const paired = (choices: readonly string[], a: Point, b: Point): string[] => [
  ...answered(answered(choices, a, "undecided"), b, "undecided"),
  ...choices.filter((one) => [a, b].flatMap(idsIn).some((id) => one.startsWith(choice("pair", id, "")))),
  choice("pair", idsIn(b)[0]!, idsIn(a)[0]),
];

export const renamed = (choices: readonly string[], { ids = [] }: OutlineRow, name: string): string[] => [
  ...without(choices, ["rename"], ids),
  ...(name.trim() ? ids.map((id) => choice("rename", id, name.trim())) : []),
];

/** A row, and those beneath it. */
function branchAt(outline: readonly OutlineRow[], at: number): OutlineRow[] {
  const end = outline.findIndex(({ level }, other) => other > at && level <= outline[at]!.level);
  return outline.slice(at, end < 0 ? undefined : end);
}

/** Leaves a section out, or brings it back. */
export function toggled(choices: readonly string[], outline: readonly OutlineRow[], at: number): string[] {
  const ids = branchAt(outline, at).flatMap(({ ids: own = [], contents = [] }) => [...own, ...contents]);
  const others = without(choices, ["leave-out", "reword"], ids);
  return outline[at]!.at === undefined ? others : [...others, ...new Set(ids.map((id) => choice("leave-out", id)))];
}

/** The rows under the same heading as one, at its level. */
export function siblingsOf(outline: readonly OutlineRow[], at: number): OutlineRow[] {
  const { level } = outline[at]!;
  const parent = outline.findLastIndex((other, index) => index < at && other.level < level);
  return (parent < 0 ? outline : branchAt(outline, parent)).filter((other) => other.level === level);
}

export function moved(choices: readonly string[], outline: readonly OutlineRow[], at: number, step: -1 | 1): string[] {
  const siblings = siblingsOf(outline, at);
  const place = siblings.indexOf(outline[at]!);
  siblings.splice(Math.max(place + step, 0), 0, ...siblings.splice(place, 1));
  const ids = siblings.map((row) => row.ids ?? []);
  return [
    ...without(choices, ["order"], ids.flat()),
    ...ids.flatMap((some, rank) => some.slice(0, 1).map((id) => choice("order", id, String(rank + 1)))),
  ];
}
