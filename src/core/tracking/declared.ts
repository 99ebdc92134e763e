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

/** Undefined for the many notes that carry none, which are never parsed. */
export function declaredIn(path: string, text: string): Declared | undefined {
  const properties = readProperties(text);
  const comments = text.includes("golden-master:")
    ? readComments(new Note(path, text))
    : { declarations: [], listed: [] };
  const declarations = [...properties.declarations, ...comments.declarations];
  if (declarations.length + comments.listed.length === 0) return undefined;
  // A slice of a string keeps the whole note alive, and a copy does not.
  return structuredClone({ declarations, checksums: properties.checksums, listed: comments.listed });
}
