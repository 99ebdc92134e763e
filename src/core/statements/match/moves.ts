import { claimIn, type Context, type Statement } from "../statement";
import { areApart } from "../subjects";
import type { Match } from "./match";
import type { Pairing } from "./pairing";
import type { Pool } from "./pool";

const placeOf = ({ headings, label }: Context): string => `${headings.join("\n")}\t${label}`;

function namesOf(a: Context, b: Context): [string, string] {
  const nameOf = ({ label, headings }: Context) =>
    (a.label === b.label ? (headings.at(-1) ?? "") : label).split("\n", 1)[0]!;
  return [nameOf(a), nameOf(b)];
}

/** Items that two notes with the same two lists have in different ones: a tablet under "Morning", and under "Evening". */
export function movedItems(pairing: Pairing, pool: Pool, isEdit: boolean): [Statement, Match][] {
  const placesIn = (statements: readonly Statement[]) => new Set(statements.map(({ context }) => placeOf(context)));
  const items = pairing.unpaired.filter(
    (one) => one.context.list && !one.context.parent && pool.twinsOf(one).length === 1,
  );
  if (items.length === 0) return [];
  const [own, earlier] = [placesIn(pairing.note.statements), placesIn(pool.members)];
  return items.flatMap((item): [Statement, Match][] => {
    const host = pool.twinsOf(item)[0]!;
    const haveBoth = own.has(placeOf(host.context)) && earlier.has(placeOf(item.context));
    if (!pairing.isFree(host) || !haveBoth || placeOf(item.context) === placeOf(host.context) || !areApart(item, host))
      return [];
    const difference = {
      kind: "setting",
      subject: claimIn(item).text,
      sides: namesOf(host.context, item.context),
      isSure: false,
    } as const;
    return [[item, { relation: "disagrees", host, difference, isEdit }]];
  });
}
