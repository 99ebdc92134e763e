import type { Note } from "../markdown/note";
import { unique } from "../lists/grouping";
import { isNote } from "../vault/paths";
import type { Resolver } from "../vault/resolver";
import { withAnchor } from "./carriers/declaration";

/**
 * What a source shows to its reader, and its checksum does not cover: the notes that it embeds, and for a section the
 * rest of its note, if its footnotes are there. Each is written as `establish` takes it.
 */
export function furtherSources(source: Note, anchor: string, resolver: Resolver): string[] {
  const { start, end } = (anchor ? source.linesOf(anchor) : undefined) ?? { start: 0, end: source.lines.length };
  const embedded = source.links.flatMap((link) => {
    const path =
      link.embed && link.line >= start && link.line < end ? resolver.resolve(link.path, source.path) : undefined;
    return path && isNote(path) && (path !== source.path || anchor) ? withAnchor(path, link.anchor) : [];
  });
  const text = source.slice({ start, end });
  const hasFootnote = source.blocks.some(
    (block) =>
      block.kind === "footnote" &&
      (block.start < start || block.start >= end) &&
      text.includes(source.slice(block).split(":", 1)[0]!.trim()),
  );
  return unique([...embedded, ...(hasFootnote ? [source.path] : [])]);
}
