import { Note } from "../../markdown/note";
import { isWholeWord } from "../../search/vectors/title-phrases";
import { unique } from "../../lists/grouping";
import { byCodePoint, noteName } from "../../vault/paths";
import type { Workspace } from "../../workspace/workspace";
import { categoriesOf, type Category } from "./categories";
import { folded, split, stableGroups, type Group } from "./communities";
import { missingNotes } from "./gaps";
import { OTHER_NOTES, type Outline, type Subtopic, type Theme } from "./outline";
import { profileOf, readNotes, type ProfiledNotes } from "./profiles";
import { outlineBySections } from "./sections";
import { byCentrality, confidenceIn, linkTargets, tiesOf, withoutStrays, type Ties } from "./ties";
import { namingFor } from "./titles";

const MOST_THEMES = 16;
/** Louvain's resolution. Notes that link to each other are drawn into too few groups, so they get a finer one. */
const RESOLUTION = { unlinked: 0.85, linked: 1.8 };
const FEWEST_NOTES = 3;
const MOST_SUBTOPIC_NOTES = 12;
/** A theme this small is read at a glance, and stays in one piece. */
const UNDIVIDED_NOTES = 7;
/** The notes of a looser group have more to do with other themes than with each other. */
const LEAST_CONFIDENCE = 0.2;
const THEME_TERMS = 8;

/** Splits until the parts are small enough, or hold together too well to be split. */
function subtopicGroups(ties: Ties, group: Group, most = UNDIVIDED_NOTES): Group[] {
  if (group.length <= most) return [group];
  for (const resolution of group.length > MOST_SUBTOPIC_NOTES ? [1, 1.4] : [1]) {
    const found = folded(ties, split(ties, group, resolution), Infinity, FEWEST_NOTES);
    const parts = found.filter(({ length }) => length >= FEWEST_NOTES);
    const strays = found.filter(({ length }) => length < FEWEST_NOTES).flat();
    if (strays.length >= FEWEST_NOTES) parts.push(strays);
    else parts.at(-1)?.push(...strays);
    if (parts.length > 1) return parts.flatMap((part) => subtopicGroups(ties, part, MOST_SUBTOPIC_NOTES));
  }
  return [group];
}

function subtopicOf({ profiles }: ProfiledNotes, title: string, group: Group, confidence: number): Subtopic {
  const notes = group
    .map((note) => profiles[note]!)
    .map(({ file, title, statements, facts }) => ({ file, title, statements, ...(facts?.length && { facts }) }));
  return { title, files: notes.map(({ file }) => file), notes, confidence };
}

function themesOf(
  workspace: Workspace,
  reading: ProfiledNotes,
  ties: ReturnType<typeof tiesOf>,
  categories: readonly Category[],
  groups: readonly Group[],
): Theme[] {
  const { profiles, index } = reading;
  const name = namingFor(
    reading,
    categories.map(({ title }) => title),
  );
  const everything = new Set(profiles.keys());
  // Themes choose their titles before any subtopic does.
  const found = groups
    .map((group) => byCentrality(ties.content, group))
    .map((notes) => ({ notes, title: name(notes, everything), key: undefined }));
  const named = [...categories, ...found].sort((a, b) => b.notes.length - a.notes.length);
  return named.map(({ notes: group, title, key }, place) => {
    workspace.progress("Naming themes", place, named.length);
    const members = new Set(group);
    // The part that holds the note which names the theme is its core, and needs no heading of its own.
    const isCore = (part: Group) =>
      part.some((note) => noteName(profiles[note]!.file) === title || profiles[note]!.title === title);
    const parts = subtopicGroups(ties.content, group).sort(
      (a, b) => Number(isCore(b)) - Number(isCore(a)) || b.length - a.length,
    );
    const confidence = key ? 1 : confidenceIn(ties.all, group);
    const subtopics = parts.map((part, at) => {
      if (parts.length === 1) return subtopicOf(reading, title, group, confidence);
      const central = byCentrality(ties.content, part);
      return subtopicOf(
        reading,
        at === 0 && isCore(part) ? title : name(central, members, title),
        central,
        confidenceIn(ties.content, part, members),
      );
    });
    const words = index.topTerms(group, THEME_TERMS * 3).map(({ word }) => word);
    const terms = words.filter(isWholeWord).slice(0, THEME_TERMS);
    return {
      title,
      files: group.map((note) => profiles[note]!.file),
      terms,
      subtopics,
      confidence,
      ...(key && { declared_by: key }),
    };
  });
}

/** Themes, their subtopics, and each note's key statements. A single note is outlined by its sections. */
export async function outlineOf(workspace: Workspace, paths: readonly string[]): Promise<Outline> {
  const sorted = unique(paths).sort(byCodePoint);
  if (sorted.length === 1) {
    for (const [path, text] of await workspace.texts(sorted)) {
      const note = new Note(path, text);
      return outlineBySections(note, profileOf(workspace, note));
    }
  }
  const reading = await readNotes(workspace, sorted);
  const { profiles } = reading;
  const ties = tiesOf(reading);
  const notes = [...profiles.keys()];
  const categories = categoriesOf(profiles);
  const declared = new Set(categories.flatMap((category) => category.notes));
  const tied = notes.filter((note) => !declared.has(note) && ties.all[note]!.size > 0);
  const linkedShare = linkTargets(reading).filter(({ length }) => length > 0).length / (notes.length || 1);
  const resolution = RESOLUTION.unlinked + (RESOLUTION.linked - RESOLUTION.unlinked) * linkedShare;
  const { groups: found, trace } = stableGroups(ties.all, tied, resolution, (round, most) =>
    workspace.progress("Finding themes", round, most),
  );
  const fewest = Math.max(2, Math.min(FEWEST_NOTES, Math.floor(notes.length / 15)));
  const groups = folded(ties.all, found, MOST_THEMES, fewest)
    .slice(0, MOST_THEMES)
    .map((group) => withoutStrays(ties.all, group))
    .filter((group) => group.length > 1 && confidenceIn(ties.all, group) >= LEAST_CONFIDENCE);
  const themes = themesOf(workspace, reading, ties, categories, groups);
  const thin = themes
    .filter(({ files, declared_by }) => !declared_by && files.length < FEWEST_NOTES)
    .map(({ title }) => title);

  const placed = new Set([...declared, ...groups.flat()]);
  const others = notes.filter((note) => !placed.has(note));
  if (others.length > 0) {
    const rest = subtopicOf(reading, OTHER_NOTES, others, 0);
    themes.push({ title: OTHER_NOTES, files: rest.files, terms: [], subtopics: [rest], confidence: 0 });
  }
  const isolated = profiles.filter(({ links }, note) => ties.content[note]!.size === 0 && links.length === 0);
  return {
    themes,
    convergence: trace.at(-1)!.agreement,
    trace,
    gaps: {
      isolated_notes: isolated.map(({ file }) => file),
      missing_notes: missingNotes(profiles),
      thin_themes: thin,
    },
  };
}
