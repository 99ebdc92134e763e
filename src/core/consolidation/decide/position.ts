import type { Statement } from "../../statements/statement";
import type { Conflict } from "../plan/plan";
import type { Side } from "./referee";

/** The statements that say one thing, in whatever words. */
export interface Position extends Side {
  readonly members: Statement[];
  wording: Statement;
  speaker: Statement;
  /** Where it stands. A winner takes the place of the position that it beat. */
  place: Statement;
  beside?: Statement;
  /** Set once it stands under another. */
  under?: { readonly position: Position; readonly action: "supersede" | "doubt" | "open"; readonly conflict: Conflict };
}

export const positionOf = (statement: Statement, beside?: Statement): Position => ({
  members: [statement],
  wording: statement,
  speaker: statement,
  place: statement,
  beside,
});

/** The position that stands in its place by now. */
export function standingFor(position: Position): Position {
  let standing = position;
  while (standing.under?.action === "supersede") standing = standing.under.position;
  return standing;
}
