import { commentText } from "../../markdown/inline";
import { Note, type NoteLink } from "../../markdown/note";
import { isCard, isParsedLine } from "../../markdown/syntaxes";
import { applySplices, type Splice } from "../../vault/edits";
import { isNote } from "../../vault/paths";
import type { Resolver } from "../../vault/resolver";
import type { Source } from "../plan/source";
import type { Anchors } from "./anchors";
import type { Labels } from "./labels";
import { isRelative, retargeted } from "./retarget";

export interface Relinking {
  /** The new note's path. */
  readonly output: string;
  readonly resolver: Resolver;
  /** The sources whose text the new note holds, so that links to them stay inside it. */
  readonly merged: ReadonlyMap<string, Source>;
  readonly anchors: Pick<Anchors, "top" | "into">;
  readonly labels: Labels;
  /** The text goes into a note of the user's, which gets no flags and may have no title to link to. */
  readonly isInPlace?: boolean;
}

/** `blocks` is Markdown that stands by itself, `whole` the same where another tool reads it, and the others are what stands within a paragraph, a row or a heading. */
export type Setting = "blocks" | "whole" | "prose" | "row" | "heading";

/** What goes before a piece so that it is read as it was in its note, and never as properties. */
const OPENINGS = { blocks: "\n", whole: "\n", prose: "\nx ", row: "\n|x|\n|-|\n", heading: "\n# " } as const;

/** A piece of a source, with every link made to work from the new note. */
export function relinkedText(source: Source, text: string, setting: Setting, relinking: Relinking): string {
  if (!/[[^]|(?:src|href)="/.test(text)) return text;
  const piece = new Note(source.path, OPENINGS[setting] + text);
  // A comment would change what a task, a field or a region holds.
  const mayFlag = ({ line }: NoteLink) => {
    const words = setting === "prose" ? text : piece.lines[line]!.replace(/^[\s>]*(?:(?:[-+*]|\d+[.)]) +)?/, "");
    return !relinking.isInPlace && setting !== "whole" && !isParsedLine(words) && !isCard(words);
  };
  const splices = [
    ...piece.links.flatMap((link) => relinked(source, piece, link, relinking, mayFlag(link))),
    ...relinking.labels.splicesFor(source, piece),
  ];
  return applySplices(piece.text, splices).slice(OPENINGS[setting].length);
}

function relinked(
  source: Source,
  note: Note,
  link: NoteLink,
  { output, resolver, merged, anchors, isInPlace }: Relinking,
  mayFlag: boolean,
): Splice[] {
  const resolved = resolver.resolve(link.path, source.path);
  const flag = () => (mayFlag ? flagged(note, link) : []);
  if (!resolved) return flag();
  const inside = resolved === source.path ? source : merged.get(resolved);
  if (inside || resolved === output) {
    const anchor = !link.anchor
      ? isInPlace
        ? ""
        : anchors.top
      : inside
        ? anchors.into(inside, link.anchor)
        : link.anchor;
    // The user has left that section out, and the source still has it.
    if (anchor === undefined && !isInPlace && inside?.note.linesOf(link.anchor))
      return retargeted(
        note,
        link,
        { path: resolved, anchor: link.anchor },
        { from: output, resolver, relative: false },
      );
    const isUnchanged = !link.path && !link.embed && (anchor ?? link.anchor) === link.anchor;
    const to = { path: isInPlace && link.path ? output : "", anchor: anchor ?? link.anchor };
    const moved = isUnchanged
      ? []
      : retargeted(note, link, to, { from: output, resolver, relative: false, unembed: true });
    return anchor === undefined ? [...moved, ...flag()] : moved;
  }
  const relative = isRelative(link, note, resolved);
  // Which of two files of one name an embed shows is up to each app's guess, unless it has the path.
  const isAmbiguous = !isInPlace && link.embed && !link.path.includes("/") && resolver.namesakes(resolved).length > 1;
  const stillResolves = !isAmbiguous && resolver.resolve(link.path, output) === resolved;
  if (stillResolves && (!relative || (isNote(resolved) && !/[./]/.test(link.path)))) return [];
  return retargeted(note, link, { path: resolved, anchor: link.anchor }, { from: output, resolver, relative });
}

function flagged(note: Note, link: NoteLink): Splice[] {
  const line = note.lines[link.line] ?? "";
  // A comment would become part of a heading's name, or break a definition or a tag.
  if (link.style === "url" || /^[\s>]*#{1,6}\s/.test(line) || note.text.startsWith(" <!-- BROKEN:", link.end))
    return [];
  const target = commentText(link.path || `#${link.anchor}`).replace(/[|`[\]$%]/g, " ");
  // A block id that touched the link needs a space after the comment.
  const gap = note.text[link.end] === "^" ? " " : "";
  return [{ start: link.end, end: link.end, text: ` <!-- BROKEN: ${target} -->${gap}` }];
}
