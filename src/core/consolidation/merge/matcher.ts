import { dice } from "../../vault/collections";
import {
  claimOf,
  codeDisagreement,
  disagreement,
  rowDisagreement,
  type Claim,
  type Disagreement,
} from "../conflicts/disagreement";
import { fieldFigures, restated, rowFigures, type Figure } from "../conflicts/figures";
import { placeAt } from "../conflicts/places";
import type { Conflict } from "../plan/plan";
import { areApart, areOtherEntries, nameOtherThings, NEAR, wordLikeness } from "./likeness";
import { cellsOf } from "./parts";
import { Pool, termsIn } from "./pool";
import type { Referee } from "./referee";
import { keyOf, refersBack, standsAlone, type Statement, type Wording } from "./statement";

/** The words that a sentence needs before it counts as repeated, or as contradicted, in another section. */
const WORDS_TO_REPEAT = 8;
const WORDS_TO_CONTRADICT = 5;

export type Match =
  | { readonly host: Statement; readonly kind: "duplicate" | "variant" }
  | { readonly host: Statement; readonly kind: "conflict"; readonly found: Disagreement; readonly isFar?: boolean };

/** Decides what each statement of one incoming source is to those already in the new note. */
export class Matcher {
  /** The host that each incoming statement went into. */
  readonly matched = new Map<Statement, Statement>();
  readonly conflicts: { host: Statement; conflict: Conflict }[] = [];
  duplicates = 0;
  /** How often the incoming source says each thing, and what it says in the section at hand. */
  private readonly ownCounts = new Map<string, number>();
  private ownSection = new Set<string>();
  private readonly taken = new Set<Statement>();
  /** Those whose conflict is on record, so that none gets two. */
  private readonly flagged = new Set<Statement>();

  constructor(
    own: readonly Statement[],
    private readonly wholeNote: Pool,
    private readonly referee: Referee,
    private readonly claims: Map<string, Claim>,
  ) {
    for (const { wording } of own) this.ownCounts.set(wording.key, (this.ownCounts.get(wording.key) ?? 0) + 1);
    this.enterFigures(own);
  }

  enterSection(own: readonly Statement[]): void {
    this.ownSection = new Set(own.map(({ wording }) => wording.key));
  }

  /** Among the statements of the same place. `header` is the table's, for a row. Changes nothing. */
  find(
    statement: Statement,
    pool: Pool,
    options: { header?: readonly string[]; isPlaced?: boolean } = {},
  ): Match | undefined {
    const isFree = (host: Statement) =>
      !this.taken.has(host) && canCarryId(host, statement) && !areOtherEntries(host, statement);
    const isHere = (host: Statement) => isFree(host) && (options.isPlaced || this.isSamePlace(host, statement));
    const twin = pool.twinsOf(statement).find(isHere);
    if (twin) return { host: twin, kind: "duplicate" };
    if (statement.shape === "opaque" || this.twinElsewhere(statement)) return undefined;
    // What both notes say is no rival to anything else that one of them says.
    if (pool.twinsOf(statement).length > 0) return undefined;
    const candidates = pool.candidatesFor(statement, (host) => isHere(host) && !this.ownSection.has(host.wording.key));
    const near = candidates.find((host) => isNear(host, statement));
    for (const host of near ? [near] : candidates) {
      const found = this.disagreementOf(host, statement, options.header);
      if (found) return { host, kind: "conflict", found };
    }
    return near && { host: near, kind: "variant" };
  }

  /** Anywhere in the new note, for a sentence that does not depend on its place. */
  findElsewhere(statement: Statement): Match | undefined {
    const twin = this.twinElsewhere(statement);
    if (twin) return { host: twin, kind: "duplicate" };
    if (!standsAlone(statement, WORDS_TO_CONTRADICT) || this.wholeNote.twinsOf(statement).length > 0) return undefined;
    const isEligible = (host: Statement) =>
      !this.taken.has(host) &&
      !this.ownCounts.has(host.wording.key) &&
      canCarryId(host, statement) &&
      dice(termsIn(host), termsIn(statement)) >= 0.6;
    for (const host of this.wholeNote
      .candidatesFor(statement, isEligible)
      .filter((one) => standsAlone(one, WORDS_TO_CONTRADICT) && !areApart(one, statement))) {
      const found = this.disagreementOf(host, statement);
      // Under different headings, the same words may be about different things.
      if (found?.sure) return { host, kind: "conflict", found: { ...found, sure: false }, isFar: true };
      if (!found && standsAlone(statement, WORDS_TO_REPEAT) && isNear(host, statement))
        return { host, kind: "variant" };
    }
    return undefined;
  }

  /** Carries a match out. False if the statement must still be shown in its own right. */
  commit(statement: Statement, match: Match): boolean {
    const { host } = match;
    const { wording } = statement;
    if (match.kind === "conflict") {
      const { outcome, conflict } = this.referee.rule(host.backer ?? host.wording, wording, match.found);
      this.conflicts.push({ host, conflict });
      this.flagged.add(statement);
      if (outcome === "both") return false;
      const kind = outcome === "open" ? "disputed" : outcome === "doubtful" ? "doubtful" : "superseded";
      host.rivals.push({ kind, wording: outcome === "incoming" ? host.wording : wording, conflict });
      if (outcome === "incoming") [host.wording, host.backer] = [wording, undefined];
      // Until someone decides, it is only quoted there, and its own section stays whole.
      else if (match.isFar && kind !== "superseded") return false;
    } else {
      if (match.kind === "variant") host.rivals.push({ kind: "variant", wording });
      else this.duplicates++;
      if (this.referee.prefers(wording, host.backer ?? host.wording)) this.promote(host, wording);
    }
    this.taken.add(host);
    this.wholeNote.absorbed.add(statement);
    this.matched.set(statement, host);
    return true;
  }

  /** Lets the words of a source with more authority stand, and folds those that stood before. */
  private promote(host: Statement, wording: Wording): void {
    const at = host.rivals.findIndex((rival) => rival.wording.key === wording.key);
    const rival = host.rivals[at];
    if (!rival) host.backer = wording;
    else if (
      rival.kind === "variant" ||
      (rival.kind === "superseded" && !this.referee.honoured.has(rival.conflict?.id ?? ""))
    ) {
      const conflict = rival.conflict && {
        ...rival.conflict,
        keep: wording.source.path,
        resolution: `Used ${wording.source.path} (most recent)`,
      };
      host.rivals[at] = { kind: rival.kind, wording: host.wording, conflict };
      [host.wording, host.backer] = [wording, undefined];
    }
  }

  /**
   * Flags a labelled figure that another source gives differently, in any section or table. It takes its meaning from
   * its place, so it stays there, and is only quoted beside its rival.
   */
  flagFigure(statement: Statement): void {
    if (this.matched.has(statement) || this.flagged.has(statement)) return;
    const { ledger, absorbed } = this.wholeNote;
    const rival = ledger.rivalOf(
      statement,
      (host) => !absorbed.has(host) && host.rivals.length === 0 && !areApart(host, statement),
    );
    if (!rival) return;
    const { host, found, hostFigure, figure } = rival;
    const { outcome, conflict } = this.referee.rule(host.wording, statement.wording, found);
    this.conflicts.push({ host, conflict });
    this.flagged.add(statement);
    if (outcome === "both") return;
    const kind = outcome === "open" ? "disputed" : outcome === "doubtful" ? "doubtful" : "superseded";
    const quote = (quoted: Statement, its: Figure, under: Statement, like: Figure) => {
      const text = restated(its, like);
      under.rivals.push({ kind, wording: { ...quoted.wording, text, key: keyOf(text) }, conflict });
    };
    if (outcome === "incoming") quote(host, hostFigure, statement, figure);
    else quote(statement, figure, host, hostFigure);
  }

  private enterFigures(own: readonly Statement[]): void {
    for (const holder of own) {
      const { text, source, line } = holder.wording;
      if (!/\d/.test(text) || (holder.shape !== "row" && holder.shape !== "prose")) continue;
      const { blocks, lines } = source.note;
      const place = placeAt(blocks, line);
      if (!place || (holder.shape === "row" && place.block.kind !== "table")) continue;
      const figures =
        holder.shape === "row"
          ? rowFigures(cellsOf(lines[place.block.start] ?? ""), cellsOf(text))
          : fieldFigures(text);
      if (figures.length === 0) continue;
      const context = `${place.headings.at(-1) ?? ""} ${holder.label}`;
      this.wholeNote.ledger.add({ holder, figures, note: source.path, context, path: place.headings.join(" ") });
    }
  }

  private twinElsewhere(statement: Statement): Statement | undefined {
    const twins = this.wholeNote.twinsOf(statement);
    const [twin] = twins;
    // What a note says twice, it says of two things.
    const isUnique = twins.length === 1 && this.ownCounts.get(statement.wording.key) === 1;
    return twin &&
      isUnique &&
      canCarryId(twin, statement) &&
      standsAlone(statement, WORDS_TO_REPEAT) &&
      !areApart(twin, statement)
      ? twin
      : undefined;
  }

  private isSamePlace(host: Statement, statement: Statement): boolean {
    const { previous } = statement;
    if (previous && host.previous && this.matched.get(previous) === host.previous) return true;
    if (standsAlone(statement, WORDS_TO_REPEAT)) return true;
    const isShort = statement.wording.text.length < 60;
    if (isShort && refersBack(statement.wording.text) && previous && host.previous && statement.gap) return false;
    return host.label === statement.label || (!isShort && !(host.label && statement.label));
  }

  private disagreementOf(host: Statement, statement: Statement, header?: readonly string[]): Disagreement | undefined {
    const [a, b] = [host.wording.text, statement.wording.text];
    if (statement.shape === "code") return codeDisagreement(a, b);
    if (statement.shape === "row") return rowDisagreement(header ?? [], cellsOf(a), cellsOf(b));
    return disagreement(this.claimOf(a), this.claimOf(b));
  }

  private claimOf(text: string): Claim {
    let claim = this.claims.get(text);
    if (!claim) this.claims.set(text, (claim = claimOf(text.replace(/ ?<!-- BROKEN:.*?-->/g, ""))));
    return claim;
  }
}

/** A paragraph has room for one block id. */
const canCarryId = ({ anchor: host }: Statement, { anchor: own }: Statement): boolean =>
  !own.blockId || !host.blockId || own.blockId === host.blockId;

function isNear(host: Statement, statement: Statement): boolean {
  if (statement.shape === "row" && cellsOf(host.wording.text)[0] !== cellsOf(statement.wording.text)[0]) return false;
  // A short command that differs is another command.
  if (statement.shape === "code")
    return statement.wording.text.split("\n").length > 5 && wordLikeness(host, statement, NEAR) > NEAR;
  return wordLikeness(host, statement, NEAR) > NEAR && !nameOtherThings(host, statement);
}
