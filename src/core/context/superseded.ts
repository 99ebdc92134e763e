import { foldsIn } from "../workspace/folds";
import { spelled } from "../consolidation/verify/spelling";
import { leavesOf, parseBlocks, type Block } from "../markdown/blocks";
import { linksIn } from "../markdown/links";
import type { Note } from "../markdown/note";
import { sentenceSpans } from "../language/sentences";
import { wordsOf } from "../language/tokens";
import { applySplices } from "../vault/edits";
import { noteName } from "../vault/paths";

/** A statement that lost a conflict. Both fields are keys. */
export interface Superseded {
  readonly source: string;
  readonly statement: string;
}

const MARKERS = /^[\s>]*(?:(?:[-+*]|\d+[.)]) +)?(?:\\?\[.\] |\d+\\\. )?/;
const OBSERVATION = /^[\s>]*[-+*] \[\w+\] /;

const keyOf = (text: string): string => spelled(text.replace(MARKERS, ""));

export const sourceKeyOf = (path: string): string => wordsOf(noteName(path)).join(" ");

/** The statements of a block by their offsets in its text: rows below a header, whole code, or sentences. */
function statementSpans({ kind }: Block, text: string): { start: number; end: number }[] {
  if (kind === "table")
    return [...text.matchAll(/.+\n?/g)]
      .slice(2)
      .map(({ index, 0: row }) => ({ start: index, end: index + row.length }));
  if (kind !== "paragraph") return [{ start: 0, end: text.length }];
  const marker = MARKERS.exec(text)?.[0].length ?? 0;
  return sentenceSpans(text.slice(marker)).map(({ start, end }) => ({ start: start + marker, end: end + marker }));
}

function keysIn(lines: readonly string[]): string[] {
  return leavesOf(parseBlocks(lines)).flatMap((block) => {
    const text = lines.slice(block.start, block.end).join("\n");
    return statementSpans(block, text).flatMap(({ start, end }) => keyOf(text.slice(start, end)) || []);
  });
}

export function supersededIn(note: Note): Superseded[] {
  return foldsIn(note.blocks, note.lines).flatMap(({ block, isSuperseded, version }) => {
    if (!isSuperseded) return [];
    const [title = "", ...rest] = note.lines.slice(block.start, block.end);
    const from = (name: string, lines: readonly string[]) =>
      keysIn(lines).map((statement) => ({ source: sourceKeyOf(name), statement }));
    if (block.kind === "quote")
      return from(
        linksIn(title)[0]?.path ?? "",
        rest.map((line) => line.replace(/^(?:\s*>)+ ?/, "")),
      );
    const text = note.slice(block).replace(OBSERVATION, "");
    const ending = /(?: #[^\s#]+)? \(([^()]*)\)$/.exec(text);
    const lines = version ? note.slice(version) : text.slice(0, ending?.index);
    return from(ending?.[1] ?? "", lines.split("\n"));
  });
}

/** Takes the given statements out of a source's lines, which keep their numbers. */
export function removeStatements(lines: string[], blocks: readonly Block[], keys: ReadonlySet<string>): void {
  for (const block of leavesOf(blocks)) {
    const text = lines.slice(block.start, block.end).join("\n");
    const splices = statementSpans(block, text)
      .filter(({ start, end }) => keys.has(keyOf(text.slice(start, end))))
      .map((span) => ({ ...span, text: text.slice(span.start, span.end).replace(/[^\n]+/g, "") }));
    if (splices.length === 0) continue;
    applySplices(text, splices)
      .split("\n")
      .forEach((line, at) => (lines[block.start + at] = line.replace(MARKERS, "").trim() ? line.trimEnd() : ""));
  }
}
