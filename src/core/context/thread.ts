import { fenced } from "../markdown/inline";
import { Note } from "../markdown/note";
import { lineEndOf } from "../vault/encoding";
import { InputError } from "../vault/problem";
import type { Message } from "../workspace/model";
import { withoutHidden } from "../workspace/readable";

export interface Turn {
  readonly role: "user" | "assistant" | "summary";
  readonly content: string;
}

const HEADINGS = { user: "## User", assistant: "## Assistant", summary: "## Summary" } as const;
const ROLE_HEADING = /^(user|assistant|summary)(?::| \([^()]*\))?$/i;
const ROLE_LABEL = /^\*\*(user|assistant)(?::\*\*|\*\*:)/i;
/** The language of a fence that only wraps a turn, and is no part of it. */
const VERBATIM = "verbatim";

/** Where each turn opens, and the line and column at which its text starts. */
function openingsIn(note: Note): { role: string; start: number; line: number; column: number }[] {
  let style: "headings" | "labels" | undefined;
  let level = Infinity;
  return note.blocks.flatMap(({ kind, heading, start, end }) => {
    const role = ROLE_HEADING.exec(heading?.text ?? "")?.[1]?.toLowerCase();
    if (heading && role) {
      // A summary below a turn's own heading is part of that turn.
      if (role === "summary" && heading.level > level) return [];
      if (role !== "summary") [style, level] = [style ?? "headings", Math.max(heading.level, 2)];
      return [{ role, start, line: end, column: 0 }];
    }
    // In a thread of headings, a line such as `**User:** admin` is something that was said.
    if (kind !== "paragraph" || style === "headings") return [];
    return note.lines.slice(start, end).flatMap((text, at) => {
      const [label = "", named] = ROLE_LABEL.exec(text) ?? [];
      if (named) style = "labels";
      return named ? [{ role: named, start: start + at, line: start + at, column: label.length }] : [];
    });
  });
}

function contentOf(written: string): string {
  const lines = written.trim().split("\n");
  const fence = /^`{3,}/.exec(lines[0] ?? "")?.[0] ?? "";
  const isWrapped = fence && lines[0] === fence + VERBATIM && lines.indexOf(fence) === lines.length - 1;
  return isWrapped ? lines.slice(1, -1).join("\n") : withoutHidden(written).trim();
}

function turnsIn(note: Note): Turn[] {
  const openings = openingsIn(note);
  return openings
    .map(({ role, line, column }, at) => ({
      role: role.toLowerCase() as Turn["role"],
      content: contentOf(note.slice({ start: line, end: openings[at + 1]?.start ?? note.lines.length }).slice(column)),
    }))
    .filter(({ content }) => content);
}

export function readThread(note: Note): { messages: Message[]; summaries: string[] } {
  const turns = turnsIn(note);
  return {
    messages: turns.flatMap(({ role, content }) => (role === "summary" ? [] : [{ role, content }])),
    summaries: turns.filter(({ role }) => role === "summary").map(({ content }) => content),
  };
}

const readsAs = (text: string, turns: readonly Turn[]): boolean =>
  JSON.stringify(turnsIn(new Note("", text))) === JSON.stringify(turns);

/** A turn stays Markdown if it reads back as itself and leaves nothing open. Otherwise it is fenced, and so inert. */
function written(turn: Turn): string {
  const plain = `${HEADINGS[turn.role]}\n\n${turn.content}\n`;
  const isInert =
    !/golden-master:|%%|<!--/.test(plain) &&
    !plain.split("\n").some((line) => ROLE_LABEL.test(line)) &&
    plain.split("$$").length % 2 === 1;
  if (isInert && readsAs(`${plain}\n${plain}`, [turn, turn])) return plain;
  return `${HEADINGS[turn.role]}\n\n${fenced(turn.content, VERBATIM)}\n`;
}

/** Appends turns to a thread's text, first closing any block that the text leaves open. */
export function withTurns(text: string, turns: readonly Turn[]): string {
  const added = turns
    .map(({ role, content }) => ({ role, content: content.replace(/\r\n?/g, "\n").trim() }))
    .filter(({ content }) => content);
  if (added.length === 0) return text;
  const lineEnd = lineEndOf(text);
  const ended = !text || text.endsWith("\n") ? text : text + lineEnd;
  const tail = added.map(written).join("\n").replaceAll("\n", lineEnd);
  for (const closer of ["", new Note("", text).blocks.at(-1)?.fence ?? "-->", "%%", "$$", "</pre>"]) {
    const before = closer ? ended + closer + lineEnd : ended;
    const after = before + (!before || before.endsWith(`\n${lineEnd}`) ? "" : lineEnd) + tail;
    if (readsAs(after, [...turnsIn(new Note("", before)), ...added])) return after;
  }
  throw new InputError("The thread leaves a block open, which would swallow a new turn. Close it and try again.");
}
