import { property, textsOf } from "../../markdown/frontmatter";
import type { Note } from "../../markdown/note";
import { unbracketed } from "../../markdown/wikilinks";
import { isWithin, pathKey } from "../../vault/paths";

/** Whether a note is of a kind: by its `type` property, a tag or a folder. `#tag` and `folder/` name one of those alone. */
export function isOfKind(note: Note, kind: string): boolean {
  const name = pathKey(kind.replace(/^#|\/$/g, ""));
  const [isTag, isFolder] = [kind.startsWith("#"), kind.endsWith("/")];
  if (!isTag && `/${pathKey(note.path)}`.includes(`/${name}/`)) return true;
  if (isFolder || !pathKey(note.text).includes(name)) return false;
  const types = isTag ? [] : textsOf(property(note.properties, "type")).map(unbracketed);
  return [...types, ...note.tags].some((value) => isWithin(pathKey(value), name));
}
