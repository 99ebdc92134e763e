import { wordsOf } from "../../markdown/words";
import type { Strategy } from "../../settings/settings";
import { digest } from "../../vault/digest";
import type { Disagreement } from "../conflicts/disagreement";
import { titlesNameOtherSubjects } from "../plan/other-subjects";
import type { Conflict, Decisions, Place } from "../plan/plan";
import { recency } from "../plan/source";
import type { Wording } from "./statement";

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

const fingerprintOf = ({ key }: Wording): string => digest(key).slice(0, 8);
const placeOf = ({ source, line, text }: Wording): Place => ({ file: source.path, line, text });

/** Settles conflicts by the strategy, unless the user has decided. */
export class Referee {
  /** The user's decisions that met their conflict, by statement and not by path, so that they outlive a rename. */
  readonly honoured = new Map<string, string>();

  constructor(
    private readonly strategy: Strategy,
    private readonly lead: string,
    private readonly decisions: Decisions,
  ) {}

  rule(host: Wording, incoming: Wording, found: Disagreement): Ruling {
    const id = digest([host.key, incoming.key].sort().join("\0")).slice(0, 8);
    const byStrategy = this.byStrategy(host, incoming, found.sure);
    const chosen = this.chosen(id, host, incoming);
    const isOverruled = chosen && chosen !== byStrategy[0] && !(chosen === "open" && byStrategy[0] === "doubtful");
    const [outcome, why] = isOverruled ? [chosen, "your choice"] : byStrategy;
    const winner = outcome === "host" ? host : outcome === "incoming" ? incoming : undefined;
    const isRecorded = isOverruled || (winner && this.decisions.get(id) === fingerprintOf(winner));
    if (isRecorded) this.honoured.set(id, winner ? fingerprintOf(winner) : outcome);
    const isSettled = Boolean(winner) || outcome === "both";
    const resolution = winner
      ? `Used ${winner.source.path} (${why})`
      : `${isSettled ? "Kept both" : "Flagged for review"} (${why})`;
    const keep = winner?.source.path ?? (isSettled ? "both" : null);
    const { kind, description } = found;
    return {
      outcome,
      conflict: {
        id,
        kind,
        description,
        a: placeOf(host),
        b: placeOf(incoming),
        status: isSettled ? "resolved" : "flagged",
        resolution,
        keep,
      },
    };
  }

  /** Whether a later source's wording has more authority than the one in place, as happens in an update. */
  prefers(incoming: Wording, host: Wording): boolean {
    return host.source.path !== this.lead && recency(incoming.source, host.source) > 0;
  }

  private chosen(id: string, host: Wording, incoming: Wording): Ruling["outcome"] | undefined {
    const choice = this.decisions.get(id);
    if (choice === undefined || choice === "both" || choice === "open") return choice;
    const names = (wording: Wording) => choice === wording.source.path || choice === fingerprintOf(wording);
    return names(host) ? "host" : names(incoming) ? "incoming" : undefined;
  }

  private byStrategy(host: Wording, incoming: Wording, isSure: boolean): Reasoned {
    if (this.strategy === "comprehensive") return ["open", "both versions are kept"];
    if (!isSure || titlesNameOtherSubjects(host.source.note.title, incoming.source.note.title))
      return ["doubtful", "they may be about different things"];
    const side = (lead: number) => (lead > 0 ? "host" : "incoming");
    const leads = Number(host.source.path === this.lead) - Number(incoming.source.path === this.lead);
    if (leads) return [side(leads), this.strategy === "canonical" ? "canonical note" : "primary note"];
    const newer = recency(host.source, incoming.source);
    if (newer) return [side(newer), "most recent"];
    const dating = ({ text, source }: Wording) => Number(DATED.test(text)) * 2 + Number(Boolean(source.stated));
    if (dating(host) !== dating(incoming)) return [side(dating(host) - dating(incoming)), "dated"];
    const [first, second] = [wordsOf(host.text).length, wordsOf(incoming.text).length];
    if (Math.max(first, second) >= MORE_DETAILED * Math.min(first, second))
      return [side(first - second), "more detailed"];
    return ["open", "neither is newer"];
  }
}
