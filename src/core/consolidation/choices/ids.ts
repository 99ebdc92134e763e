import { property, textsOf } from "../../markdown/frontmatter";
import type { Note } from "../../markdown/note";
import type { Statement } from "../../statements/statement";
import { shortHash } from "../../vault/digest";
import { noteName } from "../../vault/paths";
import { Choices } from "./choices";

// A stored id names no file, so that it outlives a rename. Notes about different things may have the very same words,
// so each id has a second form, which holds for one note alone.

export const CHOICES_KEY = "merge_choices";

export type Ids = readonly [anywhere: string, inOneNote: string];

const formsOf = (id: string, file: string): Ids => [id, shortHash(`${noteName(file)}\n${id}`)];

export const idsOf = ({ id, file }: Statement): Ids => formsOf(id.slice(file.length + 1), file);

/** `headings` are the keys of a heading and of those above it. */
export const headingIdsOf = (file: string, headings: readonly string[]): Ids =>
  formsOf(shortHash(`#${headings.join("\n")}`), file);

export const choicesIn = (note: Note): Choices => new Choices(textsOf(property(note.properties, CHOICES_KEY)));

const isUnder = (choices: Choices, verb: "leave-out" | "rename", file: string, headings: readonly string[]): boolean =>
  !choices.isEmpty && headings.some((_, at) => choices.has(verb, headingIdsOf(file, headings.slice(0, at + 1))));

export const isSectionLeftOut = (choices: Choices, file: string, headings: readonly string[]): boolean =>
  isUnder(choices, "leave-out", file, headings);

export const isSectionRenamed = (choices: Choices, file: string, headings: readonly string[]): boolean =>
  isUnder(choices, "rename", file, headings);

export const isLeftOut = (choices: Choices, statement: Statement): boolean =>
  !choices.isEmpty &&
  (choices.has("leave-out", idsOf(statement)) || isSectionLeftOut(choices, statement.file, statement.context.headings));
