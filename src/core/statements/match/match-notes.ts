import { termsOf } from "../../language/terms";
import { roleOf } from "../headings";
import type { StatedNote } from "../stated-note";
import { claimIn, type Statement } from "../statement";
import { Passage } from "./additions";
import type { Adviser, Match, Matches } from "./match";
import { movedItems } from "./moves";
import { NearPairs } from "./near-pairs";
import { Pairing } from "./pairing";
import { Pool, termsIn } from "./pool";
import { relationOf, type Setting, type Surroundings } from "./relation";
import { settleSteps } from "./steps";
import { strayDays } from "./stray-days";
import { strayValues } from "./stray-values";
import { twinMatch, Twins } from "./twins";

/** It takes this many loose pairs to show that a note was reworded, and not edited here and there. */
const FEWEST_REWORDED = 3;
/** A sentence that was split off another keeps this share of its terms. */
const SPLIT_COVERAGE = 0.5;
/** Shorter notes have too few figures for one to stand out, and longer ones too many. */
const [FEWEST_STATEMENTS, MOST_STATEMENTS] = [4, 400];

/** Matches one note against all that came before it. */
class NoteMatcher {
  readonly matches = new Map<Statement, Match>();
  private readonly near: NearPairs;
  private known?: ReadonlySet<string>;
  private isReworded = false;
  /** Whether most of the note is an earlier one's, word for word. */
  private isCopy = false;

  constructor(
    private readonly pairing: Pairing,
    private readonly pool: Pool,
  ) {
    this.near = new NearPairs(pairing, pool);
  }

  run(adviser?: Adviser): void {
    const { pairing, pool, near, matches } = this;
    const { statements, sections } = pairing.note;
    const twins = new Twins(pairing, pool);
    twins.underOneHeading();
    for (const [host, statement] of adviser?.pairsAmong(pool.members, pairing.unpaired) ?? [])
      pairing.pair(statement, host);
    twins.anywhere();
    near.pairClose();
    near.pairByNeighbours();
    // Short twins may have gained a place in common by now.
    twins.anywhere();

    const loose = [...pairing.hosts.keys()].filter((statement) => !this.isTwin(statement)).length;
    this.isReworded = loose >= FEWEST_REWORDED && loose * 3 >= pairing.hosts.size;
    this.isCopy = !this.isReworded && (pairing.hosts.size - loose) * 2 >= statements.length;
    for (const [statement, host] of pairing.hosts) {
      const found: Match = this.isTwin(statement)
        ? twinMatch(statement, host)
        : relationOf(statement, host, near.compared(statement, host), this.surroundingsOf(statement, host));
      matches.set(statement, adviser?.review(statement, found) ?? found);
    }
    if (this.isReworded) for (const statement of pairing.unpaired) this.matchSplit(statement);
    const isOfAccountSize =
      Math.min(statements.length, pool.members.length) >= FEWEST_STATEMENTS &&
      statements.length + pool.members.length <= MOST_STATEMENTS;
    if (isOfAccountSize && !this.isCopy) this.matchStrays();
    for (const [item, match] of movedItems(pairing, pool, this.isCopy)) matches.set(item, match);
    for (const { parts } of sections) settleSteps(parts, matches, this.isCopy);
  }

  private isTwin(statement: Statement): boolean {
    const host = this.pairing.hosts.get(statement);
    return host?.key === statement.key && host.form === statement.form;
  }

  private settingOf(statement: Statement, host: Statement): Setting {
    const support = this.pairing.support(statement, host);
    if (support.length === 0)
      return this.isCopy && this.pairing.isSamePlace(statement, host) && statement.context.headings.length > 0
        ? "copied"
        : "alone";
    return this.isReworded ? "reworded" : support.some((one) => this.isTwin(one)) ? "copied" : "alone";
  }

  private passageAround(host: Statement): Statement[] {
    const isNear = (other: Statement | undefined) =>
      other?.form === "prose" && host.form === "prose" && !host.context.list;
    return [host, ...[-1, 1].map((step) => this.pairing.beside(host, step)!).filter(isNear)];
  }

  private readonly isKnown = (term: string): boolean =>
    (this.known ??= new Set(this.pool.members.flatMap((member) => [...termsIn(member)]))).has(term);

  private surroundingsOf(statement: Statement, host: Statement): Surroundings {
    // "Summary", or "Tokens" above a sentence on tokens, does not say that another thing is meant.
    const addsNothing = ({ context: { headings } }: Statement, other: Statement) =>
      headings.every(
        (key) =>
          roleOf(key) !== undefined ||
          other.context.headings.includes(key) ||
          termsOf(key).every((term) => termsIn(other).has(term)),
      );
    return {
      setting: this.settingOf(statement, host),
      passage: this.passageAround(host),
      isKnown: this.isKnown,
      isSamePlace:
        this.pairing.isSamePlace(statement, host) ||
        (this.pairing.shareOwner(statement, host) && addsNothing(statement, host) && addsNothing(host, statement)),
    };
  }

  /** A rewrite may make two sentences of one. The second then restates the host of the first. */
  private matchSplit(statement: Statement): void {
    const { statements } = this.pairing.note;
    const claim = claimIn(statement);
    for (const step of [-1, 1, -2, 2]) {
      const neighbour = statements[statement.at + step];
      const host = neighbour?.paragraph === statement.paragraph ? this.pairing.hosts.get(neighbour) : undefined;
      if (!host) continue;
      const passage = new Passage(this.passageAround(host).filter(({ paragraph }) => paragraph === host.paragraph));
      const keepsSense =
        claim.negations > 0 || !claimIn(host).terms.some(({ key, isDenied }) => isDenied && claim.keys.has(key));
      const adds = passage.isExtendedBy(claim, ({ text }) => termsOf(text).every(this.isKnown));
      if (keepsSense && !adds && passage.coverageOf(claim) >= SPLIT_COVERAGE)
        return void this.matches.set(statement, { relation: "restates", host });
    }
  }

  private matchStrays(): void {
    const { matches, pairing, pool } = this;
    const settled = new Set(
      [...matches].flatMap(([one, { relation, host }]) =>
        relation === "new" ? [] : relation === "restates" ? [one] : [one, host],
      ),
    );
    for (const strays of [strayDays, strayValues])
      for (const [statement, match] of strays(pool.members, pairing.note.statements, (one) => !settled.has(one)))
        matches.set(statement, match);
  }
}

/** What each statement is to those of the notes before it. No layout has a say in this. */
export function matchNotes(notes: readonly StatedNote[], adviser?: Adviser): Matches {
  const matches = new Map<Statement, Match>();
  const byPath = new Map<string, StatedNote>();
  const pool = new Pool();
  for (const note of notes) {
    byPath.set(note.note.path, note);
    if (pool.members.length > 0) {
      const matcher = new NoteMatcher(new Pairing(note, byPath, matches), pool);
      matcher.run(adviser);
      for (const [statement, match] of matcher.matches) matches.set(statement, match);
    }
    for (const statement of note.statements) if (matches.get(statement)?.relation !== "same") pool.add(statement);
  }
  return matches;
}
