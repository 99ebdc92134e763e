import { leavesOf } from "../../markdown/blocks";
import { linkTo, urlEncoded } from "../../markdown/links";
import type { Note, NoteLink } from "../../markdown/note";
import type { Splice } from "../../vault/edits";
import { fileName, folderOf, followPath, isNote, pathKey, relativePath, withoutExtension } from "../../vault/paths";
import type { Resolver } from "../../vault/resolver";

export interface Target {
  /** Empty for the note that the link stands in. */
  readonly path: string;
  readonly anchor: string;
}

export function isInTable(note: Note, line: number): boolean {
  const block = note.lines[line]?.includes("|") ? note.blocks.find(({ end }) => line < end) : undefined;
  return (
    block !== undefined &&
    leavesOf([block]).some(({ kind, start, end }) => kind === "table" && start <= line && line < end)
  );
}

/** Whether a link spells out the way from its note's folder, as tools other than Obsidian need. */
export function isRelative(link: NoteLink, note: Note, resolved: string): boolean {
  const followed = followPath(folderOf(note.path), link.path) ?? "";
  return (
    (link.style !== "wiki" || link.path.startsWith(".")) &&
    pathKey(withoutExtension(followed)) === pathKey(withoutExtension(resolved))
  );
}

/** Points a link somewhere else, in the style that it has, and with the words that it shows. */
export function retargeted(
  note: Note,
  link: NoteLink,
  to: Target,
  context: {
    readonly from: string;
    readonly resolver: Resolver;
    readonly relative: boolean;
    readonly unembed?: boolean;
    /** Show the new name, where the old one was only that of a copy. */
    readonly showsNewName?: boolean;
  },
): Splice[] {
  const { from, resolver, relative, unembed } = context;
  const keepsPath = link.path.includes("/") && !relative;
  let path =
    to.path && (relative ? relativePath(folderOf(from), to.path) : keepsPath ? to.path : resolver.linkText(to.path));
  if (relative && path && resolver.resolve(path, from) !== to.path) path = `./${path}`;
  if (link.style !== "wiki") {
    const file = path && isNote(to.path) && !isNote(path) ? `${path}.md` : path;
    const text = urlEncoded(file) + (to.anchor ? `#${to.anchor.split("#").map(urlEncoded).join("#")}` : "");
    return [
      ...(unembed && link.embed ? [{ start: link.start, end: link.start + 1, text: "" }] : []),
      { ...link.target, text },
    ];
  }
  const embed = link.embed && !unembed;
  const shown = [fileName(link.path), ...link.anchor.split("#")].filter(Boolean).join(" > ");
  const target = isNote(link.path) || isNote(withoutExtension(path)) ? path : withoutExtension(path);
  const isSame = target === fileName(link.path) && to.anchor === link.anchor;
  const isProperty = link.start < note.frontmatter.end;
  if (link.label !== undefined || embed || isSame || isProperty || context.showsNewName) {
    const text = linkTo(target, { anchor: to.anchor });
    if (text.startsWith("[[")) {
      const opening = link.embed && !embed ? [{ start: link.start, end: link.start + 1, text: "" }] : [];
      return [...opening, { ...link.target, text: text.slice(2, -2) }];
    }
  }
  const text = linkTo(target, { anchor: to.anchor, label: link.label ?? shown, inTable: isInTable(note, link.line) });
  return [{ start: link.start, end: link.end, text: (embed ? "!" : "") + text }];
}
