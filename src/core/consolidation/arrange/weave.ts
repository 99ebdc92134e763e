import { Passage } from "../../statements/match/additions";
import { headOf, leadInOf, statementsIn, type Part } from "../../statements/part";
import { claimIn, isLabel, type Statement } from "../../statements/statement";
import { groupBy } from "../../lists/grouping";
import { maxBy, sum } from "../../lists/totals";
import { Cursor } from "./cursor";
import { inlined } from "./inline";
import { blockOf, insert, isPiece, leadsIn, outwards, sectionOf, type Holder, type Piece } from "./piece";
import type { Places } from "./places";
import { memberSaying, twinList, twinQuote } from "./twins";

export interface Weaving {
  readonly places: Places;
  /** Whether a source may add to another's paragraphs, lists and tables. */
  readonly mayJoin: boolean;
  /** Told of a block id that now goes by the id of another paragraph. */
  alias(id: NonNullable<Piece["blockId"]>, kept: NonNullable<Piece["blockId"]>): void;
}

/** How far ahead to look for a block that tells where the first new ones go. */
const LOOK_AHEAD = 20;
/** A block goes to the one that says this share of it. With less, the order of its own note counts for more. */
const ANCHORED = 0.5;

/** Adds what some blocks of one source say to a holder, each next to what it belongs with. */
class Weaver {
  private readonly cursor: Cursor;
  private readonly places: Places;

  constructor(
    private readonly weaving: Weaving,
    private readonly holder: Holder,
    private readonly parts: readonly Part[],
    isPrimary: boolean,
  ) {
    this.places = weaving.places;
    this.cursor = new Cursor(holder, isPrimary ? "start" : weaving.mayJoin ? "alike" : "end");
  }

  run(): void {
    const { parts } = this;
    for (let at = 0; at < parts.length; at++) {
      // A lead-in goes where its block goes.
      const leading: Part[] = [];
      while (leadInOf(parts[at]) && parts[at + 1]) leading.push(parts[at++]!);
      const block = parts[at]!;
      const host = this.join(block, leading.at(-1));
      if (host) this.introduce(leading, host, at);
      else this.add(leading, block, at);
    }
  }

  /** The piece that says most of a block. */
  private hostOf(part: Part): Piece | undefined {
    const { places } = this;
    const said = statementsIn(part).flatMap((one) => {
      const piece = places.pieceBeside(one);
      return piece ? { piece, weight: places.stands(one) ? 1 : 2 } : [];
    });
    const outermost = (piece: Piece) => blockOf(this.holder, piece) ?? outwards(piece).at(-1);
    const blocks = groupBy(said.reverse(), ({ piece }) => outermost(piece)).values();
    return maxBy(blocks, (some) => sum(some, ({ weight }) => weight))?.[0]?.piece;
  }

  /** Leaves a block to the pieces that say it, if it can. Gives the one that now stands for it. */
  private join(part: Part, leading?: Part): Piece | undefined {
    const { places, weaving, holder } = this;
    const isNear = (piece: Piece) => sectionOf(piece) === sectionOf(holder);
    const host = this.hostOf(part);
    if (part.kind === "quote" && host && !part.children.some((child) => places.hasNews(child))) {
      const [title] = part.statements.filter(places.stands);
      const place = part.children.flatMap((child) => statementsIn(child)).map((one) => places.hostOf(one))[0];
      if (title && place) places.fold(title, place);
    }
    const isSaid = !places.hasNews(part);
    if (part.kind === "paragraph")
      return this.withId(part, isSaid ? host : weaving.mayJoin ? inlined(part, places, isNear) : undefined);
    if (isSaid) return this.withIdsIn(part) ? host : undefined;
    if (!weaving.mayJoin || part.kind === "whole") return undefined;
    const twin =
      part.kind === "quote"
        ? twinQuote(part, holder, places)
        : twinList(part, holder, places, this.expectedAfter(leading));
    if (twin && part.kind === "quote") weave(weaving, twin, part.children);
    else if (twin) this.joinMembers(part, twin);
    return twin;
  }

  private expectedAfter(leading: Part | undefined): Piece | undefined {
    const { holder } = this;
    const leadIn = this.places.pieceSaying(leadInOf(leading));
    if (leadIn?.holder === holder && leadsIn(leadIn)) return holder.children[holder.children.indexOf(leadIn) + 1];
    const isInItem = isPiece(holder) && holder.part.kind === "item";
    return isInItem ? holder.children.findLast(({ part }) => part.kind === "list") : undefined;
  }

  private joinMembers(list: Part, twin: Piece): void {
    const hosts = list.children.map((member) => memberSaying(member, this.places));
    const first = hosts.find((host) => host?.holder === twin);
    // Steps before the first shared one come before it. Other additions come after what the list has.
    let at = first && /^\d/.test(list.opener) ? twin.children.indexOf(first) : twin.children.length;
    list.children.forEach((member, index) => {
      const host = hosts[index];
      if (host?.holder === twin) at = twin.children.indexOf(host) + 1;
      if (host && member.kind === "item") weave(this.weaving, host, member.children);
      else if (this.places.hasNews(member) || !this.withIdsIn(member)) {
        const head = headOf(member);
        const beside = head && blockOf(twin, this.places.pieceBeside(head));
        if (beside) at = twin.children.indexOf(beside) + 1;
        insert(twin, at++, this.places.copy(member));
      }
    });
  }

  /** Hands a paragraph's id to the paragraph that says it. Gives nothing if that cannot take it. */
  private withId({ file, blockId }: Part, host: Piece | undefined): Piece | undefined {
    if (!blockId || !host) return host;
    if (host.part.kind !== "paragraph") return undefined;
    if (host.blockId) this.weaving.alias({ file, id: blockId }, host.blockId);
    else host.blockId = { file, id: blockId };
    return host;
  }

  private withIdsIn(part: Part): boolean {
    const isHandedOver = !part.blockId || this.withId(part, this.hostOf(part)) !== undefined;
    return isHandedOver && part.children.every((child) => this.withIdsIn(child));
  }

  private add(leading: readonly Part[], block: Part, at: number): void {
    const { places, cursor, holder } = this;
    const isUnplaced =
      statementsIn(block).length > 0 && !places.hasNews(block) && !block.blockId && block.children.length === 0;
    // It lost to a statement that comes later.
    if (isUnplaced && !leading.some((part) => places.hasNews(part))) return;
    for (const part of [...leading, block]) {
      const host = this.hostOf(part);
      if (part !== block || places.saidShare(part) >= ANCHORED) cursor.follow(host);
      else cursor.followIfBefore(host, this.nextHost(at));
    }
    // A paragraph can go on under a label that stands above it already.
    const standsAbove = (part: Part) =>
      block.kind === "paragraph" &&
      this.weaving.mayJoin &&
      !places.hasNews(part) &&
      !part.blockId &&
      places.pieceSaying(leadInOf(part))?.holder === holder &&
      isLabel(leadInOf(part)!.text);
    const pieces = [
      ...leading.filter((part) => !standsAbove(part)).map((part) => places.copy(part, leadInOf(part))),
      ...(isUnplaced ? [] : [places.copy(block)]),
    ];
    if (pieces.length > 0) cursor.put(pieces, () => this.nextHost(at));
  }

  private nextHost(at: number): Piece | undefined {
    const later = this.parts.slice(at + 1, at + LOOK_AHEAD);
    return later.map((part) => blockOf(this.holder, this.hostOf(part))).find(Boolean);
  }

  /** Finds a place for the lead-ins of a block that another piece stands for. */
  private introduce(leading: readonly Part[], host: Piece, at: number): void {
    const { places, cursor, holder } = this;
    const block = this.parts[at]!;
    const section = sectionOf(host);
    const isAway = section !== sectionOf(holder);
    const own = blockOf(holder, host);
    const above = own && holder.children[holder.children.indexOf(own) - 1];
    const theirs = leadsIn(above) ? above!.entries.at(-1) : undefined;
    const last = leadInOf(leading.at(-1));
    if (last && theirs?.place && places.stands(last) && addsNothing(last, theirs.shown))
      places.fold(last, theirs.place);
    const pieces = leading
      .filter((part) => places.hasNews(part) || !this.withIdsIn(part))
      .map((part) => places.copy(part));
    if (own && this.weaving.mayJoin) {
      let index = holder.children.indexOf(own) - (theirs ? 1 : 0);
      for (const piece of pieces) insert(holder, index++, piece);
    } else {
      const isMissed = pieces.length > 0 || block.kind !== "paragraph";
      const isPointedTo = holder.children.at(-1)?.pointsTo === section && pieces.length === 0;
      if (isAway && isMissed && !isPointedTo)
        pieces.push({ part: block, entries: [], children: [], pointsTo: section });
      if (pieces.length > 0) cursor.put(pieces, () => this.nextHost(at));
    }
    cursor.follow(host);
  }
}

const addsNothing = (statement: Statement, other: Statement): boolean =>
  !new Passage([other]).isExtendedBy(claimIn(statement));

export function weave(weaving: Weaving, holder: Holder, parts: readonly Part[], isPrimary = false): void {
  new Weaver(weaving, holder, parts, isPrimary).run();
}
