import type { NoteVectors } from "../../search/vectors/note-vectors";
import { eachWord, isUnspaced } from "../../language/scan";
import { isStopWord, termOf, termsOf } from "../../language/terms";
import { eachPhrase, isWholeWord } from "../../search/vectors/title-phrases";
import { NO_TERM } from "../../search/store/vocabulary";
import { readable } from "../../search/vectors/wording";
import { isKindOfDocument } from "../../statements/kinds/traits";
import { addTo, unique } from "../../lists/grouping";
import { fileName, folderOf, noteName } from "../../vault/paths";
import type { ProfiledNotes } from "./profiles";
import { linkTargets } from "./ties";

/** Words that could name a group. */
export interface Label {
  readonly text: string;
  readonly terms: readonly string[];
  /** How good a name of this kind is: the user's own filing is best, and a word from the text is worst. */
  readonly worth: number;
  /** Whether it is a folder or a tag, which promises all the notes that have it. */
  readonly isShelf: boolean;
  /** The note whose whole title it is. */
  readonly hub?: number;
  /** How well it describes each note, up to 1. */
  readonly fits: ReadonlyMap<number, number>;
}

const WORTH = { folder: 1.6, tag: 1, title: 1, phrase: 1, titleWord: 0.6, word: 0.22 };
/** Each further word makes a title narrower, and so less fit to name the notes around it. */
const NARROWING = 0.75;
const KEY_TERMS = 30;
const TEXT_FIT = 0.55;
const LINK_FIT = 0.4;
const MAX_TITLE_WORDS = 4;
const MAX_LABEL_LENGTH = 44;
/** As in "02.1 - Projects". */
const SORTING_PREFIX = /^[^\p{L}\p{N}]*(?:(?!\d-\p{L})\d{1,3}(?:\.\d+)*[ ._-]+(?=\p{L}))?/u;
/** A verb or an adverb makes a poor name by itself. */
const INFLECTED =
  /^\p{L}{3,}(?:[^e]ed|ly)$|^(?:use|using|new|make|set|add|create|say|says|said|mr|working|across|docs?|fix(?:es)?)$/iu;

interface Draft extends Label {
  text: string;
  worth: number;
  readonly fits: Map<number, number>;
  hub?: number;
}

export const isFromText = ({ worth }: Label): boolean => worth <= WORTH.word;

const opened = (text: string): string => text.replace(/^\p{Ll}(?!\p{Lu})/u, (first) => first.toUpperCase());
const isKind = (word: string): boolean => isKindOfDocument(termOf(word));

/** Whether a phrase ends on a possessive, or cuts through a word such as "2-factor" or a Japanese one. */
function cutsWord(title: string, phrase: string): boolean {
  const start = title.indexOf(phrase);
  const seams = [start, start + phrase.length].map((at) => title.slice(Math.max(at - 1, 0), at + 1));
  return (
    /['’]s$/.test(phrase) ||
    /\d-$/.test(title.slice(0, start)) ||
    seams.some((seam) => /^(?:[ァ-ー]{2}|[^\P{sc=Hiragana}のとをにはがでへや]\p{sc=Han})$/u.test(seam))
  );
}

function phraseWorth(words: readonly string[], isWholeTitle: boolean): number {
  const last = words.at(-1)!;
  if (/^\p{Ll}\p{Ll}?$/u.test(last) || words.every((word) => isKind(word) || isStopWord(word) || word.length < 2))
    return 0;
  if (words.length === 1 && !isWholeTitle && INFLECTED.test(last)) return 0;
  const flaws = [isKind(words[0]!), isKind(last), INFLECTED.test(last), words.some(isStopWord), /^\d+$/.test(last)];
  return (
    (isWholeTitle ? WORTH.title * NARROWING ** (words.length - 1) : words.length > 1 ? WORTH.phrase : WORTH.titleWord) *
    0.6 ** flaws.filter(Boolean).length
  );
}

/** For each term, the notes in which it is among the heaviest. */
function keyTermNotes(index: NoteVectors, visit: (word: string, note: number) => void): Map<number, number[]> {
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
export function labelsOf(reading: ProfiledNotes): Label[][] {
  const { profiles, index } = reading;
  const drafts = new Map<string, Draft>();
  const offer = (kind: string, text: string, worth: number, note: number, fit = 1) => {
    const found = termsOf(text.toLowerCase());
    // A folder's name is worth having even if it is all stop words.
    const terms = found.length === 0 && text && kind !== "words" ? [text] : found;
    if (terms.length === 0 || worth === 0 || text.length > MAX_LABEL_LENGTH) return undefined;
    const key = `${kind}:${terms.join(" ")}`;
    const draft = drafts.get(key) ?? { text, terms, worth, isShelf: kind !== "words", fits: new Map<number, number>() };
    if (worth > draft.worth) Object.assign(draft, { worth, text: draft.hub === undefined ? text : draft.text });
    draft.fits.set(note, Math.max(fit, draft.fits.get(note) ?? 0));
    drafts.set(key, draft);
    return draft;
  };
  const spellings = index.corpus.spellings();
  /** File names lose the capitals of "GitHub", which the text still has. */
  const spelled = (text: string) =>
    opened(
      text.replace(/[\p{L}\p{N}]+/gu, (word) => {
        const usual = spellings[index.corpus.find(word)] ?? "";
        return usual.toLowerCase() === word.toLowerCase() && /.\p{Lu}/u.test(usual) ? usual : word;
      }),
    );
  const linked = new Map<number, number[]>();
  linkTargets(reading).forEach((targets, note) => {
    for (const target of targets) {
      addTo(linked, target, note);
      addTo(linked, note, target);
    }
  });

  profiles.forEach(({ file, title, tags }, note) => {
    for (let folder = folderOf(file); folder; folder = folderOf(folder))
      offer(`folder ${folder}`, opened(fileName(folder).replace(SORTING_PREFIX, "")), WORTH.folder, note);
    for (const tag of tags) offer("tag", opened(fileName(tag).replace(/[_-]/g, " ")), WORTH.tag, note);
    for (const name of unique(
      [title, noteName(file)].map((text) => text.normalize("NFC").replace(SORTING_PREFIX, "")),
    )) {
      eachPhrase(name.slice(0, 120), (text, words) => {
        if (cutsWord(name, text)) return;
        const isWhole = text === name && /[\p{Lu}\p{Lo}]/u.test(name) && words.length <= MAX_TITLE_WORDS;
        const worth = phraseWorth(words, isWhole);
        const draft = offer("words", spelled(readable(index, text)), worth, note);
        if (!draft || !isWhole) return;
        draft.hub ??= note;
        // A title has the capitals that the user wants, unless it is written as a file's name.
        if (/^\p{Lu}[^_]*$/u.test(text) && /\p{Ll}/u.test(text)) draft.text = text;
        for (const other of linked.get(note) ?? []) if (!draft.fits.has(other)) draft.fits.set(other, LINK_FIT);
      });
    }
  });

  // A piece of a single title, such as "Frequently asked", is seldom a name.
  for (const draft of drafts.values())
    if (!draft.isShelf && draft.hub === undefined && draft.fits.size === 1) draft.worth *= 0.45;

  const keyNotes = keyTermNotes(index, (word, note) => {
    if (word.length > (isUnspaced(word) ? 1 : 2) && isWholeWord(word) && !isKind(word) && !INFLECTED.test(word))
      offer("words", opened(word), WORTH.word, note, TEXT_FIT);
  });
  const labels = profiles.map((): Label[] => []);
  for (const [key, draft] of drafts) {
    if (key.startsWith("words:") && draft.terms.length > 1) {
      const terms = wordsIn(draft.text).map((word) => index.corpus.find(word));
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
