import { sum } from "../lists/totals";
import { encode } from "../vault/encoding";
import type { Files } from "../vault/files";
import { STORE } from "../vault/own-files";
import { prepareStore, readStoredJson } from "../vault/store";

const CHOICES = `${STORE}/choices.json`;
const MAX_CHOICES = 200;
/** One choice moves a request of the same words this far. No number of them moves it further than `MAX_SHIFT`. */
const STEP = 0.1;
const MAX_SHIFT = 0.3;

export interface Choice {
  readonly name: string;
  readonly keywords: readonly string[];
}

export async function readChoices(files: Files): Promise<Choice[]> {
  const stored = await readStoredJson(files, CHOICES);
  const isChoice = (entry: Partial<Choice> | null): entry is Choice =>
    typeof entry?.name === "string" && Array.isArray(entry.keywords);
  return Array.isArray(stored) ? stored.filter(isChoice) : [];
}

export async function recordChoice(files: Files, choice: Choice): Promise<void> {
  const all = [...(await readChoices(files)), choice].slice(-MAX_CHOICES);
  await prepareStore(files);
  await files.write(CHOICES, encode(JSON.stringify(all)));
}

export const resetChoices = (files: Files): Promise<void> => files.remove(CHOICES);

/** How far earlier choices on alike requests move a skill's or a workflow's score. Choosing another counts half against. */
export function shiftFor(name: string, keywords: readonly string[], choices: readonly Choice[]): number {
  const shift = sum(choices, (choice) => {
    const likeness =
      (2 * choice.keywords.filter((word) => keywords.includes(word)).length) /
      (choice.keywords.length + keywords.length || 1);
    return likeness < 0.4 ? 0 : likeness * STEP * (choice.name === name ? 1 : -0.5);
  });
  return Math.max(Math.min(shift, MAX_SHIFT), -MAX_SHIFT);
}
