import { diffArrays } from "diff";
import { groupBy } from "../../vault/collections";
import type { Unit } from "./units";

/** Past this many differences, the diff takes too long, and only lines that are unique in both are paired. */
const MAX_DIFFERENCES = 4000;
/** How many lines ahead an edited line is looked for. */
const LOOK_AHEAD = 40;

/** Which units of one note are which of another. */
export class Alignment {
  /** From the second note's units to the first's, and back. */
  readonly firstOf = new Map<Unit, Unit>();
  readonly secondOf = new Map<Unit, Unit>();
  /** The second note's units that stand elsewhere in the first. */
  readonly moved = new Set<Unit>();

  /** `isEdit` tells whether two lines at one place are one line, changed. */
  constructor(
    private readonly first: readonly Unit[],
    private readonly second: readonly Unit[],
    private readonly isEdit: (a: Unit, b: Unit) => boolean,
  ) {
    const gaps = this.pairEqual();
    for (const [a, b] of gaps)
      this.pairInOrder(
        a,
        b,
        (x, y) => x.key === y.key || (x.kind === "line" && x.name !== undefined && x.name === y.name),
      );
    this.pairMoved();
    for (const [a, b] of gaps) this.pairEdited(a, b);
  }

  private pair(a: Unit, b: Unit): void {
    this.firstOf.set(b, a);
    this.secondOf.set(a, b);
  }

  /** Pairs lines that are equal and have equal parents. Gives the runs that lie between them. */
  private pairEqual(): [Unit[], Unit[]][] {
    const { first, second } = this;
    const keysOf = (units: readonly Unit[]) =>
      units.map(({ key, parent, kind }) => `${kind === "heading" ? "" : parent?.key}\n${key}`);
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
    const under = (units: readonly Unit[], heading: Unit) =>
      units.filter(({ parent }) => parent === heading).map(({ key }) => key);
    const isRenamed = (a: Unit, b: Unit) => {
      const [own, other] = [under(firsts, a), under(seconds, b)];
      return (
        a.depth === b.depth && own.filter((key) => other.includes(key)).length * 2 > Math.max(own.length, other.length)
      );
    };
    const isTitle = (unit: Unit, units: readonly Unit[]) => unit.depth === -6 && unit === units[0];
    this.pairInOrder(firsts, seconds, (a, b) => {
      if (a.kind === "heading") return (isTitle(a, this.first) && isTitle(b, this.second)) || isRenamed(a, b);
      return a.key === b.key || (a.name !== undefined || b.name !== undefined ? a.name === b.name : this.isEdit(a, b));
    });
  }

  /** A line that each note has once, under a parent that both have, has moved. So has a field, by its key. */
  private pairMoved(): void {
    const identityOf = ({ kind, name, key, parent }: Unit) =>
      kind === "line" && name && parent?.kind !== "item" && !name.startsWith("<") ? `${parent?.key}::${name}` : key;
    const [own, other] = [groupBy(this.first, identityOf), groupBy(this.second, identityOf)];
    const isShared = (parent: Unit | undefined) => !parent || (own.has(parent.key) && other.has(parent.key));
    for (const [identity, [b, ...more]] of other) {
      const [a, ...others] = own.get(identity) ?? [];
      if (!a || !b || more.length + others.length > 0 || this.firstOf.has(b) || this.secondOf.has(a)) continue;
      // A section that only one note has may have been made to take it.
      const fits = a.kind === b.kind && /[\p{L}\p{N}]/u.test(a.key) && (isShared(a.parent) || isShared(b.parent));
      if (!fits || (a.kind === "row" && a.parent?.key !== b.parent?.key)) continue;
      this.pair(a, b);
      this.moved.add(b);
    }
  }
}
