import { headOf, isOrdered, leadInOf, statementsIn, type Part } from "../../statements/part";
import { lengthOf, refersBack, type Statement } from "../../statements/statement";
import { addTo } from "../../lists/grouping";
import { sum } from "../../lists/totals";
import type { Decision } from "../decide/decision";
import { endsSentence, insert, type Entry, type Piece } from "./piece";

/** A statement that stands in a callout, near the one that is shown for it. */
export interface Aside {
  readonly statement: Statement;
  readonly decision: Exclude<Decision, { action: "show" | "drop" | "yield" }>;
}

/** Which statement is shown at each place, what stands under it, and in which piece it has ended up. */
export class Places {
  private readonly shown = new Map<Statement, Statement>();
  private readonly asides = new Map<Statement, Aside[]>();
  private readonly pieces = new Map<Statement, Piece>();
  private readonly saidAgain = new Set<Statement>();
  private readonly moved = new Map<Statement, Statement>();

  constructor(
    private readonly decisions: ReadonlyMap<Statement, Decision>,
    private readonly areInOneSection: (a: Statement, b: Statement) => boolean,
  ) {
    for (const [statement, decision] of decisions) {
      if (decision.action === "show") this.shown.set(decision.place, statement);
      else if (decision.action !== "drop" && decision.action !== "yield")
        addTo(this.asides, decision.place, { statement, decision });
    }
  }

  /** Whether something is written where its own note has it. One that may be about something else stays in its section. */
  readonly stands = (statement: Statement): boolean => {
    if (this.shown.has(statement)) return true;
    const { action, place } = this.decisions.get(statement)!;
    return action === "doubt" && !this.areInOneSection(statement, place);
  };

  /** The place of the statement that says this one, or that it belongs beside. */
  hostOf(statement: Statement): Statement | undefined {
    const decision = this.decisions.get(statement)!;
    if (!this.stands(statement)) return this.moved.get(statement) ?? decision.place;
    const beside = decision.action === "show" ? decision.beside : undefined;
    return beside && this.decisions.get(beside)?.place;
  }

  /** The piece that says a statement which does not stand by itself. */
  pieceSaying(statement: Statement | undefined): Piece | undefined {
    return statement && !this.stands(statement) ? this.pieceBeside(statement) : undefined;
  }

  pieceBeside(statement: Statement): Piece | undefined {
    const host = this.hostOf(statement);
    return host && this.pieces.get(host);
  }

  /** Folds a lead-in or a title, with whatever stood under it, since nothing is left for it to introduce. */
  fold(statement: Statement, place: Statement): void {
    const own: Aside = { statement: this.shown.get(statement) ?? statement, decision: { action: "fold", place } };
    for (const aside of [own, ...(this.asides.get(statement) ?? [])]) addTo(this.asides, place, aside);
    this.shown.delete(statement);
    this.moved.set(statement, place);
  }

  asidesOf({ place }: Entry): Aside[] {
    const isNeeded = ({ statement, decision }: Aside) => decision.action !== "fold" || !this.saidAgain.has(statement);
    return (place && this.asides.get(place)?.filter(isNeeded)) ?? [];
  }

  /** The entry for a statement in a piece: what is shown at its place, or else its words again. */
  enter(statement: Statement, piece: Piece): Entry {
    const { gap } = statement;
    const shown = this.shown.get(statement);
    if (shown) {
      this.pieces.set(statement, piece);
      return { place: statement, shown, gap };
    }
    const { action, place } = this.decisions.get(statement)!;
    const winner = action === "supersede" || action === "yield" ? this.shown.get(place) : undefined;
    if (winner?.form === statement.form) return { shown: winner, gap };
    this.saidAgain.add(statement);
    return { shown: statement, gap };
  }

  /** The share of a block's words that are said elsewhere. */
  saidShare(part: Part): number {
    const statements = statementsIn(part);
    return sum(statements, (one) => (this.stands(one) ? 0 : lengthOf(one))) / (sum(statements, lengthOf) || 1);
  }

  hasNews(part: Part): boolean {
    return part.statements.some(this.stands) || part.children.some((child) => this.hasNews(child));
  }

  /** A block with what stands of it, and with what that needs to be understood. `needed` is said even if it is a repeat. */
  copy(part: Part, needed?: Statement): Piece {
    const blockId = part.blockId ? { file: part.file, id: part.blockId } : undefined;
    const piece: Piece = { part, entries: [], children: [], blockId };
    const { statements, children } = part;
    // A link to a paragraph shows all of it, and "It" needs the sentence before.
    const isAntecedent = (at: number) =>
      statements[at + 1] && this.stands(statements[at + 1]!) && refersBack(statements[at + 1]!);
    statements.forEach((statement, at) => {
      const isKept =
        part.kind !== "paragraph" ||
        blockId ||
        statement === needed ||
        this.stands(statement) ||
        isAntecedent(at) ||
        statements.some((one) => one.context.parent === statement && this.stands(one));
      if (!isKept) return;
      const entry = this.enter(statement, piece);
      const previous = piece.entries.at(-1)?.shown;
      if (previous && !entry.gap.includes("\n") && previous !== statements[at - 1] && !endsSentence(previous.text))
        entry.gap = "\n";
      piece.entries.push(entry);
    });
    children.forEach((child, at) => {
      const own = this.neededIn(part, at);
      if (own || this.hasNews(child) || statementsIn(child).length === 0)
        insert(piece, piece.children.length, this.copy(child, own));
    });
    return piece;
  }

  /** A procedure needs each of its steps, an item its first sentence, and a block its lead-in. */
  private neededIn(part: Part, at: number): Statement | undefined {
    const child = part.children[at]!;
    if (isOrdered(part)) return headOf(child);
    if (part.kind === "item" && at === 0) return child.statements[0];
    const next = part.children[at + 1];
    return next && this.hasNews(next) ? leadInOf(child) : undefined;
  }
}
