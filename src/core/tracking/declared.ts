import { fenceOf } from "../markdown/fence";
import { Note } from "../markdown/note";
import { readComments } from "./carriers/comments";
import type { Declaration } from "./carriers/declaration";
import { readProperties } from "./carriers/properties";

/** The tracking that one note's own text carries. */
export interface Declared {
  readonly declarations: readonly Declaration[];
  /** The list in its properties. */
  readonly checksums: readonly string[];
  /** The notes that its source comment names. */
  readonly listed: readonly string[];
}

/** Properties count only at the very top. Below a blank line or another block of them, they would lapse unseen. */
function displacedIn(text: string): Declaration[] {
  if (!text.includes("derived_from")) return [];
  const top = fenceOf(text)?.end ?? 0;
  const start = top + (/^\uFEFF?\s*/.exec(text.slice(top))?.[0].length ?? 0);
  if (
    !/^derived_from:/m.test(
      (start > 1 || /^\s/.test(text.replace("\uFEFF", "")) ? fenceOf(text.slice(start)) : undefined)?.yaml ?? "",
    )
  )
    return [];
  const fault = "Its tracking properties are not at the top of the note, so they no longer count. Move them there.";
  return [
    { carrier: "properties", target: "", anchor: "", index: -1, line: text.slice(0, start).split("\n").length, fault },
  ];
}

/** Undefined for the many notes that carry none, which are never parsed. */
export function declaredIn(path: string, text: string): Declared | undefined {
  const properties = readProperties(text);
  const comments = text.includes("golden-master:")
    ? readComments(new Note(path, text))
    : { declarations: [], listed: [] };
  const declarations = [...properties.declarations, ...comments.declarations, ...displacedIn(text)];
  if (declarations.length + comments.listed.length === 0) return undefined;
  // A slice of a string keeps the whole note alive, and a copy does not.
  return structuredClone({ declarations, checksums: properties.checksums, listed: comments.listed });
}
