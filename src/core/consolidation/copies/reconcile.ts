import { Alignment } from "./align";
import { dressedAs, wordsIn as shown, type Picks } from "./picks";
import type { Settlement } from "./settlement";
import type { Unit } from "./units";
import { areAlike, areOneLine, threeWays, twoWays } from "./wording";

export interface Copies {
  readonly ours: readonly Unit[];
  readonly theirs: readonly Unit[];
  /** The text that both started from, if it is known. */
  readonly base?: readonly Unit[];
  /** Above zero if theirs is the more recent, and zero for a tie. */
  readonly recency: number;
  readonly picks: Picks;
}

/** One line as the merge leaves it. */
export interface Outcome {
  readonly raw: string;
  /** What it gave up for lack of an ancestor, which must stay readable. */
  readonly lost: readonly { readonly text: string; readonly isOurs: boolean }[];
}

const isTicked = ({ box }: Unit): boolean => /^(?:\[[^ ]|DONE|CANCEL)/.test(box);

/** Says of each line of two copies whether it stays, where, and in which words. */
export class Reconciliation {
  readonly alignment: Alignment;
  readonly settled: Omit<Settlement, "file">[] = [];
  /** Units whose words the result lacks for a reason that `settled` gives. */
  readonly excused = new Set<Unit>();
  /** From each of their block ids that gave way, to ours. */
  readonly aliases = new Map<string, string>();
  /** By our line, what became of one that both have. */
  readonly outcomes = new Map<Unit, Outcome & { readonly reason: string }>();
  private readonly pasts?: readonly [ours: Alignment, theirs: Alignment];
  private readonly removed = new Set<Unit>();

  constructor(readonly copies: Copies) {
    const { ours, theirs, base } = copies;
    this.pasts = base && [new Alignment(base, ours, areAlike), new Alignment(base, theirs, areAlike)];
    const wasOneLine = (a: Unit, b: Unit) => this.pastOf(a) !== undefined && this.pastOf(a) === this.pastOf(b);
    this.alignment = new Alignment(ours, theirs, base ? wasOneLine : areOneLine);
    this.findRemoved(ours, this.alignment.secondOf, this.pasts?.[1]);
    this.findRemoved(theirs, this.alignment.firstOf, this.pasts?.[0]);
  }

  private pastOf(unit: Unit): Unit | undefined {
    return this.pasts?.[0].firstOf.get(unit) ?? this.pasts?.[1].firstOf.get(unit);
  }

  /** A line that one side left as it was and the other deleted goes, unless something beneath it stays. */
  private findRemoved(
    units: readonly Unit[],
    partners: ReadonlyMap<Unit, Unit>,
    otherPast: Alignment | undefined,
  ): void {
    const needed = new Set<Unit | undefined>();
    for (const unit of [...units].reverse()) {
      const past = this.pastOf(unit);
      const isDeleted =
        past?.key === unit.key && past.box === unit.box && !partners.has(unit) && !otherPast?.secondOf.has(past);
      const partner = partners.get(unit);
      const picked = this.copies.picks.of(unit, ...(partner ? [partner] : []));
      if (picked ? picked.length === 0 : isDeleted && !needed.has(unit)) this.removed.add(unit);
      else if (!partners.has(unit)) needed.add(unit.parent);
    }
    for (const unit of units.filter((one) => this.removed.has(one)))
      this.note("removed", "", unit, this.copies.picks.of(unit) ? "you left it out" : "the other copy deleted it");
  }

  readonly isRemoved = (unit: Unit): boolean => this.removed.has(unit);

  private note(kind: Settlement["kind"], stands: string, other: Unit, reason: string): void {
    this.settled.push({ kind, stands, other: shown(other), reason });
    if (kind !== "task" && kind !== "moved") this.excused.add(other);
  }

  /** Whether a line that stands in two places goes to theirs. */
  movesToTheirs(ours: Unit, theirs: Unit): boolean {
    const [byUs, byThem] = [this.pasts?.[0].moved.has(ours), this.pasts?.[1].moved.has(theirs)];
    const isKnown = Boolean(byUs) !== Boolean(byThem);
    const goes = isKnown ? Boolean(byThem) : this.copies.recency > 0;
    const [to, from] = goes ? [theirs, ours] : [ours, theirs];
    if (to.parent?.key !== from.parent?.key || (/\d/.test(to.lead) && to.lead !== from.lead))
      this.note(
        "moved",
        shown(to),
        from,
        `it is where ${isKnown ? "it was moved to" : this.winner} has it`.replace("to has it", "to"),
      );
    return goes;
  }

  private get winner(): string {
    return this.copies.recency === 0 ? "the kept note" : "the newer copy";
  }

  /** A line that only one copy has. */
  alone(unit: Unit): string {
    const picked = this.alignment.secondOf.has(unit) ? undefined : this.copies.picks.of(unit);
    if (picked) this.excused.add(unit);
    return picked?.length ? dressedAs(unit, picked) : unit.raw;
  }

  /** One line from its two versions, in the dress of ours. */
  line(ours: Unit, theirs: Unit): Outcome {
    const picked = this.copies.picks.of(ours, theirs);
    const known = this.settled.length;
    if (ours.id && theirs.id) this.aliases.set(theirs.id.toLowerCase(), ours.id);
    for (const unit of picked?.length ? [ours, theirs] : [])
      if (!picked!.includes(shown(unit))) this.note("edited", picked![0]!, unit, "you chose so");
    const outcome = picked
      ? { raw: dressedAs(ours, picked, ours.id || theirs.id), lost: [] }
      : this.byRules(ours, theirs);
    this.outcomes.set(ours, { ...outcome, reason: this.settled[known]?.reason ?? "" });
    return outcome;
  }

  private byRules(ours: Unit, theirs: Unit): Outcome {
    const past = this.pastOf(ours) === this.pastOf(theirs) ? this.pastOf(ours) : undefined;
    const boxed = this.byBox(ours, theirs, past);
    const { words, lost } =
      ours.key === theirs.key ? { words: boxed.words, lost: [] } : this.reworded(ours, theirs, past);
    const id = ours.id || theirs.id;
    // Steps that they have added above it raise its number.
    const [own, other] = [ours, theirs].map((unit) => /\d+/.exec(unit.lead)?.[0]);
    const lead =
      Number(other) > Number(own) && !this.alignment.moved.has(theirs) ? ours.lead.replace(own!, other!) : ours.lead;
    const isOurs = lead === ours.lead && words === ours.words && boxed.box === ours.box && id === ours.id;
    return { raw: isOurs ? ours.raw : `${lead}${boxed.box}${id ? `${words.trimEnd()} ^${id}` : words}`, lost };
  }

  /** The side whose task state stands. */
  private byBox(ours: Unit, theirs: Unit, past: Unit | undefined): Unit {
    if (ours.box.toLowerCase() === theirs.box.toLowerCase()) return ours;
    const changed = past && [ours, theirs].filter(({ box }) => box !== past.box);
    const ticked = [ours, theirs].filter(isTicked);
    const boxed = [ours, theirs].filter(({ box }) => box);
    const [winner, reason] =
      changed?.length === 1
        ? [changed[0]!, "only one copy changed it"]
        : ticked.length === 1
          ? [ticked[0]!, "a tick wins"]
          : boxed.length === 1
            ? [boxed[0]!, "one copy made it a task"]
            : [this.copies.recency > 0 ? theirs : ours, `${this.winner} has it so`];
    this.note("task", shown(winner), winner === ours ? theirs : ours, reason);
    return winner;
  }

  private reworded(ours: Unit, theirs: Unit, past: Unit | undefined): { words: string; lost: Outcome["lost"] } {
    const { recency } = this.copies;
    const known =
      past &&
      (past.key === ours.key ? theirs.words : past.key === theirs.key ? ours.words : threeWays(ours, past, theirs));
    const others = (words: string) => [ours, theirs].filter((unit) => unit.words !== words);
    if (known !== undefined) {
      const reason = others(known).length > 1 ? "each copy changed another part of it" : "only one copy changed it";
      for (const unit of others(known)) this.note("edited", known, unit, reason);
      return { words: known, lost: [] };
    }
    // Links lead to our headings.
    const { words, clashes } =
      ours.kind === "heading"
        ? { words: ours.words, clashes: [{ stands: ours.words, lost: theirs.words }] }
        : twoWays(ours, theirs, recency > 0);
    // A title lives on as an alias, and a card's schedule is no statement.
    const isReadable = ours.name !== "<!--SR:" && ours.depth !== -6;
    for (const unit of others(words)) this.excused.add(unit);
    if (clashes.length === 0)
      for (const unit of others(words)) this.note("extended", words, unit, "it has all of those words");
    const reason =
      ours.kind === "heading"
        ? "the kept note's heading stays"
        : recency === 0
          ? "neither copy is newer"
          : "the newer copy has it so";
    for (const { stands, lost } of clashes)
      this.settled.push({ kind: recency === 0 ? "undecided" : "replaced", stands, other: lost, reason });
    return {
      words,
      lost: isReadable ? clashes.map(({ lost }) => ({ text: lost, isOurs: ours.words.includes(lost) })) : [],
    };
  }
}
