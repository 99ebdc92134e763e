import { compare } from "../../statements/compare/compare";
import type { Difference } from "../../statements/compare/difference";
import { haveOneHeader } from "../../statements/compare/rows";
import { Passage } from "../../statements/match/additions";
import type { Match, Matches } from "../../statements/match/match";
import { claimIn, type Statement } from "../../statements/statement";
import { unique } from "../../lists/grouping";
import type { Decided, Decision } from "./decision";
import { settleEchoes, type Defeat } from "./echoes";
import { positionOf, standingFor, type Position } from "./position";
import type { Referee } from "./referee";

/** Past this many lost conflicts times statements, the search for echoes would take too long. */
const MAX_ECHO_PAIRS = 2_000_000;

/** Whether one statement can be written where the other stands. */
const fitsPlaceOf = (a: Statement, b: Statement): boolean => a.form === b.form && haveOneHeader(a, b);

class Decider {
  private readonly positions = new Map<Statement, Position>();
  private readonly conflicts: { position: Position; conflict: Decided["conflicts"][number]["conflict"] }[] = [];
  private readonly defeats: Defeat[] = [];

  constructor(
    private readonly referee: Referee,
    /** Statements with their host's words, whose links lead elsewhere. They are folded, and not dropped. */
    private readonly relinked: ReadonlySet<Statement>,
  ) {}

  /** First all that agree, so that each side of a conflict is heard with its best speaker. */
  gather(statement: Statement, match: Match | undefined): void {
    const host = match && this.positions.get(match.host);
    const joins =
      host &&
      (match.relation === "same" || (match.relation === "restates" && this.restate(host, statement, match.isFuller)));
    if (!joins) return void this.positions.set(statement, positionOf(statement, host && match.host));
    host.members.push(statement);
    if (this.referee.prefers(statement, host.speaker)) host.speaker = statement;
    this.positions.set(statement, host);
  }

  /** Chooses the wording to show. False if the statement says more than that wording, and so must stand by itself. */
  private restate(host: Position, statement: Statement, isFuller = false): boolean {
    const { wording, members } = host;
    const saysAll = () => !new Passage([statement]).isExtendedBy(claimIn(wording));
    // Of two sentences that restate one, neither says it all.
    const mayReplace =
      fitsPlaceOf(statement, wording) &&
      !this.referee.isLead(wording) &&
      members.every(({ file }) => file !== statement.file);
    const isBetter = isFuller
      ? wording.key === members[0]?.key
      : this.referee.prefers(statement, wording) && wording.key === members[0]?.key && saysAll();
    if (mayReplace && isBetter) host.wording = statement;
    return !isFuller || host.wording === statement;
  }

  settle(statement: Statement, match: Match & { relation: "disagrees" }): void {
    const [own, matched] = [this.positions.get(statement)!, this.positions.get(match.host)];
    if (!matched) return;
    const host = standingFor(matched);
    // The one that it was matched with has lost to a third, or is worded otherwise by now.
    const difference = host === matched ? match.difference : compare(host.wording, statement).difference;
    if (!difference) return;
    const { outcome, conflict } = this.referee.rule(host, own, difference, match.isEdit);
    this.conflicts.push({ position: outcome === "incoming" ? own : host, conflict });
    if (outcome === "both") return;
    if (outcome === "incoming") {
      if (fitsPlaceOf(own.wording, host.place) && !host.under) own.place = host.place;
      host.under = { position: own, action: "supersede", conflict };
    } else
      own.under = {
        position: host,
        action: outcome === "host" ? "supersede" : outcome === "open" ? "open" : "doubt",
        conflict,
      };
    if (outcome === "host" || outcome === "incoming")
      this.noteDefeat(outcome === "host" ? own : host, difference, outcome === "host");
  }

  private noteDefeat(loser: Position, { values }: Difference, didHostWin: boolean): void {
    if (!values) return;
    const [winning, losing] = didHostWin ? values : [values[1], values[0]];
    this.defeats.push({ loser, winning, losing });
  }

  finish(): Decided {
    const all = unique(this.positions.values());
    if (all.length * this.defeats.length <= MAX_ECHO_PAIRS) settleEchoes(this.defeats, all);
    const placeOf = (position: Position): Statement =>
      position.under ? placeOf(position.under.position) : position.place;
    const decisions = new Map<Statement, Decision>();
    for (const position of all) {
      const { members, wording, under, beside } = position;
      const place = placeOf(position);
      const said = new Set([wording.key]);
      decisions.set(
        wording,
        under ? { action: under.action, place, conflict: under.conflict } : { action: "show", place, beside },
      );
      for (const member of members.filter((one) => one !== wording)) {
        if (said.has(member.key) && !this.relinked.has(member)) decisions.set(member, { action: "drop", place });
        else
          decisions.set(
            member,
            under?.action === "supersede"
              ? { action: "supersede", place, conflict: under.conflict }
              : { action: "fold", place },
          );
        said.add(member.key);
      }
    }
    return {
      decisions,
      conflicts: this.conflicts.map(({ position, conflict }) => ({ place: placeOf(position), conflict })),
    };
  }
}

/** One decision for each statement. They come in the order of their notes, and a match to one that is absent counts for nothing. */
export function decide(statements: readonly Statement[], matches: Matches, referee: Referee): Decided {
  const relinked = [...matches].filter(([{ key }, { relation, host }]) => relation === "restates" && host.key === key);
  const decider = new Decider(referee, new Set(relinked.map(([statement]) => statement)));
  for (const statement of statements) decider.gather(statement, matches.get(statement));
  for (const statement of statements) {
    const match = matches.get(statement);
    if (match?.relation === "disagrees") decider.settle(statement, match);
  }
  return decider.finish();
}
