import { wordsOf } from "../../language/tokens";
import type { Strategy } from "../../settings/settings";
import { describeDifference, type Difference } from "../../statements/compare/difference";
import type { Kind } from "../../statements/kinds/kind";
import type { Statement } from "../../statements/statement";
import { idsOf } from "../choices/ids";
import type { Conflict, Decisions, Place } from "../plan/plan";
import { recency, type Source } from "../plan/source";
import { conflictId, fingerprintOf } from "./stored-choices";

const DATED =
  /\b(19|20)\d\d[-/.年]\d\d?|\b(as of|since|updated|from) (\w+ )?(\d\d?,? )?(19|20)\d\d\b|\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.? (\d\d?,? )?(19|20)\d\d\b/i;
/** How many times longer a statement must be to count as clearly more detailed. */
const MORE_DETAILED = 2;

export interface Ruling {
  /** `open` and `doubtful` both leave the two statements in view: the first is a sure conflict that nothing settles. */
  readonly outcome: "host" | "incoming" | "both" | "open" | "doubtful";
  readonly conflict: Conflict;
}

type Reasoned = readonly [Ruling["outcome"], string];

/** One side of a conflict. */
export interface Side {
  /** The wording that is shown. */
  readonly wording: Statement;
  /** Of all who say this, the one with the most authority. */
  readonly speaker: Statement;
}

export interface Rules {
  readonly strategy: Strategy;
  readonly kind: Kind;
  /** The note that wins whatever its date, if there is one. */
  readonly lead: string;
  readonly sources: ReadonlyMap<string, Source>;
  readonly choices: Decisions;
  /** A statement's key once its links are rewritten. Stored choices may name it by either. */
  relinkedKeyOf(statement: Statement): string;
}

const placeOf = (one: Statement): Place => ({
  id: idsOf(one)[0],
  file: one.file,
  line: one.lines.start + 1,
  text: one.text,
});

/** Settles conflicts by the group's kind and the strategy, unless the user has decided. */
export class Referee {
  /** The user's decisions that met their conflict, by statement and not by path, so that they outlive a rename. */
  readonly honoured = new Map<string, string>();

  constructor(private readonly rules: Rules) {}

  /** `isEdit`: the two fill one place in a passage that both notes have. */
  rule(host: Side, incoming: Side, difference: Difference, isEdit = false): Ruling {
    const id = conflictId(host.wording.key, incoming.wording.key);
    const byStrategy = this.byStrategy(host.speaker, incoming.speaker, difference.isSure, isEdit);
    const chosen = this.chosen(host, incoming);
    const isOverruled =
      chosen && chosen.outcome !== byStrategy[0] && !(chosen.outcome === "open" && byStrategy[0] === "doubtful");
    const [outcome, why] = isOverruled ? [chosen.outcome, "your choice"] : byStrategy;
    const winner = outcome === "host" ? host : outcome === "incoming" ? incoming : undefined;
    if (isOverruled || chosen?.wasStored) this.honoured.set(id, winner ? fingerprintOf(winner.wording.key) : outcome);
    const isSettled = Boolean(winner) || outcome === "both";
    const resolution = winner
      ? `Used ${winner.speaker.file} (${why})`
      : `${isSettled ? "Kept both" : "Flagged for review"} (${why})`;
    return {
      outcome,
      conflict: {
        id,
        kind: difference.kind,
        description: describeDifference(difference),
        a: placeOf(host.speaker),
        b: placeOf(incoming.speaker),
        status: isSettled ? "resolved" : "flagged",
        resolution,
        keep: winner?.speaker.file ?? (isSettled ? "both" : null),
      },
    };
  }

  /** Whether a later source has more authority than an earlier one, as happens in an update. */
  prefers(later: Statement, earlier: Statement): boolean {
    const { lead } = this.rules;
    return earlier.file !== lead && (later.file === lead || recency(this.sourceOf(later), this.sourceOf(earlier)) > 0);
  }

  /** The words of a note that the user chose to lead are never replaced by a fuller wording. */
  isLead({ file }: Statement): boolean {
    return file === this.rules.lead;
  }

  private sourceOf({ file }: Statement): Source {
    return this.rules.sources.get(file)!;
  }

  private chosen(host: Side, incoming: Side): { outcome: Ruling["outcome"]; wasStored: boolean } | undefined {
    const { rules } = this;
    if (rules.choices.size === 0) return undefined;
    const keysOf = ({ wording, speaker }: Side) =>
      [wording, speaker].flatMap((one) => [one.key, rules.relinkedKeyOf(one)]);
    const [ours, theirs] = [keysOf(host), keysOf(incoming)];
    const choice = ours.flatMap((a) => theirs.flatMap((b) => rules.choices.get(conflictId(a, b)) ?? []))[0];
    if (choice === undefined) return undefined;
    if (choice === "both" || choice === "open") return { outcome: choice, wasStored: false };
    const hasPrint = (keys: readonly string[]) => keys.some((key) => fingerprintOf(key) === choice);
    if (hasPrint(ours) || hasPrint(theirs)) return { outcome: hasPrint(ours) ? "host" : "incoming", wasStored: true };
    const isFrom = ({ wording, speaker }: Side) => choice === wording.file || choice === speaker.file;
    return isFrom(host) || isFrom(incoming)
      ? { outcome: isFrom(host) ? "host" : "incoming", wasStored: false }
      : undefined;
  }

  private byStrategy(host: Statement, incoming: Statement, isSure: boolean, isEdit: boolean): Reasoned {
    const { strategy, kind } = this.rules;
    if (strategy === "comprehensive") return ["open", "both versions are kept"];
    const isOneText = kind === "copies" || kind === "versions";
    const maySupersede = isOneText ? isSure || isEdit : isSure && kind === "overlap";
    if (!maySupersede) return ["doubtful", "they may be about different things"];
    const side = (lead: number) => (lead > 0 ? "host" : "incoming");
    const leads = Number(this.isLead(host)) - Number(this.isLead(incoming));
    if (leads) return [side(leads), strategy === "canonical" ? "canonical note" : "primary note"];
    const newer = recency(this.sourceOf(host), this.sourceOf(incoming));
    if (newer) return [side(newer), "most recent"];
    const dating = (one: Statement) => Number(DATED.test(one.text)) * 2 + Number(Boolean(this.sourceOf(one).stated));
    if (dating(host) !== dating(incoming)) return [side(dating(host) - dating(incoming)), "dated"];
    const [first, second] = [wordsOf(host.text).length, wordsOf(incoming.text).length];
    if (Math.max(first, second) >= MORE_DETAILED * Math.min(first, second))
      return [side(first - second), "more detailed"];
    return ["open", "neither is newer"];
  }
}
