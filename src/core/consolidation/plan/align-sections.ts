import type { Section } from "../../markdown/note";
import { termsOf } from "../../similarity/terms";
import { addTo, dice, groupBy, maxBy, sharedCount } from "../../vault/collections";
import { headingKey, isClosing, roleOf } from "./headings";
import type { PlannedSection } from "./plan";
import { recency, type Source } from "./source";

/** Past this many pairs among siblings, only equal headings are aligned. */
const MAX_PAIRS = 40_000;

/** A section of the new note, or of a source that is being fitted into it. */
interface Branch {
  readonly heading: string;
  readonly key: string;
  readonly headingTerms: ReadonlySet<string>;
  readonly terms: ReadonlySet<string>;
  readonly parts: { source: Source; section: Section }[];
  children: Branch[];
}

function branchOf(heading: string, parts: Branch["parts"] = []): Branch {
  const text = parts
    .flatMap(({ source, section }) => section.blocks.map((block) => source.note.slice(block)))
    .join("\n");
  const key = headingKey(heading);
  return { heading, key, headingTerms: new Set(termsOf(key)), terms: new Set(termsOf(text)), parts, children: [] };
}

function treeOf(source: Source): Branch {
  const { sections, titleSection } = source.note;
  const isTop = (section: Section) => section.level === 0 || section === titleSection;
  const root = branchOf(
    "",
    sections.filter(isTop).map((section) => ({ source, section })),
  );
  const branches = new Map<Section | undefined, Branch>();
  for (const section of sections.filter((one) => !isTop(one))) {
    const branch = branchOf(section.heading, [{ source, section }]);
    branches.set(section, branch);
    (branches.get(section.parent) ?? root).children.push(branch);
  }
  return root;
}

const descendants = (branch: Branch): Branch[] => branch.children.flatMap((child) => [child, ...descendants(child)]);
const numbersIn = (key: string): string => key.match(/\d+/g)?.join() ?? "";

function contentLikeness(a: Branch, b: Branch): number {
  const keysBelow = (branch: Branch) => new Set(branch.children.map(({ key }) => key));
  const below = Math.min(a.children.length, b.children.length) >= 2 ? dice(keysBelow(a), keysBelow(b)) : 0;
  return Math.max(Math.min(a.terms.size, b.terms.size) >= 4 ? dice(a.terms, b.terms) : 0, below * 0.8);
}

/** How surely two sections under one parent are the same section. Zero if they are not. */
function siblingScore(a: Branch, b: Branch): number {
  const content = contentLikeness(a, b);
  if (a.key === b.key) return 3 + content;
  // A link in a heading would be lost with the heading.
  if (b.heading.includes("[")) return 0;
  if (roleOf(a.key) !== undefined && roleOf(a.key) === roleOf(b.key)) return 2 + content;
  const [first, second] = [numbersIn(a.key), numbersIn(b.key)];
  const heading = dice(a.headingTerms, b.headingTerms);
  if (first && second && first !== second) return 0;
  // Names in code are different things, however alike their descriptions.
  if (a.heading.includes("`") && b.heading.includes("`"))
    return heading >= 0.6 && content >= 0.7 ? heading + content : 0;
  const isContained =
    heading > 0 && sharedCount(a.headingTerms, b.headingTerms) === Math.min(a.headingTerms.size, b.headingTerms.size);
  const least = heading === 1 ? 0 : isContained ? 0.2 : heading >= 0.5 ? 0.35 : 0.55;
  return content >= least ? heading + content : 0;
}

/** A section under another parent is the same only if its text says so: every function has an "Example". */
function movedScore(a: Branch, b: Branch, isUnique: boolean): number {
  const content = contentLikeness(a, b);
  if (a.key === b.key) return content >= (isUnique ? 0.25 : 0.7) ? 1 + content : 0;
  return content >= 0.7 && Math.min(a.terms.size, b.terms.size) >= 8 && siblingScore(a, b) > 0 ? content : 0;
}

/** Fits one source's sections into the tree, from the top down. */
function fit(root: Branch, incoming: Branch, leftover: (branch: Branch) => boolean): void {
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
    const best = maxBy(candidates, (host) => movedScore(host, branch, isUnique));
    return best && movedScore(best, branch, isUnique) > 0 ? best : undefined;
  };

  const fitChildren = (parent: Branch, children: readonly Branch[]) => {
    const matched = pairSiblings(
      parent.children.filter((host) => free.has(host)),
      children,
      (host, branch) =>
        host.key === branch.key || !(ownByKey.has(host.key) || hostsByKey.get(branch.key)?.length === 1),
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
        if (parent !== root || !leftover(branch))
          parent.children.splice(placeFor(branch, parent.children, previous), 0, branch);
      }
      if (!host || matched.has(branch)) previous = host ?? branch;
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
  mayPair: (host: Branch, branch: Branch) => boolean,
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
  const pairs = branches.flatMap((branch) =>
    hosts.map((host) => ({ host, branch, score: mayPair(host, branch) ? siblingScore(host, branch) : 0 })),
  );
  const taken = new Set<Branch>();
  for (const { host, branch } of pairs.filter(({ score }) => score > 0).sort((a, b) => b.score - a.score)) {
    if (taken.has(host) || matched.has(branch)) continue;
    matched.set(branch, host);
    taken.add(host);
  }
  return matched;
}

/** Where a section that only this source has goes among its new siblings. */
function placeFor(branch: Branch, siblings: readonly Branch[], previous: Branch | undefined): number {
  const role = roleOf(branch.key);
  const roles = siblings.map(({ key }) => roleOf(key));
  if (role !== undefined && roles.some((other) => other !== undefined)) {
    const earlier = maxBy(roles.keys(), (at) =>
      (roles[at] ?? Infinity) <= role ? (roles[at] ?? 0) + at / roles.length : -Infinity,
    );
    // A closing "Summary" is no place to put a "Problem" after.
    if (!isClosing(role)) return earlier === undefined || (roles[earlier] === 0 && earlier > 1) ? 0 : earlier + 1;
    const later = roles.findIndex((other) => (other ?? 0) > role);
    return later < 0 ? siblings.length : later;
  }
  let closing = roles.findIndex(isClosing);
  if (closing < 0) closing = siblings.length - Number(siblings.length > 2 && roles.at(-1) === 0);
  const after = previous ? siblings.indexOf(previous) + 1 : 0;
  // Numbered sections of the host stay in one run.
  const isNumbered = (other: Branch | undefined) => /^\W*\d/.test(other?.heading ?? "");
  let place =
    after > 0 && (after <= closing || previous?.parts[0]?.source === branch.parts[0]?.source) ? after : closing;
  while (
    isNumbered(siblings[place]) &&
    isNumbered(siblings[place - 1]) &&
    siblings[place]?.parts[0]?.source === siblings[place - 1]?.parts[0]?.source
  )
    place++;
  return place;
}

/**
 * The sections of the new note, each with the sources' lines that feed it. The first source gives the frame. With
 * `apart`, as the canonical strategy asks, what the others add beyond that frame follows it as context.
 */
export function alignSections(sources: readonly Source[], title: string, apart: boolean): PlannedSection[] {
  const [lead, ...others] = sources;
  if (!lead) return [];
  const root = treeOf(lead);
  const [supplementary, historical] = [branchOf("Supplementary context"), branchOf("Historical context")];
  for (const source of others) {
    const context = recency(source, lead) < 0 ? historical : supplementary;
    fit(root, treeOf(source), (branch) => {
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
