import { shortened } from "../../display/quoting";

/** A difference between two copies, and how the merge settled it. */
export interface Settlement {
  /** The kept note. */
  readonly file: string;
  readonly kind: "replaced" | "undecided" | "extended" | "edited" | "removed" | "moved" | "task" | "property";
  /** What the kept note says now. Empty for a line that was removed. */
  readonly stands: string;
  /** What one of the copies said. */
  readonly other: string;
  readonly reason: string;
}

const MAX_QUOTED = 100;
const quoted = (text: string): string => `“${shortened(text.replace(/\s+/g, " ").trim(), MAX_QUOTED)}”`;

export function describeSettlement({ kind, stands, other, reason }: Settlement): string {
  if (kind === "removed") return `${quoted(other)} is removed: ${reason}.`;
  if (kind === "moved") return `${quoted(stands)} is there once: ${reason}.`;
  return `${quoted(stands)} stands ${kind === "undecided" ? "beside" : "for"} ${quoted(other)}: ${reason}.`;
}
