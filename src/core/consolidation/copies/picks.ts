import { shortHash } from "../../vault/digest";
import type { Choices } from "../choices/choices";
import type { Unit } from "./units";

export const wordsIn = ({ box, words }: Unit): string => box + words;

/** The user's choices, as they bear on the lines of two copies. */
export class Picks {
  private readonly theirs: ReadonlySet<Unit>;

  /** `keeper` and `copy` are the paths of ours and of theirs. */
  constructor(
    readonly choices: Choices,
    private readonly keeper: string,
    readonly copy: string,
    theirs: readonly Unit[],
  ) {
    this.theirs = new Set(theirs);
  }

  /** The same whichever of the two is kept. */
  idOf(unit: Unit): string {
    const paths = this.theirs.has(unit) ? [this.copy, this.keeper] : [this.keeper, this.copy];
    return shortHash([...paths, unit.line, unit.key].join("\n"));
  }

  /** The wordings that stand for a line, given its versions. Undefined where the user has not chosen. */
  of(...versions: Unit[]): string[] | undefined {
    const { choices } = this;
    if (choices.isEmpty) return undefined;
    const ids = versions.map((unit) => this.idOf(unit));
    const own = choices.get("reword", ids);
    const kept = versions.filter((_, at) => choices.has("keep", [ids[at]!])).map(wordsIn);
    return own ? [own] : kept.length > 0 || choices.has("leave-out", ids) ? [...new Set(kept)] : undefined;
  }
}

/** Wordings in the dress of a line, each on its own. The first has the block id. */
export function dressedAs(unit: Unit, wordings: readonly string[], id = unit.id): string {
  if (wordings.length === 1 && wordings[0] === wordsIn(unit) && id === unit.id) return unit.raw;
  const lines = wordings.map((words, at) => unit.lead + (id && at === 0 ? `${words.trimEnd()} ^${id}` : words));
  return lines.join(unit.kind === "whole" || unit.kind === "heading" ? "\n\n" : "\n");
}
