import { leavesOf } from "../markdown/blocks";
import { literalSpans, MASK, masked } from "../markdown/inline";
import { Note } from "../markdown/note";
import { NEGATIONS } from "../language/grammar";
import { NUMBER_WORDS } from "../language/values/numerals";
import { keyOfWord } from "../language/lexicon";
import { withPlainNegations } from "../language/plain-text";
import { readTerms } from "../language/read-terms";
import { tokensOf } from "../language/tokens";
import { STOP_WORDS } from "../language/stop-words";

/** What a model must neither drop nor invent. */
export interface Facts {
  /** From what each is, however it is spelled, to its spelling. */
  readonly numbers: ReadonlyMap<string, string>;
  readonly links: ReadonlySet<string>;
  readonly code: ReadonlySet<string>;
  /** Words with a capital that their place in a sentence does not explain. */
  readonly names: ReadonlySet<string>;
  /** Words with a capital that open a sentence, and so may be names. */
  readonly openers: ReadonlySet<string>;
  /** Every word, in lower case. */
  readonly words: ReadonlySet<string>;
  readonly negations: number;
}

const ADDRESS = /\b(?:[a-z][a-z\d+.-]{1,20}:\/\/|www\.|mailto:)[^\s<>()[\]\uE000]+|[\w.+-]{1,64}@[\w-]+\.[\w.-]+/gi;
const TARGET = /\]\(([^)\n]{1,2000})\)?/g;
const MARKED = /(?:^|[\s(])([#@][\p{L}_][\p{L}\p{N}_/-]*)|(\[\^[^\]\s]{1,100}\])/gu;
const LINE_MARKS = /^[ \t>]*(?:(?:[-*+]|\d{1,9}[.)])[ \t]+(?:\[.\] )?)?(?:\[![\w-]+\][+-]?)?/gm;
const LINKING_WORDS = new Set(
  `additionally afterwards also although besides both consequently finally first furthermore however instead later
  likewise meanwhile moreover next otherwise overall second similarly specifically therefore third thus together`.split(
    /\s+/,
  ),
);

function codeIn(note: Note): string[] {
  return leavesOf(note.blocks).flatMap((block) => {
    const text = note.slice(block);
    if (block.kind !== "code" && block.kind !== "math")
      return literalSpans(text).flatMap(({ kind, start, end }) => (kind === "comment" ? [] : text.slice(start, end)));
    // Code that leaves a list or a quote sheds that indentation, and is still the same.
    const margin = /^[ \t>]*/.exec(text)?.[0].length ?? 0;
    return text.replace(new RegExp(`^[ \\t>]{0,${margin}}`, "gm"), "").trimEnd();
  });
}

export function factsOf(markdown: string): Facts {
  // The blank line keeps a leading rule from being read as frontmatter.
  const note = new Note("", `\n${markdown}`);
  const links = new Set(note.links.map(({ path, anchor }) => (anchor ? `${path}#${anchor}` : path)));
  const take = (link: string) => {
    links.add(link.replace(/[.,;:!?*_"'”’]{1,6}$/, ""));
    return ` ${MASK}`;
  };
  const prose = masked(note.visible, note.links)
    .replace(TARGET, (_, target: string) => take(target))
    .replace(ADDRESS, (address) => take(address) + (/[.!?]$/.test(address) ? "." : ""))
    .replace(MARKED, (_, tag?: string, footnote?: string) => take(tag ?? footnote ?? ""))
    .replace(/ \^[\w-]+$/gm, "")
    .replace(LINE_MARKS, "");

  const [names, openers, words] = [new Set<string>(), new Set<string>(), new Set<string>()];
  const numbers = new Map<string, string>();
  let negations = 0;
  for (const line of prose.split("\n")) {
    let opens = true;
    for (const { kind, text: word } of tokensOf(line)) {
      const lower = word.toLowerCase();
      if (kind === "word") {
        words.add(lower);
        if (/.\p{Lu}/u.test(word) || (word !== lower && !opens && word !== "I")) names.add(word);
        else if (word !== lower && !STOP_WORDS.has(lower) && !LINKING_WORDS.has(lower)) openers.add(word);
      }
      if (kind === "word" || kind === "number" || word === MASK) opens = false;
      else if (".!?:|".includes(word)) opens = true;
    }
    const read = readTerms(withPlainNegations(line));
    // A model may not drop a negation in brackets either.
    negations += read.small.filter((word) => NEGATIONS.has(word)).length;
    for (const { value, key, text } of read.terms) if (value || /\d/.test(text)) numbers.set(key, text);
  }
  return { numbers, links, code: new Set(codeIn(note)), names, openers, words, negations };
}

const stemOf = (word: string): string => keyOfWord(word.toLowerCase());
const shown = (text: string): string => `“${text.replace(/\s+/g, " ").slice(0, 60)}”`;

/**
 * What one text has and another lacks, as phrases such as `the number “24”`.
 * A word that opens a sentence may be a name, so it counts as one unless the other text has it in some form.
 */
export function factsOnlyIn(one: Facts, other: Facts, { countOpeners = true } = {}): string[] {
  const absent = (kind: "links" | "code") => [...one[kind]].filter((fact) => !other[kind].has(fact));
  const stems = new Set([...other.words].map(stemOf));
  const names = [...one.names].filter((name) => !other.words.has(name.toLowerCase()));
  const openers = [...one.openers].filter(
    (word) =>
      countOpeners && !stems.has(stemOf(word)) && !one.names.has(word) && !NUMBER_WORDS.includes(word.toLowerCase()),
  );
  return [
    ...[...one.numbers].flatMap(([key, text]) => (other.numbers.has(key) ? [] : `the number ${shown(text)}`)),
    ...[...names, ...openers].map((fact) => `the name ${shown(fact)}`),
    ...absent("links").map((fact) => `the link ${shown(fact)}`),
    ...absent("code").map((fact) => `the code ${shown(fact)}`),
  ];
}
