import type { Note } from "../../markdown/note";
import { describeDifference, type Difference } from "../../statements/compare/difference";
import { outwardClues } from "../../statements/kinds/clues";
import { traitsOf } from "../../statements/kinds/traits";
import { verdictOn } from "../../statements/kinds/verdict";
import { matchNotes } from "../../statements/match/match-notes";
import { statedNoteOf } from "../../statements/stated-note";
import { claimIn, type Statement } from "../../statements/statement";

/** A web or mail address, a phone number or a day, of which a record has its own. */
const PARTICULAR = /[\w.+-]+@[\w-]+\.[\w.-]+|\+?\d[\d ()/-]{5,}\d/g;

function ownOf(a: readonly string[], b: readonly string[]): [string, string] | undefined {
  const [own, other] = [a.find((one) => !b.includes(one)), b.find((one) => !a.includes(one))];
  return own !== undefined && other !== undefined ? [own, other] : undefined;
}

/** A tick, a move, another wording and a changed command are what editing does to a copy. They make no other record. */
function isRevision(statement: Statement, host: Statement, { kind, sides }: Difference): boolean {
  const isInCode = kind === "setting" && (statement.form === "code" || statement.text.includes(`\`${sides[1]}\``));
  return isInCode || kind === "task" || kind === "order" || kind === "wording" || statement.key === host.key;
}

function conflictBetween(a: Note, b: Note): string | undefined {
  for (const [statement, match] of matchNotes([statedNoteOf(a), statedNoteOf(b)])) {
    if (match.relation === "same") continue;
    if (match.relation === "disagrees" && !isRevision(statement, match.host, match.difference))
      return `They disagree. ${describeDifference(match.difference)}.`;
    const [ours, theirs] = [match.host, statement].map((one) => [
      ...(one.text.match(PARTICULAR) ?? []),
      ...(one.text.includes("](") ? [] : claimIn(one).addresses),
    ]);
    const own = ownOf(ours!, theirs!);
    if (own) return `One has ${own[0]} where the other has ${own[1]}.`;
  }
  return undefined;
}

/** Why two alike notes may be two records, so that someone should look before they are merged. */
export function doubtAbout(a: Note, b: Note, arePeople = false): string | undefined {
  const unsettled = [a, b].find(({ conflictLine }) => conflictLine !== undefined);
  if (unsettled) return `${unsettled.path} holds Git's conflict markers.`;
  const [x, y] = [traitsOf(a), traitsOf(b)];
  const field = outwardClues(x, y).find(({ reason }) => reason.startsWith("Each has another"));
  if (field) return field.reason;
  const embedsOf = ({ links }: Note) => links.flatMap(({ embed, path }) => (embed ? path.replace(/^.*\//, "") : []));
  const embeds = ownOf(embedsOf(a), embedsOf(b));
  if (embeds) return `One shows ${embeds[0]}, and the other ${embeds[1]}.`;
  const contacts = arePeople && ownOf(a.text.match(PARTICULAR) ?? [], b.text.match(PARTICULAR) ?? []);
  if (contacts) return `One has ${contacts[0]}, and the other ${contacts[1]}.`;
  const verdict = arePeople ? undefined : verdictOn(a, b);
  return verdict?.kind === "siblings" ? verdict.reason : conflictBetween(a, b);
}
