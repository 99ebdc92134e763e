import type { Statement } from "../../statements/statement";
import type { Conflict } from "../plan/plan";

/**
 * What becomes of one statement. `place` is the statement at whose place in the note that happens: its own, or that of
 * the first one to make its point.
 */
export type Decision =
  /** `beside` is a statement on the same point, which it should follow. */
  | { readonly action: "show"; readonly place: Statement; readonly beside?: Statement }
  /** A kept statement has its very words. */
  | { readonly action: "drop"; readonly place: Statement }
  /** The user chose another in its place. */
  | { readonly action: "yield"; readonly place: Statement }
  | { readonly action: "fold"; readonly place: Statement }
  | { readonly action: "supersede"; readonly place: Statement; readonly conflict: Conflict }
  /** Both stay in view. A `doubt` may be about something else, and an `open` conflict is sure but unsettled. */
  | { readonly action: "doubt" | "open"; readonly place: Statement; readonly conflict: Conflict };

export interface Decided {
  readonly decisions: ReadonlyMap<Statement, Decision>;
  readonly conflicts: readonly { readonly place: Statement; readonly conflict: Conflict }[];
}
