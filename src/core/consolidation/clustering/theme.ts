import { isUnspaced } from "../../language/scan";
import { isStopWord, termOf, termsOf } from "../../language/terms";
import type { GroupTerm } from "../../search/vectors/group-terms";
import type { NoteVectors } from "../../search/vectors/note-vectors";
import { eachPhrase } from "../../search/vectors/title-phrases";
import { readable } from "../../search/vectors/wording";
import { isOneThing } from "../../statements/kinds/kind";
import { isKindOfDocument } from "../../statements/kinds/traits";
import { sum } from "../../lists/totals";
import { unique } from "../../lists/grouping";
import { fileName, folderOf, noteName, withoutExtension } from "../../vault/paths";
import type { JudgedGroup } from "./judge";

const MOST_THEMES = 12;

const ORNAMENTS = /^(?:\p{Extended_Pictographic}|\uFE0F|\s)+|(?:\p{Extended_Pictographic}|\uFE0F|[\s!！]){1,12}$/gu;

interface Phrase {
  readonly text: string;
  readonly words: readonly string[];
  readonly notes: Set<number>;
}

function phrasesOf(index: NoteVectors, notes: readonly number[], folder: string): Phrase[] {
  const phrases = new Map<string, Phrase>();
  const collect = (title: string, note: number) =>
    eachPhrase(title, (text, words) => {
      const key = words.map((word) => termOf(word) ?? word.toLowerCase()).join(" ");
      if (!phrases.has(key)) phrases.set(key, { text, words, notes: new Set() });
      phrases.get(key)!.notes.add(note);
    });
  // Titles come first, since the first spelling is kept and theirs is the better one.
  for (const note of notes) collect(withoutExtension(index.titleOf(note)), note);
  for (const note of notes) collect(noteName(index.paths[note]!).normalize("NFC"), note);
  for (const note of notes) collect(folder, note);
  return [...phrases.values()];
}

/** The name of the one folder that they lie in. With `titles`, only if one of those bears it out, as none does "Inbox". */
function namingFolder(index: NoteVectors, notes: readonly number[], titles?: readonly string[]): string {
  const [folder = "", other] = unique(notes.map((note) => folderOf(index.paths[note]!)));
  const name = fileName(folder).normalize("NFC");
  const isBorneOut = titles?.some((title) => termsOf(name).every((term) => termsOf(title).includes(term))) ?? true;
  return other === undefined && isBorneOut ? name : "";
}

/** Words keep their author's capitals, who knows the language's rules. A file name in one case has none to keep. */
function titled(index: NoteVectors, text: string): string {
  const isOneCase = text === text.toUpperCase() || (text === text.toLowerCase() && !text.includes(" "));
  if (isOneCase || text.includes("_")) return readable(index, text);
  return text.replace(/^\p{Ll}(?!\p{L}*\p{Lu})/u, (first) => first.toUpperCase());
}

/**
 * Names for a group, best first, and always at least one: the phrases that most of its titles share and that weigh
 * most in its text, and the leading note's title. One text in several states keeps its title.
 */
export function themesOf(
  index: NoteVectors,
  notes: readonly number[],
  terms: readonly GroupTerm[],
  { kind, leadTitle }: JudgedGroup,
): string[] {
  const weights = new Map(terms.map(({ term, weight }) => [term, weight / terms[0]!.weight]));
  const weightOf = (word: string) => weights.get(index.corpus.find(isUnspaced(word) ? word.slice(0, 2) : word));
  const worthOf = (word: string) => {
    if (isStopWord(word)) return 0;
    if (isKindOfDocument(termOf(word))) return -0.1;
    // A lone character is mostly the ending of the word before it.
    if (word.length === 1 && isUnspaced(word)) return 0.02;
    const weight = weightOf(word);
    return weight === undefined ? -0.05 : 0.25 + weight;
  };
  const titles = notes.map((note) => index.titleOf(note));
  const folder = namingFolder(index, notes, isOneThing(kind) ? titles : undefined);
  // A single word names a group only if it is all that some title is about, as in "Authentication guide".
  const subjects = new Set(
    [...titles, folder].map((title) =>
      termsOf(title)
        .filter((term) => !isKindOfDocument(term))
        .join(" "),
    ),
  );
  const isName = ({ words, notes: having }: Phrase) =>
    having.size >= Math.max(2, notes.length / 2) &&
    (words.length > 1 || kind === "siblings" || subjects.has(termOf(words[0]!) ?? ""));
  const shared = phrasesOf(index, notes, folder)
    .filter(isName)
    .map(({ text, words, notes: having }) => ({
      text,
      score: sum(unique(words), worthOf) * having.size * (words.length > 1 ? 1 : 0.45),
    }))
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score)
    .slice(0, MOST_THEMES)
    .map(({ text }) => text);
  const lead = withoutExtension(leadTitle.replace(ORNAMENTS, "")) || leadTitle;
  const themes = kind === "copies" || kind === "versions" ? [lead, ...shared] : [...shared, lead];
  return unique(themes.map((text) => titled(index, text)));
}
