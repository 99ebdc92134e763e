import { UndirectedGraph } from "graphology";
import louvain from "graphology-communities-louvain";
import { groupBy } from "../../lists/grouping";
import { maxBy, sum } from "../../lists/totals";
import { rounded } from "../../display/amounts";
import type { Outline } from "./outline";
import type { Ties } from "./ties";

export type Group = readonly number[];

const RUNS_PER_ROUND = 4;
const MAX_ROUNDS = 6;
const STABLE = 0.99;
/** A tie that every run cut keeps this much of its weight. */
const LEAST_SUPPORT = 0.3;

/** The same numbers on every device, so that the same notes give the same outline. */
function seeded(seed: number): () => number {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

type Network = UndirectedGraph<object, { weight: number; readonly evidence: number }>;

function networkOf(ties: Ties, notes: Group): Network {
  const network: Network = new UndirectedGraph();
  for (const note of notes) network.addNode(note);
  for (const note of notes)
    for (const [other, weight] of ties[note]!)
      if (other > note && network.hasNode(other)) network.addEdge(note, other, { weight, evidence: weight });
  return network;
}

type Labels = Readonly<Record<string, number>>;

const groupsBy = (labels: Labels, notes: Group): number[][] => [...groupBy(notes, (note) => labels[note]).values()];

/** Of the pairs of notes that either grouping puts together, the share that both do, as Dice's coefficient. */
function agreementOf(a: Labels, b: Labels, notes: Group): number {
  const pairs = (keyOf: (note: number) => unknown) =>
    sum(groupBy(notes, keyOf).values(), ({ length }) => length * (length - 1));
  const either = pairs((note) => a[note]) + pairs((note) => b[note]);
  return either === 0 ? 1 : (2 * pairs((note) => `${a[note]} ${b[note]}`)) / either;
}

/** One run of Louvain among some notes. */
export function split(ties: Ties, notes: Group, resolution: number): number[][] {
  return groupsBy(louvain(networkOf(ties, notes), { resolution, rng: seeded(0) }), notes);
}

/**
 * Each round runs Louvain several times, keeps the most typical result, and weakens the ties that the runs cut.
 * It ends when a round repeats the one before. The first round's agreement is that among its own runs.
 */
export function stableGroups(
  ties: Ties,
  notes: Group,
  resolution: number,
  onRound: (round: number, most: number) => void,
): { groups: number[][]; trace: Outline["trace"] } {
  const network = networkOf(ties, notes);
  const trace: Outline["trace"][number][] = [];
  let last: Labels | undefined;
  for (let round = 1; round <= MAX_ROUNDS; round++) {
    onRound(round - 1, MAX_ROUNDS);
    const runs = Array.from({ length: RUNS_PER_ROUND }, (_, run) =>
      louvain(network, { resolution, rng: seeded(round * RUNS_PER_ROUND + run) }),
    );
    const support = (run: Labels) =>
      sum(runs, (other) => (other === run ? 0 : agreementOf(run, other, notes))) / (runs.length - 1);
    const typical = maxBy(runs, support)!;
    const agreement = last ? agreementOf(last, typical, notes) : support(typical);
    trace.push({ round, themes: groupsBy(typical, notes).length, agreement: rounded(agreement) });
    last = typical;
    if (round > 1 && agreement >= STABLE) break;
    network.forEachEdge((_, tie, a, b) => {
      const together = runs.filter((run) => run[a] === run[b]).length / runs.length;
      tie.weight = tie.evidence * Math.max(LEAST_SUPPORT, together);
    });
  }
  return { groups: groupsBy(last!, notes), trace };
}

/**
 * Folds the smallest group into the one that draws it most, until there are few enough and none is too small.
 * A group that is tied to no other stays. The largest comes first.
 */
export function folded(ties: Ties, groups: readonly Group[], most: number, fewestNotes: number): number[][] {
  const open = groups.map((group) => [...group]);
  const homes = new Map(open.flatMap((group) => group.map((note) => [note, group] as const)));
  const apart: number[][] = [];
  const largestFirst = (a: Group, b: Group) => b.length - a.length || a[0]! - b[0]!;
  while (open.length > 1) {
    open.sort(largestFirst);
    if (open.length <= most && open.at(-1)!.length >= fewestNotes) break;
    const smallest = open.pop()!;
    const pulls = new Map<number[], number>();
    for (const [other, weight] of smallest.flatMap((note) => [...ties[note]!])) {
      const home = homes.get(other);
      if (home && home !== smallest) pulls.set(home, (pulls.get(home) ?? 0) + weight);
    }
    const target = maxBy(pulls, ([group, pull]) => pull / Math.sqrt(group.length))?.[0];
    if (!target) apart.push(smallest);
    else
      for (const note of smallest) {
        target.push(note);
        homes.set(note, target);
      }
  }
  return [...open, ...apart].sort(largestFirst);
}
