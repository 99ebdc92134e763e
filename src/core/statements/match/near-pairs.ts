import { sizeOf } from "../../language/claim";
import { compare, type Comparison } from "../compare/compare";
import { proportion } from "../compare/counterparts";
import { LEAST_PROPORTION } from "../compare/values";
import { claimIn, refersBack, standsAlone, type Statement } from "../statement";
import { areApart, areLooselyApart } from "../subjects";
import type { Pairing } from "./pairing";
import type { Pool } from "./pool";

/** Two statements this alike correspond, whatever stands around them. */
const CLOSE = 0.5;
/** Beside one pair of neighbours that correspond, and between two, far less will do. */
const [BESIDE, BETWEEN] = [0.3, 0.2];
/** Each round reaches a few statements further from the close pairs. */
const ROUNDS = 3;
/** Figures this close are one figure, rounded. */
const ROUNDED = 0.99;

/** Whether a statement names what its value is of, so that another section can contradict it. */
export function namesItsSubject(statement: Statement): boolean {
  if (statement.form === "row") return true;
  const { terms, form, subjectLength } = claimIn(statement);
  const isNamed = sizeOf(terms.slice(0, subjectLength)) >= (form === "field" ? 2 : 1) && terms[0]?.key !== "default";
  return (
    statement.form === "prose" && !refersBack(statement) && ((isNamed && sizeOf(terms) >= 3) || standsAlone(statement))
  );
}

/** Pairs the statements that are alike without being the same. */
export class NearPairs {
  private readonly comparisons = new Map<Statement, Map<Statement, Comparison>>();

  constructor(
    private readonly pairing: Pairing,
    private readonly pool: Pool,
  ) {}

  compared(statement: Statement, host: Statement): Comparison {
    let known = this.comparisons.get(statement);
    if (!known) this.comparisons.set(statement, (known = new Map<Statement, Comparison>()));
    if (!known.has(host)) known.set(host, compare(host, statement));
    return known.get(host)!;
  }

  /** Words that an earlier note has elsewhere are no rival to anything else that it says. */
  private get open(): Statement[] {
    const { pairing, pool } = this;
    return pairing.unpaired.filter((one) => one.form !== "opaque" && pool.twinsOf(one).length === 0);
  }

  pairClose(): void {
    const { pairing, pool, open } = this;
    if (open.length === 0) return;
    const ownKeys = new Set(pairing.note.statements.map(({ key }) => key));
    const isFree = (host: Statement) => pairing.isFree(host) && !ownKeys.has(host.key);
    pool.index(isFree);
    this.pairBest(
      open,
      (statement) => pool.alike(statement, isFree),
      (statement, host) => {
        const isApart = areApart(statement, host);
        if (isApart && (pairing.hasOwnSectionFor(statement, host) || !areLooselyApart(statement, host))) return 0;
        const { likeness, difference, haveOtherSubjects } = this.compared(statement, host);
        if (isApart && !this.isOnlyRival(statement, host, pool.alike(statement, isFree))) return 0;
        if (!difference && (likeness < CLOSE || (haveOtherSubjects && statement.form === "row"))) return 0;
        const isHere = pairing.isSamePlace(statement, host);
        const holdsAnywhere = difference ? namesItsSubject : standsAlone;
        if (!isHere && !(holdsAnywhere(statement) && holdsAnywhere(host))) return 0;
        return (
          likeness +
          (isHere ? 0.15 : 0) +
          (haveOtherSubjects ? -0.1 : 0) +
          0.1 * pairing.support(statement, host).length
        );
      },
    );
  }

  /** Whether the host gives plainly another value to the very same subject, and no other statement does. */
  private isOnlyRival(statement: Statement, host: Statement, others: readonly Statement[]): boolean {
    const { values, isSure } = this.compared(statement, host).difference ?? {};
    const isPlain = isSure || statement.form === "row" || host.form === "row";
    if (!values || !isPlain || proportion(...values) > ROUNDED || proportion(...values) < LEAST_PROPORTION)
      return false;
    return others.every((other) => other === host || !this.compared(statement, other).difference);
  }

  pairByNeighbours(): void {
    const { pairing } = this;
    for (let round = 0, before = 0; round < ROUNDS && pairing.hosts.size > before; round++) {
      before = pairing.hosts.size;
      this.pairBest(
        this.open,
        (statement) => pairing.between(statement),
        (statement, host) => {
          const support = pairing.support(statement, host).length;
          if (support === 0 || statement.form !== host.form || !pairing.shareSection(statement, host)) return 0;
          if (areApart(statement, host)) return 0;
          const { likeness, haveOtherSubjects } = this.compared(statement, host);
          const isOtherRow = haveOtherSubjects && statement.form === "row";
          return !isOtherRow && likeness >= (support > 1 ? BETWEEN : BESIDE) ? likeness + 0.1 * support : 0;
        },
      );
    }
  }

  /** One to one, the highest scores first. A score of zero is no pair. */
  private pairBest(
    statements: readonly Statement[],
    hostsFor: (statement: Statement) => readonly Statement[],
    scoreOf: (statement: Statement, host: Statement) => number,
  ): void {
    const { pairing } = this;
    const scored = statements.flatMap((statement) =>
      hostsFor(statement).map((host) => ({ statement, host, score: scoreOf(statement, host) })),
    );
    for (const { statement, host } of scored.filter(({ score }) => score > 0).sort((a, b) => b.score - a.score))
      if (!pairing.hosts.has(statement) && pairing.isFree(host)) pairing.pair(statement, host);
  }
}
