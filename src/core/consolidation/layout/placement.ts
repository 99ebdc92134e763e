import { maxBy } from "../../lists/totals";
import type { Branch } from "./branch";
import { isClosing, looseRoleOf, roleOf } from "../../statements/headings";

/** Its neighbours in its own note, where the new note has them under the same parent. */
export interface Neighbours {
  readonly previous?: Branch;
  readonly next?: Branch;
}

const sourceOf = (branch: Branch | undefined) => branch?.feeds[0]?.source;
const isNumbered = (branch: Branch | undefined): boolean => /^\W*(\p{L}+ )?\d/u.test(branch?.heading ?? "");

/** "Day 3" comes after "Day 2". */
function comesAfter(a: Branch, b: Branch): boolean {
  const [x, y] = [a, b].map(({ key }) => /^(\p{L}+) (\d+)\b/u.exec(key));
  return Boolean(x && y) && x![1] === y![1] && Number(x![2]) > Number(y![2]);
}

/** Adds a section that only one source has: beneath or beside those of its kind, or else where its own note has it. */
export function place(branch: Branch, parent: Branch, isTop: boolean, neighbours: Neighbours): void {
  const siblings = parent.children;
  const role = isNumbered(branch) ? undefined : isTop ? looseRoleOf(branch.key) : roleOf(branch.key);
  const general =
    isTop && role
      ? siblings.find((other) => roleOf(other.key) === role && sourceOf(other) !== sourceOf(branch))
      : undefined;
  if (general) return void general.children.push(branch);
  const following = siblings.findIndex((other) => comesAfter(other, branch));
  if (following >= 0) return void siblings.splice(following, 0, branch);
  const roles = siblings.map(({ key }) => (isTop ? looseRoleOf(key) : roleOf(key)));
  let at =
    role === undefined || roles.every((other) => other === undefined)
      ? byNeighbours(branch, siblings, roles, neighbours)
      : byRole(role, roles);
  // Another note's numbered sections stay in one run.
  const isInRun = (other: Branch | undefined) => isNumbered(other) && sourceOf(other) !== sourceOf(branch);
  while (isInRun(siblings[at]) && isInRun(siblings[at - 1]) && sourceOf(siblings[at]) === sourceOf(siblings[at - 1]))
    at++;
  siblings.splice(at, 0, branch);
}

function byRole(role: number, roles: readonly (number | undefined)[]): number {
  // A "Summary" that ends a note is no overview to follow.
  const rank = (at: number) => (roles[at] === 0 && at > 1 ? Infinity : (roles[at] ?? Infinity));
  const earlier = maxBy(roles.keys(), (at) => (rank(at) <= role ? rank(at) + at / roles.length : -Infinity));
  if (earlier !== undefined && roles[earlier] === role) return earlier + 1;
  const later = roles.findIndex((other, at) => at > (earlier ?? -1) && (other ?? 0) > role);
  return earlier === undefined && !isClosing(role) ? 0 : later < 0 ? roles.length : later;
}

function byNeighbours(
  branch: Branch,
  siblings: readonly Branch[],
  roles: readonly (number | undefined)[],
  { previous, next }: Neighbours,
): number {
  let closing = siblings.length;
  while (closing > 1 && (isClosing(roles[closing - 1]) || roles[closing - 1] === 0)) closing--;
  const after = previous ? siblings.indexOf(previous) + 1 : 0;
  if (after > 0 && (sourceOf(previous) === sourceOf(branch) || !isClosing(roles[after - 1]))) return after;
  const before = next ? siblings.indexOf(next) : -1;
  return before > 0 ? Math.min(before, closing) : closing;
}
