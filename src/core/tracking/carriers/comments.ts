import { leavesOf } from "../../markdown/blocks";
import { literalSpans, masked, type Span } from "../../markdown/inline";
import { BLOCK_ID, Note } from "../../markdown/note";
import { applySplices, type Splice } from "../../vault/edits";
import { InputError } from "../../vault/problem";
import { shortChecksum, trackedText } from "../checksum";
import { commentSpans } from "../comment-spans";
import { splitSourcePath, withAnchor, type CarrierUpdate, type Declaration, type SourceRecord } from "./declaration";

interface Comment extends Span {
  readonly role: string;
  readonly fields: ReadonlyMap<string, string>;
}

/** A comma would split a list of paths and `-->` would end the comment, so both are written as in a URL. */
const written = (path: string, special: RegExp): string => path.replace(special, encodeURIComponent);
const pathText = (path: string): string => written(path, /%(?=2C|3E|25|3A)|[>:]/g);
const listedText = (path: string): string => written(path, /%(?=2C|3E|25|3A)|[>:,]/g);
const readPath = (text: string): string => text.trim().replace(/%(2C|3E|25|3A)/g, decodeURIComponent);

/** The note's Golden Master comments. One inside code is an example, and is left out. */
export function commentsOf(note: Note): Comment[] {
  const spans = commentSpans(note.text).filter(({ start }) => start >= note.frontmatter.end);
  if (spans.length === 0) return [];
  const code = leavesOf(note.blocks).flatMap((block): Span[] => {
    const [start, end] = [note.offsetOf(block.start), note.offsetOf(block.end)];
    if (block.kind === "code") return [{ start, end }];
    const inline = literalSpans(note.text.slice(start, end)).filter(({ kind }) => kind === "code");
    return inline.map((span) => ({ start: start + span.start, end: start + span.end }));
  });
  const outsideCode = masked(note.text, code);
  return spans
    .filter(({ start }) => outsideCode[start] === "<")
    .map((span) => {
      const inner = note.text.slice(note.text.indexOf(":", span.start) + 1, span.end - 3);
      const [role = "", ...rest] = inner.split(/\s(source|source_checksum|derived_at|checksum|derived):/);
      const fields = new Map(rest.flatMap((key, at) => (at % 2 ? [] : [[key, rest[at + 1]?.trim() ?? ""] as const])));
      return { ...span, role: role.trim(), fields };
    });
}

const derivedComments = (comments: readonly Comment[]) => comments.filter(({ role }) => role !== "source");

const listedIn = (comment: Comment): string[] =>
  (comment.fields.get("derived") ?? "")
    .replace(/^\[|\]$/g, "")
    .split(",")
    .map(readPath)
    .filter(Boolean);

export function readComments(note: Note): { declarations: Declaration[]; listed: string[] } {
  const comments = commentsOf(note);
  const declarations = derivedComments(comments).map(({ role, fields, start }, index): Declaration => {
    const source = readPath(fields.get("source") ?? "");
    return {
      carrier: "comments",
      ...splitSourcePath(source),
      index,
      line: note.lineAt(start) + 1,
      stored: fields.get("source_checksum") || undefined,
      derivedAt: fields.get("derived_at"),
      fault:
        role === "derived" && source
          ? undefined
          : "A golden-master comment must be `source`, or `derived` with a source: path.",
    };
  });
  return { declarations, listed: comments.filter(({ role }) => role === "source").flatMap(listedIn) };
}

export function derivedComment({ target, anchor, checksum }: SourceRecord, day: string | undefined): string {
  const fields = [
    `source:${pathText(withAnchor(target, anchor))}`,
    ...(checksum ? [`source_checksum:${checksum}`] : []),
    ...(day ? [`derived_at:${day}`] : []),
  ];
  return `<!-- golden-master:derived ${fields.join(" ")} -->`;
}

export const sourceComment = (checksum: string, derived: readonly string[]): string =>
  `<!-- golden-master:source checksum:${shortChecksum(checksum)} derived:[${derived.map(listedText).join(",")}] -->`;

export function writeComments(note: Note, { revised, added, today }: CarrierUpdate): string {
  const { declarations } = readComments(note);
  const splices = derivedComments(commentsOf(note)).flatMap(({ start, end }, index): Splice[] => {
    const [revision, old] = [revised.get(index), declarations[index]];
    if (revision === undefined || !old) return [];
    if (revision === null) return [{ start, end, text: "" }];
    const checksum = revision.checksum ? shortChecksum(revision.checksum) : (old.stored ?? "");
    return [
      {
        start,
        end,
        text: derivedComment({ ...old, ...revision, checksum }, revision.checksum ? today : old.derivedAt),
      },
    ];
  });
  const text = applySplices(note.text, splices);
  const fresh = added.map((record) => derivedComment({ ...record, checksum: shortChecksum(record.checksum) }, today));
  return fresh.length === 0 ? text : withComment(new Note(note.path, text), fresh.join(""));
}

/** Rewrites the source comment's list. It is added only if `create` is set, and goes when the list is empty. */
export function writeSourceComment(
  note: Note,
  checksum: string,
  revise: (listed: string[]) => string[],
  create: boolean,
): string {
  const existing = commentsOf(note).find(({ role }) => role === "source");
  const listed = [...new Set(revise(existing ? listedIn(existing) : []))];
  const text = listed.length > 0 ? sourceComment(checksum, listed) : "";
  if (existing) return applySplices(note.text, [{ ...existing, text }]);
  return create && text ? withComment(note, text) : note.text;
}

const MAX_PLACES = 30;

/** A new line would change the note's checksum, so the comment takes a blank line that is there, or ends a line. */
function withComment(note: Note, comment: string): string {
  const { blocks, lines } = note;
  const afterTitle = blocks.filter((block) => block.start >= (note.titleSection?.start ?? 0));
  const gaps = afterTitle.flatMap((block, index) => {
    const next = afterTitle[index + 1];
    const isBlank = block.end < lines.length && block.end !== next?.start;
    // These need the blank line, or would take the comment for their own text.
    const needsGap = block.kind === "html" || next?.kind === "table" || /^\s|^\^/.test(lines[next?.start ?? -1] ?? "");
    return isBlank && !needsGap ? note.offsetOf(block.end) : [];
  });
  const lineEnds = leavesOf(blocks)
    .filter(({ kind, end }) => (kind === "paragraph" || kind === "heading") && !BLOCK_ID.test(lines[end - 1] ?? ""))
    .sort((a, b) => Number(a.kind === "heading") - Number(b.kind === "heading"))
    .map(({ end }) => note.offsetOf(end - 1) + (lines[end - 1] ?? "").trimEnd().length);
  const before = commentsOf(note);
  const places = [
    ...before.map(({ end }) => end),
    ...gaps.slice(0, MAX_PLACES),
    ...lineEnds.slice(0, MAX_PLACES),
    note.text.length,
  ];
  const tracked = trackedText(note);
  for (const at of places) {
    const tried = new Note(note.path, note.text.slice(0, at) + comment + note.text.slice(at));
    if (trackedText(tried) === tracked && commentsOf(tried).length > before.length) return tried.text;
  }
  throw new InputError("it has no place for a comment outside code. Track it in properties or in the manifest.");
}
