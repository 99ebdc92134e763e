import { commentText } from "../../markdown/inline";
import type { NoteLink } from "../../markdown/note";
import { applySplices, type Splice } from "../../vault/edits";
import { withoutBom } from "../../vault/encoding";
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
  readonly anchors: Anchors;
  readonly labels: Labels;
  /** The text goes into a note of the user's, which gets no flags and may have no title to link to. */
  readonly isInPlace?: boolean;
}

/** A source's lines, line for line, with every link made to work from the new note. */
export function relinkedLines(source: Source, relinking: Relinking): readonly string[] {
  const { note } = source;
  const links = note.links.filter(({ start }) => start >= note.frontmatter.end);
  const splices = [
    ...links.flatMap((link) => relinked(source, link, relinking)),
    ...relinking.labels.splicesFor(source),
  ];
  return splices.length === 0 ? note.lines : withoutBom(applySplices(note.text, splices)).split(/\r?\n/);
}

function relinked(
  source: Source,
  link: NoteLink,
  { output, resolver, merged, anchors, isInPlace }: Relinking,
): Splice[] {
  const { note } = source;
  const resolved = resolver.resolve(link.path, source.path);
  const flag = () => (isInPlace ? [] : flagged(source, link));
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
    const isUnchanged = !link.path && !link.embed && (anchor ?? link.anchor) === link.anchor;
    const to = { path: isInPlace && link.path ? output : "", anchor: anchor ?? link.anchor };
    const moved = isUnchanged
      ? []
      : retargeted(note, link, to, { from: output, resolver, relative: false, unembed: true });
    return anchor === undefined ? [...moved, ...flag()] : moved;
  }
  const relative = isRelative(link, note, resolved);
  const stillResolves = resolver.resolve(link.path, output) === resolved;
  if (stillResolves && (!relative || (isNote(resolved) && !/[./]/.test(link.path)))) return [];
  return retargeted(note, link, { path: resolved, anchor: link.anchor }, { from: output, resolver, relative });
}

function flagged({ note }: Source, link: NoteLink): Splice[] {
  const line = note.lines[link.line] ?? "";
  // A comment would become part of a heading's name, or break a definition or a tag.
  if (link.style === "url" || /^[\s>]*#{1,6}\s/.test(line) || note.text.startsWith(" <!-- BROKEN:", link.end))
    return [];
  const target = commentText(link.path || `#${link.anchor}`).replace(/[|`[\]$%]/g, " ");
  // A block id that touched the link needs a space after the comment.
  const gap = note.text[link.end] === "^" ? " " : "";
  return [{ start: link.end, end: link.end, text: ` <!-- BROKEN: ${target} -->${gap}` }];
}
