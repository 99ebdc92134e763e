import { diffArrays } from "diff";
import { groupBy } from "../../lists/grouping";
import type { Unit } from "./units";

/** Past this many differences, the diff takes too long, and only lines that are unique in both are paired. */
const MAX_DIFFERENCES = 4000;
/** How many lines ahead an edited line is looked for. */
const LOOK_AHEAD = 40;

/** A line with the items above it, and their heading if that is wanted. */
function pathOf({ key, parent }: Unit, withHeading = false): string {
  if (!parent) return key;
  return `${parent.kind !== "heading" ? pathOf(parent, withHeading) : withHeading ? parent.key : ""}\n${key}`;
}

/** A field is known by its key, and any other line by its words. */
const identityOf = ({ kind, name, key, parent }: Unit): string =>
  kind === "line" && name && (parent?.kind ?? "heading") === "heading" ? `${parent?.key}::${name}` : key;

/** Whether most of what stands under two headings is the same. */
function isRenamed(own: readonly Unit[] = [], other: readonly Unit[] = []): boolean {
  const keys = new Set(other.map(({ key }) => key));
  return own.filter(({ key }) => keys.has(key)).length * 2 > Math.max(own.length, other.length);
}

/** Which units of one note are which of another. */
export class Alignment {
  /** From the second note's units to the first's, and back. */
  readonly firstOf = new Map<Unit, Unit>();
  readonly secondOf = new Map<Unit, Unit>();
  /** The second note's units that stand elsewhere in the first. */
  readonly moved = new Set<Unit>();
  private readonly children: ReadonlyMap<Unit | undefined, Unit[]>;

  /** `isEdit` tells whether two lines at one place are one line, changed. */
  constructor(
    private readonly first: readonly Unit[],
    private readonly second: readonly Unit[],
    private readonly isEdit: (a: Unit, b: Unit) => boolean,
  ) {
    this.children = groupBy([...first, ...second], ({ parent }) => parent);
    const gaps = this.pairEqual();
    for (const [a, b] of gaps)
      this.pairInOrder(
        a,
        b,
        (x, y) => x.key === y.key || (x.kind === "line" && x.name !== undefined && x.name === y.name),
      );
    this.pairMoved((unit) => pathOf(unit).replace(/^\n/, ""));
    this.pairMoved(identityOf);
    for (const [a, b] of gaps) this.pairEdited(a, b);
    if (this.pairRenamed()) this.pairMoved(identityOf);
  }

  private pair(a: Unit, b: Unit): void {
    this.firstOf.set(b, a);
    this.secondOf.set(a, b);
  }

  /** Pairs lines that are equal and have equal parents. Gives the runs that lie between them. */
  private pairEqual(): [Unit[], Unit[]][] {
    const { first, second } = this;
    const keysOf = (units: readonly Unit[]) =>
      units.map((unit) => (unit.kind === "heading" ? unit.key : pathOf(unit, true)));
    const changes = diffArrays(keysOf(first), keysOf(second), { maxEditLength: MAX_DIFFERENCES });
    if (!changes) return [[[...first], [...second]]];
    const gaps: [Unit[], Unit[]][] = [[[], []]];
    let [a, b] = [0, 0];
    for (const { count, added, removed } of changes) {
      for (let step = 0; step < count; step++) {
        if (removed) gaps.at(-1)![0].push(first[a++]!);
        else if (added) gaps.at(-1)![1].push(second[b++]!);
        else this.pair(first[a++]!, second[b++]!);
      }
      if (!added && !removed) gaps.push([[], []]);
    }
    return gaps;
  }

  /** "5 mg" under Anna is not "5 mg" under Ben. A heading that only one note has parts nothing. */
  private haveOneParent({ parent: a }: Unit, { parent: b }: Unit): boolean {
    if (b ? this.firstOf.get(b) === a && a !== undefined : !a) return true;
    if ([a, b].some((parent) => parent && parent.kind !== "heading")) return false;
    const [isOwn, isOther] = [a !== undefined && !this.secondOf.has(a), b !== undefined && !this.firstOf.has(b)];
    return isOwn !== isOther;
  }

  private pairInOrder(firsts: readonly Unit[], seconds: readonly Unit[], fits: (a: Unit, b: Unit) => boolean): void {
    let from = 0;
    for (const b of seconds) {
      if (this.firstOf.has(b)) continue;
      const isIt = (a: Unit) =>
        !this.secondOf.has(a) && a.kind === b.kind && (b.kind === "heading" || this.haveOneParent(a, b)) && fits(a, b);
      const at = firsts.slice(from, from + LOOK_AHEAD).findIndex(isIt);
      if (at < 0) continue;
      this.pair(firsts[from + at]!, b);
      from += at + 1;
    }
  }

  private pairEdited(firsts: readonly Unit[], seconds: readonly Unit[]): void {
    const isTitle = (unit: Unit, units: readonly Unit[]) => unit.depth === -6 && unit === units[0];
    this.pairInOrder(firsts, seconds, (a, b) => {
      if (a.kind === "heading") return (isTitle(a, this.first) && isTitle(b, this.second)) || this.areOneHeading(a, b);
      return a.key === b.key || (a.name !== undefined || b.name !== undefined ? a.name === b.name : this.isEdit(a, b));
    });
  }

  private areOneHeading(a: Unit, b: Unit): boolean {
    return a.depth === b.depth && isRenamed(this.children.get(a), this.children.get(b));
  }

  /** Pairs the sections that were both renamed and moved. False if there is none. */
  private pairRenamed(): boolean {
    const free = new Set(this.first.filter((unit) => unit.kind === "heading" && !this.secondOf.has(unit)));
    const count = free.size;
    for (const b of this.second.filter((unit) => unit.kind === "heading" && !this.firstOf.has(unit))) {
      const a = [...free].find((one) => this.areOneHeading(one, b));
      if (!a) continue;
      free.delete(a);
      this.pair(a, b);
      this.moved.add(b);
    }
    return free.size < count;
  }

  /** A line that each note has once, under a parent that both have, has moved. */
  private pairMoved(identityOf: (unit: Unit) => string): void {
    const [own, other] = [groupBy(this.first, identityOf), groupBy(this.second, identityOf)];
    const isShared = (parent: Unit | undefined) =>
      !parent ||
      this.firstOf.has(parent) ||
      this.secondOf.has(parent) ||
      (own.has(identityOf(parent)) && other.has(identityOf(parent)));
    for (const [identity, [b, ...more]] of other) {
      const [a, ...others] = own.get(identity) ?? [];
      if (!a || !b || more.length + others.length > 0 || this.firstOf.has(b) || this.secondOf.has(a)) continue;
      // A section that only one note has may have been made to take it.
      const fits =
        a.kind === b.kind &&
        (a.kind === "row" || /[\p{L}\p{N}]/u.test(a.key)) &&
        (isShared(a.parent) || isShared(b.parent));
      if (!fits || (a.kind === "row" && a.parent?.key !== b.parent?.key)) continue;
      this.pair(a, b);
      this.moved.add(b);
    }
  }
}
