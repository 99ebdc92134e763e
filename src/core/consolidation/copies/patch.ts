import { addTo } from "../../lists/grouping";
import type { Outcome, Reconciliation } from "./reconcile";
import { leadParts, type Unit } from "./units";

/** A line of the patched note. */
export interface Patched {
  readonly unit: Unit;
  readonly isOurs: boolean;
  raw: string;
  before: string;
  lost: Outcome["lost"];
}

/** Whether a line goes on from the one above it, as a card's schedule does. */
const isAttached = ({ before, kind }: Unit): boolean => before === "" && (kind === "line" || kind === "whole");

const isViewState = ({ key, name }: Unit): boolean => key === "" && name === "collapsed";

/** Our lines as they are, with their changes and additions in place. */
class Patch {
  private readonly lines = new Map<Unit, Patched>();
  /** What is added after each of our lines, or at the start. */
  private readonly additions = new Map<Unit | undefined, Patched[]>();
  private readonly left = new Set<Unit>();
  private readonly places: ReadonlyMap<Unit, number>;
  /** What one level of nesting looks like in our note. */
  private readonly step: string | undefined;
  private readonly bullet: string | undefined;

  constructor(
    private readonly ours: readonly Unit[],
    private readonly theirs: readonly Unit[],
    private readonly decided: Reconciliation,
  ) {
    this.places = new Map(ours.map((unit, at) => [unit, at]));
    for (const unit of ours)
      this.lines.set(unit, { unit, isOurs: true, raw: decided.alone(unit), before: unit.before, lost: [] });
    const nested = ours.find(
      ({ kind, parent }) => kind === "item" && parent?.kind === "item" && !/\d/.test(parent.lead),
    );
    this.step = nested && leadParts(nested.lead).indent.slice(leadParts(nested.parent!.lead).indent.length);
    this.bullet = ours.map(({ lead }) => /[-+*]/.exec(lead)?.[0]).find(Boolean);
  }

  run(): Patched[] {
    const { decided, ours } = this;
    const { firstOf, moved } = decided.alignment;
    let [anchor, follows]: [Unit | undefined, boolean] = [undefined, false];
    for (const unit of this.theirs) {
      const partner = firstOf.get(unit);
      const line = partner && Object.assign(this.lines.get(partner)!, decided.line(partner, unit));
      // What stands under the same parent in both goes where that goes.
      const parent = unit.parent && firstOf.get(unit.parent);
      const isTied =
        parent !== undefined && parent === partner?.parent && (this.left.has(parent) || moved.has(unit.parent!));
      const goes = isTied ? this.left.has(parent) : partner && moved.has(unit) && decided.movesToTheirs(partner, unit);
      if (line && !goes) {
        this.lines.set(unit, line);
        // What stands apart from the line above in their note does so here.
        if (follows && !moved.has(unit) && unit.kind !== "item") line.before ||= unit.before;
        // A line that stays where we have it takes what is beneath it along, and nothing else.
        if (!moved.has(unit) || this.theirs[this.theirs.indexOf(unit) + 1]?.parent === unit)
          [anchor, follows] = [partner, false];
      } else if (!decided.isRemoved(unit) && !isViewState(unit)) {
        if (partner) this.left.add(partner);
        anchor = this.placeFor(unit, anchor, follows);
        const said = line ? unit.lead + line.raw.slice(partner.lead.length) : decided.alone(unit);
        const added = {
          unit,
          isOurs: false,
          raw: this.dressed(unit, said, anchor),
          before: unit.before,
          lost: line?.lost ?? [],
        };
        this.lines.set(unit, added);
        addTo(this.additions, anchor, added);
        follows = true;
      }
    }
    return this.joined(ours);
  }

  /** After the lines that only we have there, as far as they lie within what it belongs to. */
  private placeFor(unit: Unit, anchor: Unit | undefined, follows: boolean): Unit | undefined {
    if (isAttached(unit) && (anchor || follows)) return anchor;
    const { secondOf, moved } = this.decided.alignment;
    const isOwn = (one: Unit) => !secondOf.has(one) || moved.has(secondOf.get(one)!);
    // What is nested in an addition stays with it.
    if (follows && unit.parent && this.lines.get(unit.parent)?.isOurs === false) return anchor;
    const isWithin = (one: Unit) =>
      unit.kind === "row" && unit.before === ""
        ? one.kind === "row" && one.before === ""
        : unit.kind === "heading"
          ? one.depth > unit.depth
          : one.depth >= unit.depth || (one.depth === 0 && unit.depth === 1 && one.before === "");
    let at = anchor ? this.places.get(anchor)! : -1;
    while (
      this.ours[at + 1] &&
      isOwn(this.ours[at + 1]!) &&
      (isWithin(this.ours[at + 1]!) || (at < 0 && this.ours[0]!.depth === -6))
    )
      at++;
    return this.ours[at];
  }

  /** Their line with our indent and our bullet. */
  private dressed(unit: Unit, raw: string, anchor: Unit | undefined): string {
    const parent = unit.parent?.kind === "item" ? unit.parent : undefined;
    const { quote, indent, marker } = leadParts(raw);
    const above = parent && leadParts(this.lines.get(parent)?.raw ?? parent.raw);
    const theirsAbove = parent ? leadParts(parent.lead).indent : "";
    if (unit.kind !== "item")
      return above && !quote ? raw.replace(new RegExp(`^${theirsAbove}`, "gm"), above.indent) : raw;
    let sibling = anchor;
    while (sibling && sibling.depth > unit.depth) sibling = sibling.parent;
    const isBeside =
      sibling?.kind === "item" &&
      sibling.depth === unit.depth &&
      (!parent || this.lines.get(parent)?.unit === sibling.parent);
    const own = isBeside ? leadParts(sibling!.lead) : undefined;
    const step = above && !/\d/.test(above.marker) ? this.step : undefined;
    const ourIndent = own?.indent ?? (above ? above.indent + (step ?? indent.slice(theirsAbove.length)) : indent);
    const bullet = /[-+*]/.exec(own?.marker ?? "")?.[0] ?? this.bullet;
    return (
      quote +
      ourIndent +
      marker.replace(/[-+*]/, (theirs) => bullet ?? theirs) +
      raw.slice(quote.length + indent.length + marker.length)
    );
  }

  private joined(ours: readonly Unit[]): Patched[] {
    const result: Patched[] = [];
    const { secondOf } = this.decided.alignment;
    const stranded = new Set<Unit>();
    /** The blank lines above a line that is gone, which the next one needs. */
    let gap = "";
    const add = (line: Patched) => {
      const previous = result.at(-1);
      // Lines from two notes that would run into one paragraph.
      const runsOn =
        previous &&
        previous.isOurs !== line.isOurs &&
        line.unit === (line.isOurs ? ours[0] : this.theirs[0]) &&
        line.unit.kind !== "item";
      line.before = previous ? line.before || gap || (runsOn ? "\n" : "") : (ours[0]?.before ?? "");
      result.push(line);
      gap = "";
    };
    for (const unit of [undefined, ...ours]) {
      if (unit && (this.left.has(unit) || this.decided.isRemoved(unit))) gap ||= unit.before;
      else if (unit && !secondOf.has(unit) && (this.left.has(unit.parent!) || stranded.has(unit.parent!)))
        stranded.add(unit);
      else if (unit) add(this.lines.get(unit)!);
      for (const line of this.additions.get(unit) ?? []) add(line);
    }
    for (const unit of stranded) this.takeAlong(unit, result);
    return result;
  }

  /** Puts a line that only we have at the end of its parent, which has moved. */
  private takeAlong(unit: Unit, result: Patched[]): void {
    const parent = unit.parent!;
    const above = this.lines.get(this.decided.alignment.secondOf.get(parent) ?? parent)!;
    const isBeneath = ({ unit: one }: Patched) =>
      (one.depth > above.unit.depth || one.parent === above.unit) &&
      (one.kind !== "heading" || unit.kind === "heading");
    let at = result.indexOf(above) + 1;
    while (result[at] && isBeneath(result[at]!)) at++;
    const line = this.lines.get(unit)!;
    if (parent.kind === "item")
      line.raw = line.raw.replace(new RegExp(`^${leadParts(parent.lead).indent}`, "gm"), leadParts(above.raw).indent);
    result.splice(at, 0, line);
  }
}

export const patched = (ours: readonly Unit[], theirs: readonly Unit[], decided: Reconciliation): Patched[] =>
  new Patch(ours, theirs, decided).run();
