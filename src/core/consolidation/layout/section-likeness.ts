import { termsOf } from "../../language/terms";
import { roleOf } from "../../statements/headings";
import type { Matches } from "../../statements/match/match";
import { termsIn } from "../../statements/match/pool";
import { lengthOf, type Statement } from "../../statements/statement";
import { lieApart, nameOtherSubjects } from "../../statements/subjects";
import { dice, sharedCount } from "../../lists/overlap";
import { maxBy, sum } from "../../lists/totals";
import { statementsOf, type Branch } from "./branch";

/** A section with this share of its words matched in another is that one, whatever their headings. */
export const MOSTLY = 0.5;
/** Under headings that are partly alike, this share of matches or of terms will do. */
const [SOME_MATCHES, SOME_TERMS] = [0.2, 0.3];

/** Tells which section of the new note some statements belong in, by where their matches stand. */
export class SectionLikeness {
  private readonly homes = new Map<Statement, Branch>();
  private readonly shares = new Map<Branch, Map<Branch, number>>();
  private readonly terms = new Map<Branch, ReadonlySet<string>>();
  private readonly headingTerms = new Map<string, ReadonlySet<string>>();

  constructor(private readonly matches: Matches) {}

  settle(statements: readonly Statement[], home: Branch): void {
    for (const statement of statements) this.homes.set(statement, home);
  }

  /** For each section, the share of the statements' words that it has a match for. */
  sharesOf(statements: readonly Statement[]): Map<Branch, number> {
    const weightOf = (statement: Statement) => lengthOf(statement) || 1;
    const total = sum(statements, weightOf);
    const shares = new Map<Branch, number>();
    for (const statement of statements) {
      const match = this.matches.get(statement);
      const home = match && this.homes.get(match.host);
      if (home) shares.set(home, (shares.get(home) ?? 0) + weightOf(statement) / total);
    }
    return shares;
  }

  private sharesIn(branch: Branch): Map<Branch, number> {
    if (!this.shares.has(branch)) this.shares.set(branch, this.sharesOf(statementsOf(branch)));
    return this.shares.get(branch)!;
  }

  private share(host: Branch, branch: Branch): number {
    return this.sharesIn(branch).get(host) ?? 0;
  }

  termsOf(branch: Branch): ReadonlySet<string> {
    if (!this.terms.has(branch))
      this.terms.set(branch, new Set(statementsOf(branch).flatMap((one) => [...termsIn(one)])));
    return this.terms.get(branch)!;
  }

  private termsOfHeading({ key }: Branch): ReadonlySet<string> {
    // A key sets ideographs apart, and terms are pairs of them.
    if (!this.headingTerms.has(key))
      this.headingTerms.set(key, new Set(termsOf(key.replace(/([\u3040-\u9fff]) /g, "$1"))));
    return this.headingTerms.get(key)!;
  }

  /** How surely two sections under one parent are the same section. Zero if they are not. */
  amongSiblings(host: Branch, branch: Branch): number {
    const share = this.share(host, branch);
    if (host.key === branch.key) return 3 + share;
    if (roleOf(host.key) !== undefined && roleOf(host.key) === roleOf(branch.key)) return 2 + share;
    const [a, b] = [this.termsOfHeading(host), this.termsOfHeading(branch)];
    const [heading, shared] = [dice(a, b), sharedCount(a, b)];
    if ((heading === 0 && share < MOSTLY) || areApart(host, branch)) return 0;
    // Names in code are different things, however alike their descriptions.
    if ([host, branch].every((one) => one.heading.includes("`")))
      return heading >= 0.6 && share >= MOSTLY ? heading + share : 0;
    const isContained = shared > 0 && shared === Math.min(a.size, b.size);
    const isBorneOut = () => share >= SOME_MATCHES || dice(this.termsOf(host), this.termsOf(branch)) >= SOME_TERMS;
    const isAlike =
      share >= MOSTLY ||
      heading === 1 ||
      (isContained && shared >= 2) ||
      ((isContained || heading >= 0.5) && isBorneOut());
    return isAlike ? heading + share : 0;
  }

  /** The section under any parent that says what this one says. Headings alone do not tell: every function has an "Example". */
  elsewhere(branch: Branch, isFree: (host: Branch) => boolean): Branch | undefined {
    const shares = [...this.sharesIn(branch)].filter(
      ([host]) => !areApart(host, branch) && !lieApart(host.path, branch.path),
    );
    const [host, share = 0] = maxBy(shares, ([, part]) => part) ?? [];
    const isSaid = (one: Statement) => (this.matches.get(one)?.relation ?? "new") !== "new";
    // With nothing of its own to say, it would be left an empty heading.
    if (!host || (branch.children.length === 0 && statementsOf(branch).every(isSaid))) return host;
    if (host.key === branch.key) return share >= SOME_MATCHES ? host : undefined;
    return share >= MOSTLY && (isFree(host) || branch.children.length === 0) ? host : undefined;
  }
}

const CONTRAST = /\b(?:before|after|pros|cons|good|bad|old|new|not|start|stop|input|output|enable|disable)\b/;

const areApart = (a: Branch, b: Branch): boolean =>
  nameOtherSubjects(a.key, b.key) || CONTRAST.exec(a.key)?.[0] !== CONTRAST.exec(b.key)?.[0];
