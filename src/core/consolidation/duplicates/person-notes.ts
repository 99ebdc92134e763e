import { isFullName, People } from "../../knowledge/people";
import { property, textsOf } from "../../markdown/frontmatter";
import type { Note } from "../../markdown/note";
import { noteName } from "../../vault/paths";
import { isOfKind } from "./kinds";

export interface PersonNote {
  readonly path: string;
  readonly aliases: readonly string[];
  readonly emails: readonly string[];
}

const KINDS = ["person", "people", "contact", "contacts"];
const HANDLE_KEYS = ["handle", "username", "github", "slack", "twitter"];

export function personIn(note: Note): PersonNote | undefined {
  if (
    !/person|people|contact/i.test(note.path + note.text.slice(0, 1500)) ||
    !KINDS.some((kind) => isOfKind(note, kind))
  )
    return undefined;
  const values = (keys: readonly string[]) => keys.flatMap((key) => textsOf(property(note.properties, key)));
  const emails = values(["email", "e-mail", "emails"]).map((email) => email.toLowerCase());
  return { path: note.path, aliases: [...note.aliases, ...emails, ...values(HANDLE_KEYS)], emails };
}

/** A note named by a first name, a handle or an address, with the full-name notes that it may be about. */
export function samePeople(notes: readonly PersonNote[]): { file: string; candidates: string[] }[] {
  const people = new People<PersonNote>();
  for (const note of notes) if (isFullName(noteName(note.path))) people.add(note, noteName(note.path), note.aliases);
  return notes.flatMap((note) => {
    const name = noteName(note.path);
    const byAddress = note.emails.flatMap((email) =>
      people.meantBy(email).filter(({ emails }) => emails.includes(email)),
    );
    // Two addresses that differ are better evidence than a first name that agrees.
    const mayBe = (other: PersonNote) => note.emails.length === 0 || other.emails.length === 0;
    const found = isFullName(name) ? [] : byAddress.length > 0 ? byAddress : people.meantBy(name).filter(mayBe);
    return found.length > 0 ? { file: note.path, candidates: [...new Set(found.map(({ path }) => path))] } : [];
  });
}
