import { leavesOf } from "../../markdown/blocks";
import { visibleText } from "../../markdown/inline";
import { isExternal } from "../../markdown/links";
import type { Note } from "../../markdown/note";
import { wordsOf } from "../../markdown/words";
import { withoutComments } from "../../tracking/comment-spans";
import { fileName } from "../../vault/paths";
import { counted, shortened } from "../../vault/phrases";
import { InputError } from "../../vault/problem";

// This reads the finished text and knows nothing of the plan or of how the merge splits sentences.

export interface Loss {
  readonly file: string;
  readonly line: number;
  readonly text: string;
}

const OURS =
  /<!-- (?:BROKEN|SOURCE|CONFLICT RESOLVED):.{0,4000}?-->|\[\[[^[\]]{1,500}\|⁽[⁰¹²³⁴-⁹]+⁾\]\]|\[⁽[⁰¹²³⁴-⁹]+⁾\]\([^)]*\)|⁽[⁰¹²³⁴-⁹]+⁾/g;
const BLOCK_MARKS = /^(?:[\s>]|[-+*](?=\s)|\d{1,9}[.)](?=\s|$))+/;
/** It shows another note's words, under whatever name that note has by now. */
const NOTE_EMBED = /!\[\[[^[\].#|]{0,500}(?:\.md)?(?:[#|][^[\]]{0,500})?\]\]/g;
const CLAUSE_END = /[|。！？；：]|[.!?;:][*_"')\]]*(?:\s|$)/;

/** A line without what a merge may respell: list numbers, link targets and labels. Signs that carry meaning become words. */
function respelled(line: string): string {
  if (!line) return line;
  return withoutComments(line)
    .replace(OURS, "")
    .replace(BLOCK_MARKS, "")
    .replace(NOTE_EMBED, " | ")
    .replace(/^\[[^^[\]][^[\]]*\]:\s*(<[^<>]*>|\S*)/, (_, target: string) =>
      isExternal(target.replace("<", "")) ? target : "",
    )
    .replace(/^\\?\[(.)\] (?=\s*\S)/, (_, state: string) => (state === " " ? "opentask " : "closedtask "))
    .replace(
      /\[\[((?:[^[\]|]|\[[^[\]]*\]){1,500})(?:\|([^[\]]{0,500}))?\]\]/g,
      (_, target: string, label?: string) => ` ${label ?? target.replace(/^[^#]*/, fileName)} `,
    )
    .replace(/\]\(\s*(<[^<>]{0,2000}>|(?:[^\s()]|\([^\s()]{0,200}\)){0,2000})/g, (whole, target: string) =>
      isExternal(target.replace("<", "")) ? whole : "] ",
    )
    .replace(/\b(src|href)="(?![a-z]+:)[^"]*"/g, "$1")
    .replace(/\[\^[^[\]]{1,200}\]|\]\[[^[\]]{0,200}\]|(^|\s)\^[\w-]+\s*$/g, " ")
    .replace(/(^|[\s(])[-−](?=\d)/g, "$1minus ");
}

const spelled = (text: string): string => wordsOf(text).join(" ");

/** Code without the indent and quote marks of the blocks around it. */
const codeLines = (lines: readonly string[]): string[] =>
  lines.map((line) => line.replace(BLOCK_MARKS, "").trimEnd()).filter(Boolean);

/** A finished note, ready to be asked whether it says something. */
export class Reading {
  /** How often the note says each clause, less how often it has been asked for. */
  private readonly clauses = new Map<string, number>();
  /** The clauses asked for that the note says fewer times than its sources do. */
  repeats = 0;
  private readonly words: string;
  private readonly code: string;
  private readonly headings: string;

  constructor(note: Note) {
    const body = note.lines.slice(note.bodyLine);
    const lines = body.map(respelled);
    for (const line of lines) {
      for (const words of line.split(CLAUSE_END).map(spelled))
        this.clauses.set(words, (this.clauses.get(words) ?? 0) + 1);
    }
    this.words = ` ${spelled(lines.join("\n"))} `;
    this.code = `\n${codeLines(body).join("\n")}\n`;
    this.headings = ` ${spelled(
      body
        .filter((line) => /#|^> \d/.test(line))
        .map(visibleText)
        .join("\n"),
    )} `;
  }

  says(clause: string): boolean {
    const words = spelled(clause);
    const left = this.clauses.get(words) ?? (this.words.includes(` ${words} `) ? 1 : undefined);
    if (!words || left === undefined) return !words;
    this.clauses.set(words, left - 1);
    if (left <= 0) this.repeats++;
    return true;
  }

  hasHeading(heading: string): boolean {
    const plain = heading.replace(/^[*_]*\d{1,2}[.)] /, "");
    return (
      this.says(respelled(plain)) ||
      this.says(visibleText(plain)) ||
      this.headings.includes(` ${spelled(visibleText(plain))} `)
    );
  }

  hasCode(lines: readonly string[]): boolean {
    return this.code.includes(`\n${codeLines(lines).join("\n")}\n`);
  }
}

/** Checks each clause, cell, heading and code block of a source against the note that was made from it. */
export function checkCompleteness(source: Note, reading: Reading): { checked: number; lost: Loss[] } {
  const lost: Loss[] = [];
  let checked = 0;
  const expect = (isKept: boolean, line: number, text: string) => {
    checked++;
    if (!isKept) lost.push({ file: source.path, line: line + 1, text: text.trim() });
  };
  const special = new Map(
    leavesOf(source.blocks)
      .filter(({ kind }) => kind === "code" || kind === "heading")
      .map((block) => [block.start, block]),
  );
  for (let line = source.bodyLine; line < source.lines.length; line++) {
    const block = special.get(line);
    if (!block) {
      for (const clause of respelled(source.lines[line] ?? "").split(CLAUSE_END)) {
        if (/[\p{L}\p{N}]/u.test(clause)) expect(reading.says(clause), line, clause);
      }
      continue;
    }
    const lines = source.lines.slice(block.start, block.end);
    if (block.heading) {
      // Lines above an underline make one heading, and may be kept as the lines that they were.
      const isKept =
        reading.hasHeading(withoutComments(block.heading.text)) ||
        (lines.length > 2 && reading.says(lines.slice(0, -1).map(respelled).join("\n")));
      expect(isKept, line, block.heading.text);
    } else if (codeLines(lines).length > 0) expect(reading.hasCode(lines), line, lines.join("\n"));
    line = block.end - 1;
  }
  return { checked, lost };
}

export class LossError extends InputError {
  constructor(
    path: string,
    readonly lost: readonly Loss[],
  ) {
    const example = `${lost[0]?.file}:${lost[0]?.line}: ${shortened(lost[0]?.text ?? "", 80)}`;
    super(`${path} would lose ${counted(lost.length, "statement")}, such as ${example}`, "INCOMPLETE");
  }
}

/** The gate before every write of merged text. */
export function assertComplete(sources: readonly Note[], merged: Note): void {
  const reading = new Reading(merged);
  const lost = sources.flatMap((source) => checkCompleteness(source, reading).lost);
  if (lost.length > 0) throw new LossError(merged.path, lost);
}
