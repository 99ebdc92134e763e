import type { Meaning } from "../../models/meaning";
import type { NoteVectors } from "../../search/vectors/note-vectors";
import { isWholeWord } from "../../search/vectors/title-phrases";
import type { GroupKind } from "../../statements/kinds/group-kind";
import { isOneThing, KINDS } from "../../statements/kinds/kind";
import { rounded } from "../../display/amounts";
import { byCodePoint, pathKey } from "../../vault/paths";
import { percent } from "../../display/amounts";
import { quotedList } from "../../display/quoting";
import type { JudgedGroup } from "./judge";
import { overlapWithin } from "./overlap";
import { themesOf } from "./theme";

export interface Cluster extends GroupKind {
  /** `cluster_001` and so on. */
  id: string;
  /** Becomes the title and file name of the merged note. */
  theme: string;
  files: string[];
  /** The mean overlap of its pairs of notes, from 0 to 1. */
  overlap_score: number;
  shared_terms: string[];
}

const SHARED_TERMS = 8;
const THEME_TERMS = 60;
/** A larger group is named after its first notes. */
const NAMING_NOTES = 40;

export const clusterId = (place: number): string => `cluster_${String(place + 1).padStart(3, "0")}`;

function termsSentence(terms: readonly string[]): string {
  if (terms.length === 0) return "";
  return ` Their key ${terms.length > 1 ? "terms are" : "term is"} ${quotedList(terms.slice(0, 4))}.`;
}

function describe(index: NoteVectors, group: JudgedGroup, id: string, taken: Set<string>, meaning?: Meaning): Cluster {
  const { files, kind, repeated, saved } = group;
  const notes = index.notesAt(files);
  const naming = notes.slice(0, NAMING_NOTES);
  const terms = index.topTerms(naming, THEME_TERMS);
  const themes = themesOf(index, naming, terms, group);
  const theme = themes.find((candidate) => !taken.has(pathKey(candidate))) ?? themes[0]!;
  // "Pipeline" beside "Pipeline setup" would not tell the two apart.
  for (const name of [theme, ...theme.split(" ")]) taken.add(pathKey(name));
  const shared = terms.filter((term) => term.notes >= Math.max(2, naming.length / 2));
  const words = shared
    .map(({ word }) => word)
    .filter(isWholeWord)
    .slice(0, SHARED_TERMS);
  const inWords = rounded(overlapWithin(index, notes));
  const overlap = meaning ? rounded(overlapWithin(index, notes, meaning)) : inWords;
  const reason = [
    group.reason,
    kind === "overlap" || kind === "related" ? termsSentence(words) : "",
    overlap > inWords ? ` By meaning, the model puts their overlap at ${percent(overlap)}.` : "",
  ].join("");
  return { id, theme, files: [...files], kind, reason, repeated, saved, overlap_score: overlap, shared_terms: words };
}

/** Those worth merging come first, by the words that a merge would save, and then related notes and siblings by size. */
function byWorth(a: JudgedGroup, b: JudgedGroup): number {
  const rankOf = ({ kind }: JudgedGroup) => (isOneThing(kind) ? 0 : KINDS.indexOf(kind));
  return (
    rankOf(a) - rankOf(b) ||
    b.saved - a.saved ||
    b.files.length - a.files.length ||
    byCodePoint(a.files[0] ?? "", b.files[0] ?? "")
  );
}

/** Ranks and numbers groups, and gives each a theme of its own where it can. A file that the index lacks adds no terms. */
export function describeGroups(index: NoteVectors, groups: readonly JudgedGroup[], meaning?: Meaning): Cluster[] {
  const taken = new Set<string>();
  return [...groups].sort(byWorth).map((group, place) => describe(index, group, clusterId(place), taken, meaning));
}
