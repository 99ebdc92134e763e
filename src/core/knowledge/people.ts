import { addTo, unique } from "../lists/grouping";

export const EMAIL = /[\w.+-]{1,64}@[\w-]{1,63}(?:\.[\w-]{1,63}){1,5}/;

const plain = (text: string): string =>
  text
    .normalize("NFD")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, "");
const partsOf = (name: string): string[] => name.trim().split(/\s+/).map(plain).filter(Boolean);

export const isFullName = (name: string): boolean => !name.includes("@") && partsOf(name).length > 1;

/** The ways in which a full name is shortened, or turned into a handle or an address. */
function shortForms(name: string): string[] {
  const parts = partsOf(name);
  const [first = "", last = ""] = [parts[0], parts.at(-1)];
  return unique([first, parts.join(""), first + last, last + first, first.charAt(0) + last, first + last.charAt(0)]);
}

/** Finds the people that a first name, an @handle or an e-mail address may stand for. */
export class People<Person> {
  private readonly byForm = new Map<string, Person[]>();
  private readonly byAlias = new Map<string, Person[]>();

  add(person: Person, fullName: string, aliases: readonly string[] = []): void {
    for (const form of shortForms(fullName)) addTo(this.byForm, form, person);
    for (const alias of unique(aliases.map((one) => one.toLowerCase().replace(/^@/, ""))))
      addTo(this.byAlias, alias, person);
  }

  /** More than one means that someone has to be asked. An alias that a person's note gives settles it. */
  meantBy(written: string): readonly Person[] {
    const name = written.replace(/^@/, "");
    return (
      this.byAlias.get(name.toLowerCase()) ??
      (isFullName(name) ? undefined : this.byForm.get(plain(name.replace(/\+.*|@.*/, "")))) ??
      []
    );
  }
}
