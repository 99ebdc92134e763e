import type { Note } from "../../markdown/note";
import { dice } from "../../lists/overlap";
import { maxBy, sum } from "../../lists/totals";
import { rounded } from "../../display/amounts";
import { statedNoteOf } from "../stated-note";
import { lengthOf } from "../statement";
import { isOneThing, KINDS, type Kind } from "./kind";
import { traitsOf } from "./traits";
import { verdictOn, type Verdict } from "./verdict";

export interface GroupKind {
  readonly kind: Kind;
  readonly reason: string;
  /** The share of its words that a merge would take out of view. */
  readonly repeated: number;
  /** The same as a number of words. */
  readonly saved: number;
}

/** A note is compared with this many earlier ones: those most like it, among the latest few. */
const [COMPARED, CANDIDATES] = [2, 30];

const SERIES = 4;

interface Tie extends Verdict {
  readonly notes: readonly [Note, Note];
}

function groupKind(notes: readonly Note[], ties: readonly Tie[]): GroupKind {
  const { kind = "related", reason = "There is no other note to compare with." } =
    maxBy(ties, (tie) => KINDS.indexOf(tie.kind)) ?? {};
  if (kind === "siblings") return { kind, reason, repeated: 0, saved: 0 };
  const best = new Map<Note, number>();
  for (const {
    notes: [, note],
    saved,
  } of ties)
    best.set(note, Math.max(best.get(note) ?? 0, saved));
  const saved = sum(best.values(), (count) => count);
  const words = sum(notes, (note) => sum(statedNoteOf(note).statements, lengthOf));
  return { kind, reason, repeated: rounded(saved / (words || 1)), saved };
}

/** Some notes, sorted into those that are about one thing. */
export class Kinship {
  private readonly ties: Tie[] = [];
  private readonly setOf = new Map<Note, Note[]>();

  constructor(private readonly notes: readonly Note[]) {
    notes.forEach((note, at) => {
      const likeness = (other: Note) => dice(traitsOf(note).bodyTerms, traitsOf(other).bodyTerms);
      const earlier = notes.slice(Math.max(at - CANDIDATES, 0), at);
      const nearest =
        earlier.length <= COMPARED
          ? earlier
          : earlier
              .map((other) => ({ other, score: likeness(other) }))
              .sort((a, b) => b.score - a.score)
              .slice(0, COMPARED)
              .map(({ other }) => other);
      const ties: Tie[] = [];
      for (const other of nearest) {
        // In a long series, one that is not about the thing of its nearest is about no other's.
        if (at >= SERIES && ties[0]?.kind === "siblings") break;
        ties.push({ ...verdictOn(other, note), notes: [other, note] });
      }
      this.ties.push(...ties);
      this.setOf.set(note, [note]);
      for (const tie of ties.filter(({ kind }) => isOneThing(kind))) this.join(...tie.notes, ties);
    });
  }

  private join(other: Note, note: Note, ties: readonly Tie[]): void {
    const [kept, joining] = [this.setOf.get(other)!, this.setOf.get(note)!];
    const isAcross = ({ notes }: Tie) =>
      [kept, joining].every((set) => notes.some((one) => this.setOf.get(one) === set));
    // One note that resembles two siblings must not chain them.
    const known = joining.length > 1 ? this.ties : ties;
    if (kept === joining || known.some((tie) => tie.kind === "siblings" && isAcross(tie))) return;
    for (const one of joining) this.setOf.set(one, (kept.push(one), kept));
  }

  private tiesWithin(notes: readonly Note[]): Tie[] {
    const members = new Set(notes);
    return this.ties.filter((tie) => tie.notes.every((note) => members.has(note)));
  }

  private get sets(): Note[][] {
    return [...new Set(this.setOf.values())];
  }

  private kindOfSet(set: readonly Note[]): GroupKind {
    return groupKind(
      set,
      this.tiesWithin(set).filter(({ kind }) => isOneThing(kind)),
    );
  }

  /** All of the notes as one group. */
  get whole(): GroupKind {
    return this.sets.length === 1 ? this.kindOfSet(this.notes) : groupKind(this.notes, this.ties);
  }

  /** Each set that is about one thing, and then the rest if they still make a group. */
  get parts(): (GroupKind & { readonly notes: readonly Note[] })[] {
    const sets = this.sets.filter(({ length }) => length > 1);
    const rest = this.notes.filter((note) => this.setOf.get(note)?.length === 1);
    const ties = this.tiesWithin(rest).filter(({ kind }) => !isOneThing(kind));
    return [
      ...sets.map((set) => ({
        ...this.kindOfSet(set),
        notes: this.notes.filter((note) => this.setOf.get(note) === set),
      })),
      ...(ties.length > 0 ? [{ ...groupKind(rest, ties), notes: rest }] : []),
    ];
  }
}
