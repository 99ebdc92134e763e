import { termsOf } from "../../language/terms";
import { addTo } from "../../lists/grouping";
import type { Statement } from "../statement";

/** A term in more statements than this says nothing about which one is meant. */
const MAX_POSTINGS = 60;
const CANDIDATES = 4;
/** Among so few statements, all are compared. */
const FEW = 6;
/** One that shares less of the two statements' terms does so by chance. */
const LEAST_SHARE = 0.25;

const placeKey = ({ key, context }: Statement): string => `${context.headings.join("\n")}\0${key}`;

const knownTerms = new WeakMap<Statement, ReadonlySet<string>>();

export function termsIn(statement: Statement): ReadonlySet<string> {
  let terms = knownTerms.get(statement);
  if (!terms) {
    const { form, key } = statement;
    const words = form === "prose" ? (key.split("\n", 1)[0] ?? "") : key;
    // The key sets ideographs apart, and terms are pairs of them.
    const text = `${words.replace(/([\u3040-\u9fff]) /g, "$1")} ${form === "prose" ? (statement.text.match(/`[^`]+`/g)?.join(" ") ?? "") : ""}`;
    knownTerms.set(statement, (terms = new Set(termsOf(text))));
  }
  return terms;
}

/** The statements of the notes read so far, found without comparing all pairs. */
export class Pool {
  readonly members: Statement[] = [];
  private readonly byKey = new Map<string, Statement[]>();
  private readonly byPlace = new Map<string, Statement[]>();
  private readonly byTerm = new Map<string, Statement[]>();
  private unindexed: Statement[] = [];

  add(statement: Statement): void {
    this.members.push(statement);
    addTo(this.byKey, statement.key, statement);
    addTo(this.byPlace, placeKey(statement), statement);
    if (statement.form !== "opaque") this.unindexed.push(statement);
  }

  twinsOf({ key }: Statement): readonly Statement[] {
    return this.byKey.get(key) ?? [];
  }

  twinsUnderItsHeadings(statement: Statement): readonly Statement[] {
    return this.byPlace.get(placeKey(statement)) ?? [];
  }

  /** Makes those that `isFree` passes findable by their terms. The others may never be needed. */
  index(isFree: (host: Statement) => boolean): void {
    for (const host of this.unindexed.filter(isFree)) for (const term of termsIn(host)) addTo(this.byTerm, term, host);
    this.unindexed = this.unindexed.filter((host) => !isFree(host));
  }

  /** Those that share the most terms with it, best first. */
  alike(statement: Statement, isFree: (host: Statement) => boolean): Statement[] {
    if (this.members.length <= FEW) return this.members.filter(isFree);
    const terms = termsIn(statement);
    const shared = new Map<Statement, number>();
    for (const term of terms) {
      const holders = this.byTerm.get(term) ?? [];
      if (holders.length <= MAX_POSTINGS) for (const host of holders) shared.set(host, (shared.get(host) ?? 0) + 1);
    }
    const ranked: { host: Statement; share: number }[] = [];
    for (const [host, count] of shared) {
      const share = (2 * count) / (terms.size + termsIn(host).size);
      if (share >= LEAST_SHARE && (host.form === "code") === (statement.form === "code") && isFree(host))
        ranked.push({ host, share });
    }
    ranked.sort((a, b) => b.share - a.share);
    // One that shares far less than the best one does is about something else.
    return ranked.slice(0, CANDIDATES).flatMap(({ host, share }) => (share * 1.5 >= ranked[0]!.share ? host : []));
  }
}
