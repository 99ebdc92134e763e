import type { NoteIndex } from "../../similarity/note-index";
import { eachWord, isUnspaced } from "../../similarity/scan";
import { isStopWord, termOf, termsOf } from "../../similarity/terms";
import { eachPhrase, isWholeWord } from "../../similarity/title-phrases";
import { NO_TERM } from "../../similarity/vocabulary";
import { KINDS, readable } from "../../similarity/wording";
import { addTo, unique } from "../../vault/collections";
import { fileName, folderOf, noteName } from "../../vault/paths";
import type { Reading } from "./profiles";
import { linkTargets } from "./ties";

/** Words that could name a group. */
export interface Label {
  readonly text: string;
  readonly terms: readonly string[];
  /** How good a name of this kind is: the user's own filing is best, and a word from the text is worst. */
  readonly worth: number;
  /** How well it describes each note, up to 1. */
  readonly fits: ReadonlyMap<number, number>;
}

const WORTH = { folder: 1.6, tag: 1, title: 1.15, phrase: 1, titleWord: 0.7, word: 0.35 };
const KEY_TERMS = 30;
const TEXT_FIT = 0.55;
const LINK_FIT = 0.4;
const MAX_TITLE_WORDS = 4;
const MAX_LABEL_LENGTH = 44;
/** As in "02.1 - Projects". */
const SORTING_PREFIX = /^[^\p{L}\p{N}]*(?:\d{1,3}(?:\.\d+)*[ ._-]+(?=\p{L}))?/u;
/** A verb or an adverb makes a poor name by itself. */
const INFLECTED = /^\p{L}{3,}(?:[^e]ed|ly)$|^(?:use|using|new|make|set|add|create|say|says|said|mr)$/iu;

interface Draft extends Label {
  text: string;
  worth: number;
  readonly fits: Map<number, number>;
}

const opened = (text: string): string => text.replace(/^\p{Ll}(?!\p{Lu})/u, (first) => first.toUpperCase());
const isKind = (word: string): boolean => KINDS.has(termOf(word));

function phraseWorth(words: readonly string[]): number {
  const last = words.at(-1)!;
  if (words.every((word) => isKind(word) || isStopWord(word) || word.length < 2)) return 0;
  const flaws = [isKind(words[0]!), isKind(last), INFLECTED.test(last), words.some(isStopWord), /^\d+$/.test(last)];
  return (words.length > 1 ? WORTH.phrase : WORTH.titleWord) * 0.6 ** flaws.filter(Boolean).length;
}

/** For each term, the notes in which it is among the heaviest. */
function keyTermNotes(index: NoteIndex, visit: (word: string, note: number) => void): Map<number, number[]> {
  const notes = new Map<number, number[]>();
  index.paths.forEach((_, note) => {
    for (const { term, word } of index.topTerms([note], KEY_TERMS)) {
      addTo(notes, term, note);
      visit(word, note);
    }
  });
  return notes;
}

/** For each note, the labels that fit it: its folders, its tags, phrases from titles and its heaviest words. */
export function labelsOf(reading: Reading): Label[][] {
  const { profiles, index } = reading;
  const drafts = new Map<string, Draft>();
  const offer = (kind: string, text: string, worth: number, note: number, fit = 1) => {
    const terms = termsOf(text.toLowerCase());
    if (terms.length === 0 || worth === 0 || text.length > MAX_LABEL_LENGTH) return undefined;
    const key = `${kind}:${terms.join(" ")}`;
    const draft = drafts.get(key) ?? { text, terms, worth, fits: new Map<number, number>() };
    if (worth > draft.worth) Object.assign(draft, { text, worth });
    draft.fits.set(note, Math.max(fit, draft.fits.get(note) ?? 0));
    drafts.set(key, draft);
    return draft;
  };
  const linkedFrom = new Map<number, number[]>();
  linkTargets(reading).forEach((targets, note) => targets.forEach((target) => addTo(linkedFrom, target, note)));

  profiles.forEach(({ file, title, tags }, note) => {
    for (let folder = folderOf(file); folder; folder = folderOf(folder))
      offer(`folder ${folder}`, opened(fileName(folder).replace(SORTING_PREFIX, "")), WORTH.folder, note);
    for (const tag of tags) offer("tag", opened(fileName(tag).replace(/[_-]/g, " ")), WORTH.tag, note);
    for (const name of unique([title, noteName(file)].map((text) => text.normalize("NFC").replace(SORTING_PREFIX, "")))) {
      eachPhrase(name.slice(0, 120), (text, words) => {
        const isWhole = text === name && words.length <= MAX_TITLE_WORDS;
        const worth = phraseWorth(words) * (isWhole ? WORTH.title : 1);
        // A title that is in sentence case already has the capitals that the user wants.
        const draft = offer("words", isWhole && /^\p{Lu}[^_]* \p{Ll}/u.test(text) ? text : readable(index, text), worth, note);
        if (!draft || !isWhole) return;
        for (const other of linkedFrom.get(note) ?? []) if (!draft.fits.has(other)) draft.fits.set(other, LINK_FIT);
      });
    }
  });

  const keyNotes = keyTermNotes(index, (word, note) => {
    if (word.length > (isUnspaced(word) ? 1 : 2) && isWholeWord(word) && !isKind(word) && !INFLECTED.test(word))
      offer("words", opened(word), WORTH.word, note, TEXT_FIT);
  });
  const labels = profiles.map((): Label[] => []);
  for (const [key, draft] of drafts) {
    if (key.startsWith("words:") && draft.terms.length > 1) {
      const terms = wordsIn(draft.text).map((word) => index.vocabulary.find(word));
      const lists = terms.filter((term) => term !== NO_TERM).map((term) => keyNotes.get(term) ?? []);
      const [rarest = [], ...others] = lists.sort((a, b) => a.length - b.length);
      for (const note of rarest)
        if (!draft.fits.has(note) && others.every((notes) => notes.includes(note))) draft.fits.set(note, TEXT_FIT);
    }
    for (const note of draft.fits.keys()) labels[note]!.push(draft);
  }
  return labels;
}

function wordsIn(text: string): string[] {
  const words: string[] = [];
  eachWord(text, 0, text.length, (start, end) => words.push(text.slice(start, end)));
  return words;
}
