import { visibleText } from "../../markdown/inline";
import { termsOf } from "../../similarity/terms";
import { addTo } from "../../vault/collections";
import { Ledger } from "../conflicts/ledger";
import type { Statement } from "./statement";

/** A term in more statements than this says nothing about which one is meant. */
const MAX_POSTINGS = 60;
const CANDIDATES = 4;
/** Among more than a few statements, one that shares under a third of its terms is a coincidence. */
const FEW = 4;
const LEAST_SCORE = 1 / 6;

const knownTerms = new WeakMap<object, ReadonlySet<string>>();

export function termsIn({ wording, shape }: Statement): ReadonlySet<string> {
  let terms = knownTerms.get(wording);
  if (!terms)
    knownTerms.set(wording, (terms = new Set(termsOf(shape === "prose" ? visibleText(wording.text) : wording.text))));
  return terms;
}

/** Statements that an incoming one may repeat or contradict, found without comparing all pairs. */
export class Pool {
  /** The labelled figures of every source so far, rows included, which the pool's terms would not tell apart. */
  readonly ledger = new Ledger<Statement>();
  /** Statements that went into another, and so have no place of their own. */
  readonly absorbed = new Set<Statement>();
  private readonly byKey = new Map<string, Statement[]>();
  private readonly byTerm = new Map<string, Statement[]>();
  private readonly members: Statement[] = [];
  private indexed = 0;

  constructor(statements: Iterable<Statement> = []) {
    for (const statement of statements) this.add(statement);
  }

  add(statement: Statement): void {
    this.members.push(statement);
    for (const { wording } of [statement, ...statement.rivals]) addTo(this.byKey, wording.key, statement);
  }

  twinsOf({ wording }: Statement): readonly Statement[] {
    return this.byKey.get(wording.key) ?? [];
  }

  /** Those that share the most terms with it, best first. */
  candidatesFor(statement: Statement, isEligible: (host: Statement) => boolean): Statement[] {
    for (const member of this.members.slice(this.indexed))
      for (const term of termsIn(member)) addTo(this.byTerm, term, member);
    this.indexed = this.members.length;
    const terms = termsIn(statement);
    const shared = new Map<Statement, number>(
      this.members.length <= 2 ? this.members.map((member) => [member, 0]) : [],
    );
    for (const term of terms) {
      const holders = this.byTerm.get(term) ?? [];
      if (holders.length <= MAX_POSTINGS) for (const host of holders) shared.set(host, (shared.get(host) ?? 0) + 1);
    }
    const score = ([host, count]: [Statement, number]) => count / (terms.size + termsIn(host).size || 1);
    const ranked = [...shared]
      .filter(([host]) => host.shape === statement.shape && isEligible(host))
      .map((entry) => ({ host: entry[0], score: score(entry) }))
      .sort((a, b) => b.score - a.score);
    // A statement that shares far less than the best one does is about something else.
    const least = Math.max((ranked[0]?.score ?? 0) / 2, this.members.length > FEW ? LEAST_SCORE : 0);
    return ranked.slice(0, CANDIDATES).flatMap((one) => (one.score >= least ? one.host : []));
  }
}
