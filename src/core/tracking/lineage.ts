import { byCodePoint } from "../vault/paths";

/** Who is made from whom. Every walk is a loop, since a chain can be thousands of notes long. */
export interface Lineage {
  sourcesOf(note: string): Iterable<string>;
  dependantsOf(note: string): Iterable<string>;
}

/** The given notes and everything reached from them, nearest first. */
export function reachable(notes: Iterable<string>, next: (note: string) => Iterable<string>): Set<string> {
  const reached = new Set(notes);
  for (const note of reached) for (const other of next(note)) reached.add(other);
  return reached;
}

/** How far a note lies below one that is not fresh, and the source through which. Zero is that note itself. */
export interface Risk {
  readonly distance: number;
  readonly via?: string;
}

/** Works out `risks` again for a set of notes that holds all of its own dependants. */
export function spreadRisk(
  lineage: Lineage,
  notes: ReadonlySet<string>,
  risks: Map<string, Risk>,
  isDoubtful: (note: string) => boolean,
): void {
  for (const note of notes) risks.delete(note);
  const levels: string[][] = [];
  const offer = (note: string, risk: Risk) => {
    const known = risks.get(note);
    const order = known ? risk.distance - known.distance || byCodePoint(risk.via ?? "", known.via ?? "") : -1;
    if (order >= 0) return;
    risks.set(note, risk);
    (levels[risk.distance] ??= []).push(note);
  };
  for (const note of notes) {
    if (isDoubtful(note)) offer(note, { distance: 0 });
    for (const via of lineage.sourcesOf(note)) {
      const above = notes.has(via) ? undefined : risks.get(via);
      if (above) offer(note, { distance: above.distance + 1, via });
    }
  }
  for (let distance = 0; distance < levels.length; distance++) {
    for (const via of levels[distance] ?? []) {
      for (const note of lineage.dependantsOf(via)) offer(note, { distance: distance + 1, via });
    }
  }
}

/** Kosaraju's components of a set of notes, sources before what is made from them. One of several notes is a cycle. */
export function componentsOf(lineage: Lineage, notes: ReadonlySet<string>): string[][] {
  const finished: string[] = [];
  const seen = new Set<string>();
  const stack: [string, Iterator<string>][] = [];
  const enter = (note: string) => {
    if (seen.has(note) || !notes.has(note)) return;
    seen.add(note);
    stack.push([note, lineage.dependantsOf(note)[Symbol.iterator]()]);
  };
  for (const start of notes) {
    enter(start);
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const next = top[1].next();
      if (!next.done) enter(next.value);
      else finished.push(stack.pop()?.[0] ?? "");
    }
  }
  return finished.reverse().flatMap((start) => {
    if (!seen.delete(start)) return [];
    const members = reachable([start], (note) => [...lineage.sourcesOf(note)].filter((source) => seen.delete(source)));
    return [[...members].sort(byCodePoint)];
  });
}
