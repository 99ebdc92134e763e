import { hasCjk } from "../../language/scan";
import { isParsedLine } from "../../markdown/syntaxes";
import type { Part } from "../../statements/part";
import { isLeadIn, refersBack, type Statement } from "../../statements/statement";
import { endsSentence, isPiece, type Piece } from "./piece";
import type { Places } from "./places";

/** A paragraph with this share of its words said already is the same paragraph, with additions. */
const MOSTLY_SAID = 0.4;

/** Sentences that follow each other, and the sentence of their paragraph that tells where they go. */
interface Run {
  readonly statements: Statement[];
  readonly after?: Statement;
  before?: Statement;
}

function runsOf({ statements }: Part, places: Places): Run[] {
  const runs: Run[] = [];
  statements.forEach((statement, at) => {
    const previous = statements[at - 1];
    const continues = previous !== undefined && places.stands(previous);
    if (places.stands(statement)) {
      if (continues) runs.at(-1)!.statements.push(statement);
      else runs.push({ statements: [statement], after: previous });
    } else if (continues) runs.at(-1)!.before = statement;
  });
  return runs;
}

/** Where in which paragraph a run can stand without changing what its neighbours say. */
function spotFor({ statements, after, before }: Run, places: Places): { piece: Piece; at: number } | undefined {
  const neighbour = after ?? before;
  const piece = places.pieceSaying(neighbour);
  if (!neighbour || piece?.part.kind !== "paragraph") return undefined;
  // A list item takes no sentence from a paragraph of prose.
  if (piece.entries[0]?.shown.context.list && !statements[0]!.context.list) return undefined;
  const { entries } = piece;
  // A field has a line to itself, and a task takes nothing after it.
  const isParsed = [...statements, ...entries.map(({ shown }) => shown)].some(({ text }) => isParsedLine(text));
  if (isParsed && (isPiece(piece.holder) || !statements[0]!.gap.includes("\n"))) return undefined;
  const host = places.hostOf(neighbour);
  let at = entries.findIndex(({ place }) => place === host) + (after ? 1 : 0);
  // It follows the sentence on the same point, where that is the next.
  while (entries[at] && statements.some((one) => places.hostOf(one) === entries[at]!.place)) at++;
  // A paragraph keeps its opening, and "It" stays behind the sentence that it refers to.
  if (at === 0) at = 1;
  while (entries[at] && refersBack(entries[at]!.shown)) at++;
  const [previous, first, last] = [entries[at - 1]!.shown, statements[0]!, statements.at(-1)!];
  const isOwnLine = first.gap.includes("\n");
  if (isLeadIn(previous.text) || isLeadIn(last.text) || !(isOwnLine || endsSentence(previous.text))) return undefined;
  const next = entries[at];
  return !next || next.gap.includes("\n") || endsSentence(last.text) ? { piece, at } : undefined;
}

/** Puts a paragraph's new sentences into the paragraph that says the rest. Gives that one, if they all fit. */
export function inlined(part: Part, places: Places, isNear: (piece: Piece) => boolean): Piece | undefined {
  if (places.saidShare(part) < MOSTLY_SAID) return undefined;
  const runs = runsOf(part, places);
  const spots = runs.map((run) => spotFor(run, places));
  if (!spots.every((spot) => spot && isNear(spot.piece))) return undefined;
  // From the last, so that the earlier spots stay where they are.
  const placed = runs.map((run, index) => ({ run, ...spots[index]! })).reverse();
  for (const { run, piece, at } of placed.sort((a, b) => b.at - a.at)) {
    const entries = run.statements.map((statement) => places.enter(statement, piece));
    const first = entries[0]!;
    first.gap ||= hasCjk(first.shown.text.slice(0, 1)) ? "" : " ";
    piece.entries.splice(at, 0, ...entries);
  }
  return spots.at(-1)?.piece;
}
