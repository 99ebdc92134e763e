import { leavesOf } from "../../markdown/blocks";
import type { Span } from "../../markdown/inline";
import { beforeBlockId, BLOCK_ID, Note } from "../../markdown/note";
import { FIELD, isFooter, regionsIn, withoutViewState } from "../../markdown/syntaxes";
import { groupBy } from "../../lists/grouping";
import { cellsOf } from "../../statements/statement";

/** A line of a note, or several that only make sense together, such as code. */
export interface Unit {
  readonly kind: "heading" | "item" | "row" | "line" | "whole";
  /** Its bytes without the last line end, that line end, and the blank lines above it. */
  readonly raw: string;
  readonly end: string;
  readonly before: string;
  /** From 0. */
  readonly line: number;
  /** Quote marks, indent and marker; then a task's state, what it says, and its block id. */
  readonly lead: string;
  readonly box: string;
  readonly words: string;
  readonly id: string;
  /** Equal whatever its marker, state, id and spacing. */
  readonly key: string;
  /** What makes it the same line whatever its value: a field's key, or a row's first cell. */
  name?: string;
  /** Headings lie above zero, paragraphs at it, and items beneath. */
  readonly depth: number;
  /** The item, heading, card or table header that it stands under. */
  readonly parent?: Unit;
  /** Whether something of ours could go right above it. */
  readonly opensBlock: boolean;
}

export interface Lined {
  /** The properties, as they are. */
  readonly top: string;
  readonly units: readonly Unit[];
  /** Blank lines at the end, and the footer that another tool keeps there. */
  readonly tail: string;
  readonly footer: string;
}

const LEAD = /^((?: {0,3}> ?)*)([ \t]*)((?:[-+*]|\d{1,9}[.)])(?:[ \t]+|$))?/;
/** A checkbox, or Logseq's word for one. */
const BOX = /^(?:\[.\]|TODO|DOING|DONE|LATER|NOW|WAITING|CANCELL?ED)(?: |$)/;
/** A line of which a card or a task has one. */
const SINGLE = /^(?:<!--SR:|SCHEDULED:|DEADLINE:)/;
/** Tasks adds these dates when a box is ticked or cancelled. */
const CLOSED_ON = / ?(?:[✅❌] ?\d{4}-\d\d-\d\d|\[(?:completion|cancelled):: [\d-]+\])/gu;

export const keyOfWords = (words: string): string =>
  withoutViewState(words)
    .replace(CLOSED_ON, "")
    .replace(/^(\[![^\]]+\])[-+]/, "$1")
    .replace(/\s+/g, " ")
    .trim();

export const widthOf = (indent: string): number => indent.replaceAll("\t", "    ").length;
export const leadParts = (lead: string): { quote: string; indent: string; marker: string } => {
  const [, quote = "", indent = "", marker = ""] = LEAD.exec(lead) ?? [];
  return { quote, indent, marker };
};

function partsOf(raw: string, kind: Unit["kind"]): Pick<Unit, "lead" | "box" | "words" | "id" | "key" | "name"> {
  if (kind === "whole") return { lead: "", box: "", words: raw, id: "", key: raw.replace(/^[ \t>]+|[ \t\r]+$/gm, "") };
  const lead = LEAD.exec(raw)![0];
  const box = kind === "item" ? (BOX.exec(raw.slice(lead.length))?.[0] ?? "") : "";
  const rest = raw.slice(lead.length + box.length);
  const id = rest.trim().startsWith("^") ? "" : (BLOCK_ID.exec(rest)?.[1] ?? "");
  const words = id ? beforeBlockId(rest) : rest;
  const cells = kind === "row" ? cellsOf(words).map((cell) => cell.replace(/^:?-+:?$/, "-")) : undefined;
  const name = cells ? `|${cells[0]}` : (SINGLE.exec(words)?.[0] ?? FIELD.exec(words)?.[1]?.toLowerCase());
  return { lead, box, words, id, key: cells?.join("|") ?? keyOfWords(words), name };
}

/** By first line: the blocks and regions that are never taken apart. */
function wholesIn(note: Note, regions: readonly (Span & { takesLines: boolean })[]): Map<number, number> {
  const blocks = leavesOf(note.blocks).filter(
    ({ kind, start, end }) =>
      kind === "code" ||
      kind === "math" ||
      (kind === "comment" && end - start > 1) ||
      (kind === "heading" && end - start > 1) ||
      (kind === "paragraph" && note.lines.slice(start, end).some((line) => /^\?\??$/.test(line))),
  );
  const ends = new Map<number, number>();
  for (const { start, end } of [...blocks, ...regions.filter(({ takesLines }) => !takesLines)])
    ends.set(start, Math.max(end, ends.get(start) ?? 0));
  return ends;
}

/** A note as units. Joined again, they are its very bytes. */
export function linedOf(text: string): Lined {
  const note = new Note("", text);
  const { lines, blocks, bodyLine } = note;
  const bytes = (from: number, to: number) => text.slice(note.offsetOf(from), note.offsetOf(to));
  const last = blocks.at(-1);
  const stop = last?.kind === "comment" && isFooter(lines[last.start]!) ? last.start : lines.length;
  const regions = regionsIn(lines, blocks);
  const wholes = wholesIn(note, regions);
  const [kinds, starts] = [new Map<number, Unit["kind"]>(), new Set<number>()];
  for (const { kind, start, end } of leavesOf(blocks))
    for (let line = start; line < end && (kind === "table" || kind === "heading"); line++)
      kinds.set(line, kind === "table" ? "row" : "heading");
  blocks.forEach(({ kind, start }, at) => (kind !== "comment" || blocks[at - 1]?.end !== start) && starts.add(start));
  for (const { start, end } of regions) for (let line = start + 1; line < end; line++) starts.delete(line);

  const units: Unit[] = [];
  const above: Unit[] = [];
  let from = bodyLine;
  for (let line = bodyLine; line < stop; line++) {
    if (!lines[line]!.trim()) continue;
    let to = wholes.get(line) ?? line + 1;
    for (let inner = line + 1; inner < to; inner++) to = Math.max(to, wholes.get(inner) ?? 0);
    const [, raw = "", end = ""] = /^([^]*?)(\r?\n)?$/.exec(bytes(line, to)) ?? [];
    const { indent, marker } = leadParts(raw);
    const kind = wholes.has(line) ? "whole" : (kinds.get(line) ?? (marker ? "item" : "line"));
    const level = kind === "heading" ? (/#+/.exec(raw)?.[0].length ?? 1) : 0;
    const isBeside = (other: Unit) =>
      other.kind === "heading"
        ? level > 0 && other.depth + 7 >= level
        : level > 0 || widthOf(leadParts(other.lead).indent) >= widthOf(indent);
    while (above.length > 0 && isBeside(above.at(-1)!)) above.pop();
    // A schedule belongs to the card above it, and a row to its header.
    const previous = from === line ? units.at(-1) : undefined;
    const header =
      kind === "row" && previous?.kind === "row" && (previous.parent?.kind === "row" ? previous.parent : previous);
    const parent = header || (raw.trimStart().startsWith("<!--SR:") && previous) || above.at(-1);
    const depth = level ? level - 7 : parent?.kind === "item" ? parent.depth + 1 : Number(kind === "item");
    const unit: Unit = {
      kind,
      raw,
      end,
      before: bytes(from, line),
      line,
      ...partsOf(raw, kind),
      depth,
      parent,
      opensBlock: starts.has(line),
    };
    units.push(unit);
    if (kind === "heading" || kind === "item") above.push(unit);
    [from, line] = [to, to - 1];
  }
  // A key that comes several times, as "expense::" may, does not tell which line is which.
  for (const siblings of groupBy(units, ({ parent }) => parent).values())
    for (const same of groupBy(siblings, ({ name }) => name).values())
      if (same.length > 1) for (const unit of same) unit.name = undefined;
  return {
    top: text.slice(0, note.offsetOf(bodyLine)),
    units,
    tail: bytes(from, stop),
    footer: text.slice(note.offsetOf(Math.max(stop, from))),
  };
}
