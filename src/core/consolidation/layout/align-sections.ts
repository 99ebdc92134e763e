import type { Matches } from "../../statements/match/match";
import { addTo, groupBy } from "../../lists/grouping";
import { noteName, withoutExtension } from "../../vault/paths";
import { escapedText } from "../../markdown/inline";
import type { PlannedSection } from "../plan/plan";
import { recency, type Source } from "../plan/source";
import { branchOf, descendants, statementsOf, treeOf, type Branch } from "./branch";
import { shareOut } from "./loose-text";
import { place } from "./placement";
import { SectionLikeness } from "./section-likeness";

/** Past this many pairs of sections, only equal headings are aligned. */
const MAX_PAIRS = 40_000;

/** Fits one source's sections into the tree, from the top down. What has no place there goes to `aside`, if given. */
function fit(root: Branch, incoming: Branch, likeness: SectionLikeness, aside?: Branch): void {
  const hostsByKey = groupBy(descendants(root), ({ key }) => key);
  const ownKeys = new Set(descendants(incoming).map(({ key }) => key));
  const free = new Set(descendants(root));
  const homes = incoming.feeds.flatMap((feed) => shareOut(feed, root, likeness));
  // A section whose own heading the other note has too is left for that one.
  const scoreOf = (host: Branch, branch: Branch) =>
    host.key === branch.key || !(ownKeys.has(host.key) || hostsByKey.get(branch.key)?.length === 1)
      ? likeness.amongSiblings(host, branch)
      : 0;

  const fitChildren = (parent: Branch, children: readonly Branch[]) => {
    const matched = pairSiblings(
      parent.children.filter((host) => free.has(host)),
      children,
      scoreOf,
    );
    for (const host of matched.values()) free.delete(host);
    let previous: Branch | undefined;
    for (const branch of children) {
      const below = branch.children;
      const host = matched.get(branch) ?? likeness.elsewhere(branch, (one) => free.has(one) && !ownKeys.has(one.key));
      if (host) {
        free.delete(host);
        homes.push([host, branch.feeds[0]!]);
      } else {
        branch.children = [];
        const next = previous ? undefined : matched.get(children.find((other) => matched.has(other)) ?? branch);
        if (aside && parent === root) aside.children.push(branch);
        else place(branch, parent, parent === root, { previous, next });
        likeness.settle(statementsOf(branch), branch);
      }
      if (parent.children.includes(host ?? branch)) previous = host ?? branch;
      fitChildren(host ?? branch, below);
    }
  };
  fitChildren(root, incoming.children);
  for (const [home, feed] of homes) {
    home.feeds.push(feed);
    likeness.settle(feed.statements, home);
  }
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

/** A heading with nothing under it becomes a mention in the section above. */
function withoutEmptyHeadings(branch: Branch): Branch {
  const children = branch.children.map(withoutEmptyHeadings);
  const isEmpty = (child: Branch) => child.children.length === 0 && statementsOf(child).length === 0;
  const feeds = [...branch.feeds, ...children.filter(isEmpty).flatMap((child) => child.feeds)];
  return { ...branch, feeds, children: children.filter((child) => !isEmpty(child)) };
}

function flattened(branch: Branch, level: number): PlannedSection[] {
  const sources = branch.feeds.map(({ source, lines }) => ({
    file: source.path,
    lines: `${lines.start + 1}-${lines.end}`,
    action: source === branch.feeds[0]?.source ? ("primary" as const) : ("supplementary" as const),
  }));
  return [
    { heading: branch.heading, level: Math.min(level, 6), sources, conflicts: [] },
    ...branch.children.flatMap((child) => flattened(child, level + 1)),
  ];
}

/**
 * The sections of the new note, each with the sources' lines that feed it. The first source gives the frame. With
 * `keepsFrame`, as the canonical strategy asks, what the others add beyond that frame follows it as context.
 */
export function alignSections(
  sources: readonly Source[],
  matches: Matches,
  title: string,
  keepsFrame: boolean,
): PlannedSection[] {
  const [lead, ...others] = sources;
  if (!lead) return [];
  const root = treeOf(lead, title);
  const likeness = new SectionLikeness(matches);
  for (const branch of [root, ...descendants(root)]) likeness.settle(statementsOf(branch), branch);
  const [supplementary, historical] = [branchOf("Supplementary context"), branchOf("Historical context")];
  for (const source of others) {
    const aside = recency(source, lead) < 0 ? historical : supplementary;
    fit(root, treeOf(source), likeness, keepsFrame ? aside : undefined);
  }
  root.children.push(supplementary, historical);
  return flattened(withoutEmptyHeadings(root), 1);
}

/** For notes about different things: each has a section of its own, under a name that no other has. */
export function separateSections(sources: readonly Source[], title: string): PlannedSection[] {
  const namings = [({ note }: Source) => note.title, ({ path }: Source) => noteName(path)];
  const nameOf =
    namings.find((naming) => new Set([title, ...sources.map(naming)]).size > sources.length) ??
    (({ path }: Source) => withoutExtension(path));
  const children = sources.map((source) => treeOf(source, escapedText(nameOf(source))));
  return flattened(withoutEmptyHeadings({ ...branchOf(title), children }), 1);
}
