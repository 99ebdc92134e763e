import { escapedText, fenced, quoted } from "../../markdown/inline";
import { Note } from "../../markdown/note";
import { sealed, swallows } from "../../statements/sealing";
import { inert, isBoard } from "../../markdown/syntaxes";
import { groupBy } from "../../lists/grouping";
import { lineEndOf } from "../../vault/encoding";
import { noteName } from "../../vault/paths";
import type { Choices } from "../choices/choices";
import { Picks } from "./picks";
import { patched, type Patched } from "./patch";
import { Reconciliation } from "./reconcile";
import { linedOf, type Lined, type Unit } from "./units";

export interface Copy {
  readonly text: string;
  readonly path: string;
}

export interface MergedText {
  readonly text: string;
  readonly decided: Reconciliation;
  /** What gave way and has no callout, since the note is a board. */
  readonly unplaced: readonly string[];
}

/** A wording that gave way, written so that no tool acts on it. */
function framed({ unit }: Patched, text: string, lines: readonly Patched[]): string {
  if (unit.kind === "whole")
    return /^(?:```|~~~|\$\$)/.test(text) ? `\n${text}` : `\n${fenced(text.replaceAll("<%", "<\\%"))}`;
  if (unit.kind === "heading") return `\\${text}`;
  if (unit.kind !== "row") return `${unit.kind === "item" ? "- " : ""}${inert(text).replaceAll("<%", "<\\%")}`;
  let first = lines.findIndex((line) => line.unit === unit);
  while (lines[first - 1]?.unit.kind === "row" && lines[first]!.before === "") first--;
  const [header, rule] = lines.slice(first, first + 2).map((line) => line.raw.slice(line.unit.lead.length));
  return lines[first]!.unit === unit ? text : `\n${header}\n${rule}\n${text}`;
}

/** A text with the fence or comment closed that it ends in. */
function sealedAtEnd(text: string): string {
  const note = new Note("", text);
  const last = note.blocks.at(-1);
  const lines = last ? note.lines.slice(last.start, last.end) : [];
  if (!last || !swallows(last, lines)) return text;
  return text.slice(0, note.offsetOf(last.start)) + `${sealed(last, lines)}\n`.replaceAll("\n", lineEndOf(text));
}

/** What is never closed would take in the other copy's lines, unless both end in it. */
function sealedWhereNeeded(ours: string, theirs: string): [Lined, Lined] {
  const [own, other] = [linedOf(ours), linedOf(theirs)];
  if (own.units.at(-1)?.key === other.units.at(-1)?.key) return [own, other];
  const closed = (text: string, lined: Lined) => (sealedAtEnd(text) === text ? lined : linedOf(sealedAtEnd(text)));
  return [closed(ours, own), closed(theirs, other)];
}

/** Patches our body with theirs. Our properties, and every line that gains nothing, keep their bytes. */
export function mergeText(
  ours: Copy,
  theirs: Copy,
  recency: number,
  base: string | undefined,
  choices: Choices,
): MergedText {
  const [own, other] = sealedWhereNeeded(ours.text, theirs.text);
  const decided = new Reconciliation({
    ours: own.units,
    theirs: other.units,
    base: base === undefined ? undefined : linedOf(base).units,
    recency,
    picks: new Picks(choices, ours.path, theirs.path, other.units),
  });
  const lines = patched(own.units, other.units, decided);
  const eol = lineEndOf(ours.text.includes("\n") ? ours.text : theirs.text);
  const inOurEnds = (text: string) => text.replace(/\r?\n/g, eol);
  const isOnBoard = isBoard(ours.text);
  const waiting: { name: string; text: string }[] = [];
  const callouts = () =>
    [...groupBy(waiting.splice(0), ({ name }) => name)].map(([name, some]) => {
      const title = recency === 0 ? "[!question] May disagree" : "[!quote]- Superseded";
      return inOurEnds(`\n${quoted(`${title}: ${escapedText(name)}\n${some.map(({ text }) => text).join("\n\n")}`)}\n`);
    });
  const opensBlock = (line: Patched, previous: Unit | undefined) =>
    line.unit.opensBlock &&
    (line.isOurs || !isInRegion(lines, line)) &&
    !(line.unit.kind === "item" && previous?.kind === "item");

  const pieces = lines.map((line, at) => {
    const { unit, isOurs, raw, before, lost } = line;
    const above = waiting.length > 0 && opensBlock(line, lines[at - 1]?.unit) ? callouts() : [];
    if (!isOnBoard)
      waiting.push(
        ...lost.map((one) => ({
          name: noteName((one.isOurs ? ours : theirs).path),
          text: framed(line, one.text, lines),
        })),
      );
    const gap = isOurs && before === unit.before ? before : inOurEnds(before);
    return (
      above.join("") +
      (gap || (above.length > 0 ? eol : "")) +
      (isOurs && raw === unit.raw ? raw : inOurEnds(raw)) +
      ((isOurs && unit.end) || eol)
    );
  });
  const body = pieces.join("") + callouts().join("");
  const footer = own.footer || inOurEnds(other.footer);
  const lacksEnd = own.units.at(-1)?.end === "" && !footer;
  const tail = own.tail || (footer && !own.footer ? eol : "");
  const top = own.top && body && !/[\n\uFEFF]$/.test(own.top) ? own.top + eol : own.top;
  return {
    text: top + (lacksEnd ? body.replace(/\r?\n$/, "") : body) + tail + footer,
    decided,
    unplaced: isOnBoard
      ? lines.flatMap(({ lost }) => lost.map((one) => `${one.text} (${noteName((one.isOurs ? ours : theirs).path)})`))
      : [],
  };
}

/** Whether an added line lies inside a block or region of ours, going by our next line. */
const isInRegion = (lines: readonly Patched[], line: Patched): boolean =>
  lines.slice(lines.indexOf(line)).find(({ isOurs }) => isOurs)?.unit.opensBlock === false;
