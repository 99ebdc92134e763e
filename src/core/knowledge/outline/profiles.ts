import { Note } from "../../markdown/note";
import { Corpus } from "../../search/vectors/corpus";
import { NoteVectors } from "../../search/vectors/note-vectors";
import { indexOf } from "../../search/vault-index";
import { groupBy, unique } from "../../lists/grouping";
import { isNote } from "../../vault/paths";
import type { Workspace } from "../../workspace/workspace";
import { categoriesAmong, fieldsIn, isCategory, type Field } from "../fields";
import type { OutlinedNote } from "./outline";
import { keyStatementsOf } from "./statements";

/** What is kept of a note once it has been read. */
export interface Profile extends OutlinedNote {
  readonly tags: readonly string[];
  /** `note` is the category's own, if it is a link to one. */
  readonly categories: readonly (Field & { readonly note?: string })[];
  /** The paths of the other notes that it links to. */
  readonly links: readonly string[];
  /** The targets of its links to notes that do not exist. */
  readonly missing: readonly string[];
}

/** A note is known by its place in `profiles`, which is also its number in the index. */
export interface ProfiledNotes {
  readonly profiles: readonly Profile[];
  readonly index: NoteVectors;
}

/** A sentence that this many notes have came from a template. */
const BOILERPLATE_NOTES = 4;
const MAX_FACTS = 3;
/** An extension starts with a letter, unlike the end of "Release 1.2". */
const ATTACHMENT = /\.(?!md$)(?:[a-z][a-z\d]{0,5}|3gp|7z)$|\/$/i;

export function profileOf(workspace: Workspace, note: Note): Profile {
  const links: string[] = [];
  const missing: string[] = [];
  for (const target of unique(note.links.filter(({ style }) => style !== "url").map(({ path }) => path))) {
    const found = workspace.resolver.resolve(target, note.path);
    if (found === undefined) {
      if (!ATTACHMENT.test(target) && !/\{\{|<%/.test(target)) missing.push(target);
    } else if (found !== note.path && isNote(found)) links.push(found);
  }
  const { path: file, title, tags } = note;
  const fields = fieldsIn(note);
  const categories = categoriesAmong(fields).map((field) => ({
    ...field,
    note: field.target && workspace.resolver.resolve(field.target, file),
  }));
  const facts = [
    ...groupBy(
      fields.filter((field) => field.target && !isCategory(field)),
      ({ key }) => key,
    ),
  ]
    .slice(0, MAX_FACTS)
    .map(
      ([key, values]) =>
        `${key}: ${values
          .slice(0, MAX_FACTS)
          .map(({ text }) => text)
          .join(", ")}`,
    );
  return { file, title, statements: keyStatementsOf(note), facts, categories, tags, links: unique(links), missing };
}

/** Only these notes are indexed, so that the words that they all share count for little. */
export async function readNotes(workspace: Workspace, paths: readonly string[]): Promise<ProfiledNotes> {
  const { vocabulary, all } = await indexOf(workspace, paths);
  const read: Profile[] = [];
  await workspace.eachText(paths, "Reading notes", (text, path) => {
    if (all.has(path)) read.push(profileOf(workspace, new Note(path, text)));
  });
  const index = new NoteVectors(
    new Corpus(
      vocabulary,
      read.map(({ file }) => all.get(file)!),
      true,
    ),
  );
  const originals = read.filter((_, note) => index.originalOf(note) === note);
  const uses = groupBy(
    originals.flatMap(({ statements }) => statements),
    ({ text }) => text,
  );
  const profiles = read.map((profile) => ({
    ...profile,
    statements: profile.statements.filter(({ text }) => (uses.get(text)?.length ?? 0) < BOILERPLATE_NOTES),
  }));
  return { profiles, index };
}
