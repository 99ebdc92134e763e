import type { GroupTerm } from "../../similarity/group-terms";
import type { NoteIndex } from "../../similarity/note-index";
import { isUnspaced } from "../../language/scan";
import { isStopWord, termOf } from "../../language/terms";
import { eachPhrase, isWholeWord } from "../../similarity/title-phrases";
import { KINDS, readable } from "../../similarity/wording";
import { sum, unique } from "../../vault/collections";
import { fileName, folderOf, noteName, withoutExtension } from "../../vault/paths";

const MOST_THEMES = 12;

interface Phrase {
  readonly text: string;
  readonly words: readonly string[];
  readonly notes: Set<number>;
}

function phrasesOf(index: NoteIndex, notes: readonly number[]): Phrase[] {
  const phrases = new Map<string, Phrase>();
  const collect = (title: string, note: number) =>
    eachPhrase(title, (text, words) => {
      const key = words.map((word) => termOf(word) ?? word.toLowerCase()).join(" ");
      if (!phrases.has(key)) phrases.set(key, { text, words, notes: new Set() });
      phrases.get(key)!.notes.add(note);
    });
  // Titles come first, since the first spelling is kept and theirs is the better one.
  for (const note of notes) collect(withoutExtension(index.titles[note]!), note);
  for (const note of notes) collect(noteName(index.paths[note]!).normalize("NFC"), note);
  const [folder = "", otherFolder] = unique(notes.map((note) => folderOf(index.paths[note]!)));
  if (otherFolder === undefined) for (const note of notes) collect(fileName(folder).normalize("NFC"), note);
  return [...phrases.values()];
}

function themeFromTerms(terms: readonly GroupTerm[]): string {
  const words = terms.slice(0, 12).map(({ word }) => word);
  const [first = "Related notes", second] = words.filter(isWholeWord);
  return second ? `${first}${isUnspaced(first) ? "、" : " and "}${second}` : first;
}

/**
 * Names for a group, best first, and always at least one. The best is a phrase that many of its titles and file names
 * share, or its one folder has, and whose words weigh most in its text.
 */
export function themesOf(index: NoteIndex, notes: readonly number[], terms: readonly GroupTerm[]): string[] {
  const weights = new Map(terms.map(({ term, weight }) => [term, weight / terms[0]!.weight]));
  const worthOf = (word: string) => {
    if (isStopWord(word)) return 0;
    if (KINDS.has(termOf(word))) return -0.1;
    // A lone character is mostly the ending of the word before it.
    if (word.length === 1 && isUnspaced(word)) return 0.02;
    const weight = weights.get(index.vocabulary.find(isUnspaced(word) ? word.slice(0, 2) : word));
    return weight === undefined ? -0.05 : 0.25 + weight;
  };
  const scoreOf = ({ words, notes: having }: Phrase) => {
    const worth = sum(unique(words), worthOf);
    // One note's long title should not outbid the few words that several agree on.
    if (having.size === 1) return Math.min(worth, 2.5) / 2 - words.length / 100;
    return worth * having.size * (words.length > 1 ? 1 : 0.45);
  };
  const best = phrasesOf(index, notes)
    .map((phrase) => ({ text: phrase.text, score: scoreOf(phrase) }))
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score)
    .slice(0, MOST_THEMES);
  return unique([...best.map(({ text }) => text), themeFromTerms(terms)].map((text) => readable(index, text)));
}
