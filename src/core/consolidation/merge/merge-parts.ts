import { wordLikeness } from "./likeness";
import type { Match, Matcher } from "./matcher";
import { cellsOf, headOf, isOrdered, leadInOf, statementsIn, type Part } from "./parts";
import { Pool } from "./pool";
import { isLabel, keyOf, type Statement } from "./statement";

/** How many blocks of one kind are tried as the twin of a list, a table or a quote. */
const MAX_CONTAINERS = 40;
const PROBES = 6;

/** Merges one source's blocks into those that a section, an item or a quote already has. */
export function mergeParts(host: Part[], incoming: readonly Part[], matcher: Matcher, isItem = false): Part[] {
  const owners = new Map(host.flatMap((part) => part.statements.map((statement) => [statement, part] as const)));
  const pool = new Pool(owners.keys());
  const places = new Map(host.map((part, at) => [part, at]));
  const containers = new Set(host.filter(({ children }) => children.length > 0));
  const order = new Order(host);
  let leadIn: Statement | undefined;
  incoming.forEach((part, at) => {
    const above = leadIn;
    leadIn = leadInOf(part);
    let met: Part | undefined;
    if (part.children.length > 0) {
      const placeOf = (other: Part) =>
        placeLikeness(
          leadInOf(host[(places.get(other) ?? 0) - 1]),
          above,
          isItem || (places.get(other) === 0 && at === 0),
          matcher,
        );
      met = twinContainer(part, containers, placeOf, matcher);
      if (met) mergeContainer(met, part, matcher);
      if (met) containers.delete(met);
      else if (!isOrdered(part)) prune(part, matcher);
    } else {
      // A sentence stays with the one that introduced it, even if the new note has it elsewhere.
      takeFrom(part, matcher, (statement) => {
        const match = matcher.find(statement, pool);
        if (match) met = owners.get(match.host);
        return match ?? (above && !matcher.matched.has(above) ? undefined : matcher.findElsewhere(statement));
      });
    }
    const isGone =
      met && part.children.length > 0 ? true : part.statements.length + part.children.length === 0 && part.size > 0;
    if (met && isGone && above && !matcher.matched.has(above)) introduce(met, incoming[at - 1] as Part);
    if (met) order.reach(met);
    if (!isGone) order.add(part);
    for (const statement of statementsIn(part)) matcher.flagFigure(statement);
  });
  return order.result();

  /** The block that a lead-in spoke of is in the new note already, so the lead-in goes to it. */
  function introduce(met: Part, lead: Part): void {
    const [own, other] = [leadInOf(lead), leadInOf(host[(places.get(met) ?? 0) - 1])];
    if (own && other && !own.anchor.blockId && wordLikeness(other, own, 0.5) >= 0.5) {
      matcher.commit(own, { host: other, kind: "variant" });
      lead.statements.pop();
    } else order.moveBefore(lead, met);
  }
}

/** Where additions go: after the last block that the two notes share, or else at the end. */
class Order {
  private readonly before = new Map<Part, Part[]>();
  private readonly after = new Map<Part | undefined, Part[]>();
  private readonly next: Map<Part, Part | undefined>;
  private current: Part[] = [];
  private hasMet = false;

  constructor(private readonly host: readonly Part[]) {
    this.next = new Map(host.map((part, at) => [part, host[at + 1]]));
    this.after.set(undefined, this.current);
  }

  add(part: Part): void {
    this.current.push(part);
  }

  reach(met: Part): void {
    let last = met;
    // Nothing comes between a lead-in and what it introduces.
    for (let next = this.next.get(last); next && leadInOf(last); next = this.next.get(last)) last = next;
    const waiting = this.hasMet ? [] : this.current.splice(0);
    this.current = this.after.get(last) ?? [];
    this.after.set(last, this.current);
    const isOpening = met === this.host[0] || leadInOf(this.host[this.host.indexOf(met) - 1]);
    if (waiting.length > 0 && !isOpening) this.before.set(met, [...waiting, ...(this.before.get(met) ?? [])]);
    else for (const part of waiting) this.current.push(part);
    this.hasMet = true;
  }

  moveBefore(part: Part, met: Part): void {
    if (this.current.at(-1) === part)
      this.before.set(met, [...(this.before.get(met) ?? []), ...this.current.splice(-1)]);
  }

  result(): Part[] {
    const placed = this.host.flatMap((part) => [
      ...(this.before.get(part) ?? []),
      part,
      ...(this.after.get(part) ?? []),
    ]);
    return [...placed, ...(this.after.get(undefined) ?? [])].filter(
      (part) => part.size === 0 || part.statements.length + part.children.length > 0,
    );
  }
}

/** Removes the statements that have found a match. If none is left, the paragraph's block id moves with the last. */
function takeFrom(part: Part, matcher: Matcher, find: (statement: Statement) => Match | undefined): void {
  const last = part.statements.at(-1);
  part.statements = part.statements.filter((statement) => {
    const match = find(statement);
    return !match || !matcher.commit(statement, match);
  });
  const host = last && matcher.matched.get(last);
  if (host && part.statements.length === 0) host.anchor.blockId ??= last.anchor.blockId;
}

/** Takes from a list or quote that has no twin whatever the new note says elsewhere. */
function prune(container: Part, matcher: Matcher): void {
  container.children = container.children.filter((child) => {
    const [paragraph, ...more] = child.kind === "item" ? child.children : [child];
    if (paragraph?.kind !== "paragraph" || more.length > 0) return true;
    takeFrom(paragraph, matcher, (statement) => matcher.findElsewhere(statement));
    return paragraph.statements.length > 0;
  });
}

type PlaceLikeness = "same" | "plain" | "unsure" | "other";

/** Whether two blocks stand under the same words. `- fast` under "Pros:" is not `- fast` under "Cons:". */
function placeLikeness(
  hostLead: Statement | undefined,
  ownLead: Statement | undefined,
  areFirst: boolean,
  matcher: Matcher,
): PlaceLikeness {
  if (!hostLead && !ownLead) return areFirst ? "same" : "plain";
  if (ownLead && hostLead && matcher.matched.get(ownLead) === hostLead) return "same";
  const isNamed = (lead: Statement | undefined) => lead !== undefined && isLabel(lead.wording.text);
  return isNamed(hostLead) && isNamed(ownLead) ? "other" : "unsure";
}

const openerKey = (part: Part): string =>
  part.kind === "list"
    ? String(isOrdered(part))
    : cellsOf(part.opener.split("\n")[0] ?? "")
        .map(keyOf)
        .join("\t");

const headsOf = (container: Part): Statement[] => container.children.flatMap((child) => headOf(child) ?? []);
const optionsFor = (part: Part) => ({
  isPlaced: true,
  header: part.kind === "table" ? cellsOf(part.opener.split("\n")[0] ?? "") : undefined,
});

function twinContainer(
  part: Part,
  containers: ReadonlySet<Part>,
  placeOf: (other: Part) => PlaceLikeness,
  matcher: Matcher,
): Part | undefined {
  const key = openerKey(part);
  const own = part.kind === "quote" ? statementsIn(part) : headsOf(part);
  let [best, highest, tried]: [Part | undefined, number, number] = [undefined, 0, 0];
  for (const other of containers) {
    if (other.kind !== part.kind || openerKey(other) !== key) continue;
    if (++tried > MAX_CONTAINERS) break;
    const place = placeOf(other);
    if (place === "other") continue;
    const theirs = other.kind === "quote" ? statementsIn(other) : headsOf(other);
    const pool = new Pool(theirs);
    const sample = own.slice(0, 100);
    // Repeats tell a long list's twin, so only its first items are worth the search for conflicts and near copies.
    const matchOf = (head: Statement, at: number) =>
      at < PROBES ? matcher.find(head, pool, optionsFor(part))?.host : pool.twinsOf(head)[0];
    const hosts = sample.flatMap((head, at) => matchOf(head, at) ?? []);
    const share = hosts.length / (Math.min(sample.length, theirs.length) || 1);
    // Steps merge only if they are one procedure, in one order.
    const steps = isOrdered(part) ? hosts.map((head) => theirs.indexOf(head)) : [];
    if (isOrdered(part) && (share < 0.5 || steps.some((step, at) => step <= (steps[at - 1] ?? -1)))) continue;
    const joinsAnyway =
      part.kind === "table"
        ? place !== "unsure"
        : place === "same" && part.kind === "list" && isTaskList(part) === isTaskList(other);
    const score =
      place === "unsure" && share < 0.5
        ? 0
        : share + (joinsAnyway ? 0.25 : 0) + (share > 0 && place === "same" ? 0.5 : 0);
    if (score > highest) [best, highest] = [other, score];
    if (share >= 1 && place !== "unsure") break;
  }
  return best;
}

const isTaskList = (list: Part): boolean => /^\[.\] /.test(list.children[0]?.text ?? "");

function mergeContainer(host: Part, incoming: Part, matcher: Matcher): void {
  if (host.kind === "quote") {
    host.children = mergeParts(host.children, incoming.children, matcher);
    return;
  }
  const owners = new Map(host.children.map((child) => [headOf(child), child]));
  const pool = new Pool(headsOf(host));
  const options = optionsFor(incoming);
  const added = new Map<Part | undefined, Part[]>();
  let run: Part[] = [];
  for (const child of incoming.children) {
    const head = headOf(child);
    const first = child.kind === "item" ? child.children[0] : child;
    const match = head && matcher.find(head, pool, options);
    const met = match && owners.get(match.host);
    if (first && met) takeFrom(first, matcher, (statement) => (statement === head ? match : undefined));
    if (!head || !met || !matcher.matched.has(head)) {
      run.push(child);
      continue;
    }
    if (child.kind === "item") met.children = mergeParts(met.children, child.children, matcher, true);
    if (run.length > 0) added.set(met, run);
    run = [];
  }
  host.children = [...host.children.flatMap((child) => [...(added.get(child) ?? []), child]), ...run];
}
