import { maxBy } from "../../lists/totals";
import { haveOneHeader } from "../compare/rows";
import { lengthOf, standsAlone, type Statement } from "../statement";
import { areApart } from "../subjects";
import type { Match } from "./match";
import type { Pairing } from "./pairing";
import type { Pool } from "./pool";

/** Of more statements with the same words, only the first few that are free are considered. */
const MAX_TWINS = 12;
/** Statements that recur together are a passage if they have this many words. */
const WORDS_IN_A_RUN = 8;
const MAX_RUN = 6;

/** Pairs the statements that an earlier note has word for word, where they mean the same there. */
export class Twins {
  /** How many of a list of twins are taken, so that a thousand equal lines need no search each. */
  private readonly passed = new Map<readonly Statement[], number>();

  constructor(
    private readonly pairing: Pairing,
    private readonly pool: Pool,
  ) {}

  private freeAmong(twins: readonly Statement[], statement: Statement): Statement[] {
    let from = this.passed.get(twins) ?? 0;
    while (from < twins.length && !this.pairing.isFree(twins[from]!)) from++;
    if (twins.length > MAX_TWINS) this.passed.set(twins, from);
    const fits = (host: Statement) => host.form === statement.form && haveOneHeader(host, statement);
    return twins.slice(from, from + MAX_TWINS).filter((host) => this.pairing.isFree(host) && fits(host));
  }

  /** How many words long the passage is that both notes have around the pair. Zero if the pair is all of it. */
  private runAround(statement: Statement, host: Statement): number {
    let words = 0;
    for (const direction of [-1, 1]) {
      for (let step = direction; Math.abs(step) <= MAX_RUN && words < 2 * WORDS_IN_A_RUN; step += direction) {
        const own = this.pairing.note.statements[statement.at + step];
        const isInSection = own?.context.section === statement.context.section;
        if (!own || !isInSection || own.key !== this.pairing.beside(host, step)?.key) break;
        words += lengthOf(own);
      }
    }
    return words && words + lengthOf(statement);
  }

  private pairBest(statement: Statement, hosts: readonly Statement[]): void {
    const host = hosts.length > 1 ? maxBy(hosts, (one) => this.runAround(statement, one)) : hosts[0];
    if (host) this.pairing.pair(statement, host);
  }

  underOneHeading(): void {
    for (const statement of this.pairing.unpaired) {
      const hosts = this.freeAmong(this.pool.twinsUnderItsHeadings(statement), statement);
      this.pairBest(
        statement,
        hosts.filter((host) => this.pairing.isSamePlace(statement, host)),
      );
    }
  }

  anywhere(): void {
    const { pairing } = this;
    for (const statement of pairing.unpaired) {
      const twins = this.pool.twinsOf(statement);
      const meansTheSame = (host: Statement) => {
        if (isBlock(statement) || pairing.isSamePlace(statement, host)) return true;
        if (areApart(statement, host)) return false;
        const hasOwner = statement.context.parent !== undefined && !pairing.shareOwner(statement, host);
        return (!hasOwner && this.runAround(statement, host) >= WORDS_IN_A_RUN) || standsAlone(statement);
      };
      const free = this.freeAmong(twins, statement).filter(meansTheSame);
      // What a note says twice it says of two things, but a block of commands is the same wherever it stands.
      const isCode = statement.form === "code" && isBlock(statement);
      this.pairBest(statement, free.length === 0 && isCode ? twins.slice(0, 1) : free);
    }
  }
}

/** A password or a code, in which a capital counts. */
const codesIn = ({ text }: Statement): string[] =>
  /\d/.test(text)
    ? (text.match(/[A-Za-z\d]{6,}/g) ?? []).filter((word) => /\d/.test(word) && /[a-z]{3}/i.test(word))
    : [];

/** Statements with the same words are the same, unless a code among them is cased otherwise. */
export function twinMatch(statement: Statement, host: Statement): Match {
  const [theirs, ours] = statement.text === host.text ? [[], []] : [codesIn(host), codesIn(statement)];
  const at = theirs.findIndex(
    (code, place) => code !== ours[place] && code.toLowerCase() === ours[place]?.toLowerCase(),
  );
  if (at < 0) return { relation: "same", host };
  return {
    relation: "disagrees",
    host,
    difference: { kind: "name", subject: "Capitals", sides: [theirs[at]!, ours[at]!], isSure: true },
  };
}

/** Code, math or HTML of several lines, which is no part of a list item. */
const isBlock = ({ form, text, context }: Statement): boolean =>
  (form === "code" || form === "opaque") && !context.parent && text.split("\n", 4).length > 3;
