import type { Difference } from "../compare/difference";
import type { Statement } from "../statement";

/** What a statement is to one of an earlier note, its host. */
export type Match =
  | { readonly relation: "same"; readonly host: Statement }
  /** `isFuller`: it says all that the host says, and more. */
  | { readonly relation: "restates"; readonly host: Statement; readonly isFuller?: boolean }
  /** `isEdit`: the two fill one place in a passage that both notes have. */
  | {
      readonly relation: "disagrees";
      readonly host: Statement;
      readonly difference: Difference;
      readonly isEdit?: boolean;
    }
  /** It has something of its own to say, and belongs beside the host. */
  | { readonly relation: "new"; readonly host: Statement };

/** A statement that has no entry is new, and like nothing earlier. */
export type Matches = ReadonlyMap<Statement, Match>;

/** Evidence from outside the words: a user's decision, or a model's embeddings or opinion. */
export interface Adviser {
  /** Pairs to consider however unlike they read, each an earlier statement and a later one. */
  pairsAmong(earlier: readonly Statement[], later: readonly Statement[]): readonly (readonly [Statement, Statement])[];
  /** The last word on a pair. `found` is what the words alone give. */
  review(statement: Statement, found: Match): Match;
}
