import { haveOneHeader } from "../../statements/compare/rows";
import { headingKey } from "../../statements/headings";
import type { Matches } from "../../statements/match/match";
import type { Statement } from "../../statements/statement";
import { groupBy } from "../../lists/grouping";
import type { Choices } from "../choices/choices";
import { headingIdsOf, idsOf, isLeftOut, isSectionLeftOut } from "../choices/ids";
import type { Conflict } from "../plan/plan";
import type { Decided, Decision } from "./decision";

/** The statements on each point, by the place that they share. */
export const pointsOf = ({ decisions }: Decided): Map<Statement, Statement[]> =>
  groupBy(decisions.keys(), (one) => decisions.get(one)!.place);

/** Takes the statements that the user has paired for two wordings of one point. They come in the order of their notes. */
export function withPairs(matches: Matches, statements: readonly Statement[], choices: Choices): Matches {
  if (choices.isEmpty) return matches;
  const paired = new Map(matches);
  const places = new Map(statements.flatMap((one, at) => idsOf(one).map((id) => [id, at] as const)).reverse());
  const firstOf = (at: number): number => {
    const match = paired.get(statements[at]!);
    return match && match.relation !== "new" ? firstOf(statements.indexOf(match.host)) : at;
  };
  for (const [at, statement] of statements.entries()) {
    const other = places.get(choices.get("pair", idsOf(statement)) ?? "");
    const [earlier = 0, later = 0] = other === undefined ? [] : [firstOf(at), firstOf(other)].sort((a, b) => a - b);
    if (earlier !== later) paired.set(statements[later]!, { relation: "restates", host: statements[earlier]! });
  }
  // Under two headings that the user has given one name, the same words mean the same.
  const nameOf = ({ file, context }: Statement) => choices.get("rename", headingIdsOf(file, context.headings));
  const placeOf = (one: Statement) =>
    [
      headingKey(nameOf(one) ?? "") || one.context.headings.at(-1),
      one.context.label,
      one.context.parent?.key,
      one.context.header,
      one.key,
    ].join("\n");
  for (const [host, ...twins] of groupBy(statements, placeOf).values())
    for (const twin of twins)
      if (twin.file !== host!.file && nameOf(twin) !== nameOf(host!) && paired.get(twin)?.relation !== "same")
        paired.set(twin, { relation: "same", host: host! });
  return paired;
}

/** The user's words, in the form and the voice of the place that they take. */
function ownWords(place: Statement, typed: string): Statement {
  const line = typed.replace(/\s*\n\s*/g, " ").trim();
  const text =
    place.form === "row" ? (line.startsWith("|") ? line : `| ${line} |`) : place.form === "title" ? line : typed.trim();
  return { ...place, id: `${place.id}+`, text, key: `\0${text}` };
}

export const isOwnWords = ({ id }: Statement): boolean => id.endsWith("+");

class Overruling {
  readonly decisions = new Map<Statement, Decision>();
  readonly conflicts: Decided["conflicts"][number][] = [];

  constructor(
    private readonly ruled: Decided["decisions"],
    private readonly choices: Choices,
  ) {}

  point(place: Statement, members: readonly Statement[], conflicts: readonly Conflict[]): void {
    const { ruled, choices, decisions } = this;
    const ids = members.flatMap(idsOf);
    const rest = members.filter((one) => !isLeftOut(choices, one));
    const isOpen = choices.has("open", ids);
    if (rest.length === members.length && !isOpen && !choices.has("keep", ids) && !choices.has("reword", ids)) {
      for (const one of members) decisions.set(one, ruled.get(one)!);
      return void this.conflicts.push(...conflicts.map((conflict) => ({ place, conflict })));
    }
    const hasPlace = !isSectionLeftOut(choices, place.file, place.context.headings);
    const [first, ...others] = this.standing(place, rest, hasPlace ? choices.get("reword", ids) : undefined);
    if (!first) return;
    const home = hasPlace && first.form === place.form && haveOneHeader(first, place) ? place : first;
    const shown = members.map((one) => ruled.get(one)!).find(({ action }) => action === "show");
    const said = new Set([first, ...others].map(({ key }) => key));
    for (const one of members) {
      if (isSectionLeftOut(choices, one.file, one.context.headings)) continue;
      const isAside = rest.includes(one) && !said.has(one.key);
      const action = rest.includes(one) ? "drop" : "yield";
      decisions.set(one, isAside ? this.aside(one, first, home, conflicts[0], isOpen) : { action, place: home });
      if (isAside) said.add(one.key);
    }
    decisions.set(first, { ...shown, action: "show", place: home });
    for (const one of others) decisions.set(one, { action: "show", place: one, beside: first });
    const asides = rest.map((one) => decisions.get(one)!.action);
    const settled = asides.some((action) => action === "open" || action === "doubt")
      ? ({ status: "flagged", resolution: "Flagged for review (your choice)", keep: null } as const)
      : ({
          status: "resolved",
          resolution: "Settled (your choice)",
          keep: others.length > 0 ? "both" : first.file,
        } as const);
    this.conflicts.push(...conflicts.map((conflict) => ({ place: home, conflict: { ...conflict, ...settled } })));
  }

  /** What is shown for a point. The first takes its place. */
  private standing(place: Statement, rest: readonly Statement[], typed: string | undefined): Statement[] {
    const rank = (one: Statement) => Number(one === place) * 2 + Number(this.ruled.get(one)!.action === "show");
    const kept = rest.filter((one) => this.choices.has("keep", idsOf(one))).sort((a, b) => rank(b) - rank(a));
    const distinct = [...groupBy(kept, ({ key }) => key).values()].map(([one]) => one!);
    if (typed?.trim()) return [ownWords(place, typed)];
    return distinct.length > 0
      ? distinct
      : [rest.find((one) => this.ruled.get(one)!.action === "show") ?? rest[0] ?? []].flat();
  }

  /** A statement of which the user has said nothing, as when its source has changed since. It is never dropped. */
  private aside(
    one: Statement,
    first: Statement,
    place: Statement,
    conflict: Conflict | undefined,
    isOpen: boolean,
  ): Decision {
    const ruled = this.ruled.get(one)!;
    const holds =
      this.ruled.get(first)?.action === "show" && ruled.action !== "drop" && !(isOpen && ruled.action === "supersede");
    if (holds && ruled.action !== "show") return { ...ruled, place };
    return conflict ? { action: "open", place, conflict } : { action: "fold", place };
  }
}

/** The rules' decisions, with the user's choices over them. A statement that is left out with nothing in its place has none. */
export function overruled(decided: Decided, choices: Choices): Decided {
  if (choices.isEmpty) return decided;
  const overruling = new Overruling(decided.decisions, choices);
  const conflicts = groupBy(decided.conflicts, ({ place }) => place);
  for (const [place, members] of pointsOf(decided))
    overruling.point(place, members, conflicts.get(place)?.map(({ conflict }) => conflict) ?? []);
  return overruling;
}
