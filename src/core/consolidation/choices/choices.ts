// The UI thread imports this file, so it stays clear of the parsers.

export const VERBS = ["keep", "leave-out", "reword", "open", "pair", "rename", "order"] as const;
export type Verb = (typeof VERBS)[number];

/** A verb, the id of a statement or a section, and for some verbs a text. Notes store these, so it is a format. */
export const CHOICE = new RegExp(`^(${VERBS.join("|")}) ([\\w-]+)(?: ([^]*))?$`);

export const choice = (verb: Verb, id: string, text?: string): string =>
  `${verb} ${id}${text === undefined ? "" : ` ${text}`}`;

/** A list without what it says of some ids with some verbs. */
export function without(choices: readonly string[], verbs: readonly Verb[], ids: readonly string[]): string[] {
  const gone = new Set(verbs.flatMap((verb) => ids.map((id) => choice(verb, id))));
  return choices.filter((one) => !gone.has(one.split(" ", 2).join(" ")));
}

/** What the user has decided about one merge. */
export class Choices {
  private readonly texts = new Map<string, string>();

  constructor(readonly all: readonly string[] = []) {
    for (const one of all) {
      const [, verb, id, text = ""] = CHOICE.exec(one) ?? [];
      if (verb) this.texts.set(`${verb} ${id}`, text);
    }
  }

  get isEmpty(): boolean {
    return this.texts.size === 0;
  }

  /** The text of the first such choice on one of these ids. */
  get(verb: Verb, ids: readonly string[]): string | undefined {
    return this.isEmpty
      ? undefined
      : ids.map((id) => this.texts.get(choice(verb, id))).find((text) => text !== undefined);
  }

  has(verb: Verb, ids: readonly string[]): boolean {
    return this.get(verb, ids) !== undefined;
  }

  /** Whether the user has kept or left out any of these. */
  decides(ids: readonly string[]): boolean {
    return this.has("keep", ids) || this.has("leave-out", ids);
  }
}
