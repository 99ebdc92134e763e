import type { NoteIndex } from "../../similarity/note-index";
import { isWholeWord } from "../../similarity/title-phrases";
import { rounded } from "../../vault/collections";
import { byCodePoint, noteName, pathKey } from "../../vault/paths";
import { percent } from "../../vault/phrases";
import { overlapWithin } from "./overlap";
import { themesOf } from "./theme";

export interface Cluster {
  /** `cluster_001` and so on. */
  id: string;
  /** Becomes the title and file name of the merged note. */
  theme: string;
  files: string[];
  /** The mean overlap of its pairs of notes, from 0 to 1. */
  overlap_score: number;
  shared_terms: string[];
  /** A sentence that says why the notes belong together. */
  reason: string;
}

const SHARED_TERMS = 8;
const THEME_TERMS = 60;
/** A larger group is named after its first notes. */
const NAMING_NOTES = 40;

export const clusterId = (place: number): string => `cluster_${String(place + 1).padStart(3, "0")}`;

function reasonFor(count: number, areCopies: boolean, overlap: number, terms: readonly string[]): string {
  const these = `These ${count} notes`;
  if (count < 2) return "There is no other note to compare with.";
  if (areCopies) return `${these} have the same words.`;
  if (terms.length === 0) return `${these} share no distinctive terms.`;
  const quoted = terms.slice(0, 4).map((term) => `“${term}”`);
  const last = quoted.pop()!;
  const listed = quoted.length > 0 ? `${quoted.join(", ")} and ${last}` : last;
  return `${these} overlap by ${percent(overlap)} and share ${quoted.length > 0 ? "the terms" : "the term"} ${listed}.`;
}

function describe(index: NoteIndex, files: readonly string[], id: string, taken: Set<string>): Cluster {
  const notes = index.notesAt(files);
  const naming = notes.slice(0, NAMING_NOTES);
  const terms = index.topTerms(naming, THEME_TERMS);
  const themes = notes.length > 0 ? themesOf(index, naming, terms) : [noteName(files[0] ?? "Notes")];
  const theme = themes.find((candidate) => !taken.has(pathKey(candidate))) ?? themes[0]!;
  // "Pipeline" beside "Pipeline setup" would not tell the two apart.
  for (const name of [theme, ...theme.split(" ")]) taken.add(pathKey(name));
  const shared = terms.filter((term) => term.notes >= Math.max(2, naming.length / 2));
  const words = shared
    .map(({ word }) => word)
    .filter(isWholeWord)
    .slice(0, SHARED_TERMS);
  const overlap = overlapWithin(index, notes);
  const areCopies = notes.length === files.length && new Set(notes.map((note) => index.originalOf(note))).size === 1;
  return {
    id,
    theme,
    files: [...files],
    overlap_score: rounded(overlap),
    shared_terms: words,
    reason: reasonFor(files.length, areCopies, overlap, words),
  };
}

/** A cluster of any files, in the order given. One that the index lacks stays a member, but adds no evidence. */
export function describeGroup(index: NoteIndex, files: readonly string[], id = clusterId(0)): Cluster {
  return describe(index, [...new Set(files)], id, new Set());
}

/** Numbers groups of files from the largest down, and gives each a theme of its own where it can. */
export function describeGroups(index: NoteIndex, groups: readonly (readonly string[])[]): Cluster[] {
  const taken = new Set<string>();
  return [...groups]
    .sort((a, b) => b.length - a.length || byCodePoint(a[0] ?? "", b[0] ?? ""))
    .map((files, place) => describe(index, files, clusterId(place), taken));
}
