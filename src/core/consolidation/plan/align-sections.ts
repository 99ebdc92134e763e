import { addTo, groupBy, maxBy } from "../../vault/collections";
import { branchOf, descendants, treeOf, type Branch } from "./branch";
import { place } from "./placement";
import type { PlannedSection } from "./plan";
import { SectionLikeness } from "./section-likeness";
import { recency, type Source } from "./source";

/** Past this many pairs of sections, only equal headings are aligned. */
const MAX_PAIRS = 40_000;

/** Fits one source's sections into the tree, from the top down. */
function fit(root: Branch, incoming: Branch, likeness: SectionLikeness, leftover: (branch: Branch) => boolean): void {
  const hosts = descendants(root);
  const own = descendants(incoming);
  const hostsByKey = groupBy(hosts, ({ key }) => key);
  const ownByKey = groupBy(own, ({ key }) => key);
  const free = new Set(hosts);
  const isSmall = hosts.length * own.length <= MAX_PAIRS;

  const moved = (branch: Branch): Branch | undefined => {
    const named = hostsByKey.get(branch.key) ?? [];
    const isUnique = named.length === 1 && ownByKey.get(branch.key)?.length === 1;
    // A host whose own heading the source has too is left for that section.
    const candidates = (isSmall ? hosts : named.slice(0, 20)).filter(
      (host) => free.has(host) && (host.key === branch.key || !ownByKey.has(host.key)),
    );
    const best = maxBy(candidates, (host) => likeness.moved(host, branch, isUnique));
    return best && likeness.moved(best, branch, isUnique) > 0 ? best : undefined;
  };

  const fitChildren = (parent: Branch, children: readonly Branch[]) => {
    const matched = pairSiblings(
      parent.children.filter((host) => free.has(host)),
      children,
      (host, branch) =>
        host.key === branch.key || !(ownByKey.has(host.key) || hostsByKey.get(branch.key)?.length === 1)
          ? likeness.amongSiblings(host, branch)
          : 0,
    );
    for (const host of matched.values()) free.delete(host);
    let previous: Branch | undefined;
    for (const branch of children) {
      const below = branch.children;
      const host = matched.get(branch) ?? moved(branch);
      if (host) {
        free.delete(host);
        host.parts.push(...branch.parts);
      } else {
        branch.children = [];
        const next = previous ? undefined : matched.get(children.find((other) => matched.has(other)) ?? branch);
        if (parent !== root || !leftover(branch)) place(branch, parent, parent === root, { previous, next });
      }
      if (matched.has(branch) || parent.children.includes(branch)) previous = host ?? branch;
      fitChildren(host ?? branch, below);
    }
  };
  root.parts.push(...incoming.parts);
  fitChildren(root, incoming.children);
}

/** Pairs siblings one to one, the surest first. */
function pairSiblings(
  hosts: readonly Branch[],
  branches: readonly Branch[],
  scoreOf: (host: Branch, branch: Branch) => number,
): Map<Branch, Branch> {
  const matched = new Map<Branch, Branch>();
  if (hosts.length * branches.length > MAX_PAIRS) {
    const named = new Map<string, Branch[]>();
    for (const host of [...hosts].reverse()) addTo(named, host.key, host);
    for (const branch of branches) {
      const host = named.get(branch.key)?.pop();
      if (host) matched.set(branch, host);
    }
    return matched;
  }
  const pairs = branches.flatMap((branch) => hosts.map((host) => ({ host, branch, score: scoreOf(host, branch) })));
  const taken = new Set<Branch>();
  for (const { host, branch } of pairs.filter(({ score }) => score > 0).sort((a, b) => b.score - a.score)) {
    if (taken.has(host) || matched.has(branch)) continue;
    matched.set(branch, host);
    taken.add(host);
  }
  return matched;
}

/**
 * The sections of the new note, each with the sources' lines that feed it. The first source gives the frame. With
 * `apart`, as the canonical strategy asks, what the others add beyond that frame follows it as context.
 */
export function alignSections(sources: readonly Source[], title: string, apart: boolean): PlannedSection[] {
  const trees = sources.map(treeOf);
  const [[lead], [root, ...others]] = [sources, trees];
  if (!lead || !root) return [];
  const likeness = new SectionLikeness(trees.flatMap(descendants), sources.length);
  const [supplementary, historical] = [branchOf("Supplementary context"), branchOf("Historical context")];
  for (const [at, tree] of others.entries()) {
    const source = sources[at + 1] ?? lead;
    const context = recency(source, lead) < 0 ? historical : supplementary;
    fit(root, tree, likeness, (branch) => {
      if (apart) context.children.push(branch);
      return apart;
    });
  }
  root.children.push(...[supplementary, historical].filter(({ children }) => children.length > 0));
  const flatten = (branch: Branch, level: number): PlannedSection[] => [
    {
      heading: branch === root ? title : branch.heading,
      level: Math.min(level, 6),
      sources: branch.parts.map(({ source, section }) => ({
        file: source.path,
        lines: `${section.start + 1}-${section.end}`,
        action: source === branch.parts[0]?.source ? "primary" : "supplementary",
      })),
      conflicts: [],
    },
    ...branch.children.flatMap((child) => flatten(child, level + 1)),
  ];
  return flatten(root, 1);
}
