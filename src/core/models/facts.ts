import { leavesOf } from "../markdown/blocks";
import { literalSpans, MASK, masked } from "../markdown/inline";
import { Note } from "../markdown/note";
import { STOP_WORDS } from "../language/stop-words";

/** What a model must neither drop nor invent. */
export interface Facts {
  readonly numbers: ReadonlySet<string>;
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
const NUMBER = /(?:(?:^|[\s(])([-−]))?([$€£¥]?\p{Nd}+(?:[.,:/-]\p{Nd}+)*)(?: ?(%|[a-zµ]+\b))?/gimu;
const UNIT = /^(%|percent|[kmgt]i?b|[mµn]s|[kcm]m|[km]g|(milli)?second|minute|hour|day|week|month|year)s?$/i;
const SHORT_UNITS: Readonly<Record<string, string>> = { percent: "%", millisecond: "ms" };
/** "One" is left out, since it is a pronoun as often as a number. */
const SPELLED = "zero - two three four five six seven eight nine ten eleven twelve".split(" ");
const AMOUNT =
  /^((thir|four|fif|six|seven|eigh|nine)teen|(twen|thir|for|fif|six|seven|eigh|nine)ty|hundred|thousand|[mb]illion|twice|half)$/;
const NEGATION =
  /\b(?:not|no|never|none|nor|neither|nothing|nobody|nowhere|cannot|without)\b|n['’]t\b|[不没沒未]|ない|ません/gi;
const LINKING_WORDS = new Set(
  `additionally afterwards also although besides both consequently finally first furthermore however instead later
  likewise meanwhile moreover next otherwise overall second similarly specifically therefore third thus together`.split(
    /\s+/,
  ),
);

function numbersIn(prose: string): string[] {
  const inDigits = prose.replace(/[a-z]+/gi, (word) => {
    const value = SPELLED.indexOf(word.toLowerCase());
    return value < 0 ? word : String(value);
  });
  return [...inDigits.matchAll(NUMBER)].map(([, sign, digits = "", after = ""]) => {
    const unit = UNIT.exec(after)?.[1]?.toLowerCase();
    const amount = `${sign ? "-" : ""}${digits.replace(/,(?=\d{3}(?!\d))/g, "")}`;
    return unit ? `${amount} ${SHORT_UNITS[unit] ?? unit}` : amount;
  });
}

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
  let opens = true;
  for (const [piece, word] of prose.matchAll(/([\p{Lu}\p{Ll}][\p{Lu}\p{Ll}\p{M}]*)|[.!?:|\n\uE000\d]/gu)) {
    if (word) {
      const lower = word.toLowerCase();
      words.add(lower);
      if (/.\p{Lu}/u.test(word) || (word !== lower && !opens && word !== "I")) names.add(word);
      else if (word !== lower && !STOP_WORDS.has(lower) && !LINKING_WORDS.has(lower)) openers.add(word);
    }
    opens = /^[.!?:|\n]/.test(piece);
  }
  const numbers = new Set([...numbersIn(prose), ...[...words].filter((word) => AMOUNT.test(word))]);
  const negations = prose.match(NEGATION)?.length ?? 0;
  return { numbers, links, code: new Set(codeIn(note)), names, openers, words, negations };
}

const stemOf = (word: string): string => word.toLowerCase().replace(/^(.{3,}?)(ies|ied|ing|ed|es|[sey])$/, "$1");
const shown = (text: string): string => `“${text.replace(/\s+/g, " ").slice(0, 60)}”`;

/**
 * What one text has and another lacks, as phrases such as `the number “24”`.
 * A word that opens a sentence may be a name, so it counts as one unless the other text has it in some form.
 */
export function factsOnlyIn(one: Facts, other: Facts, { countOpeners = true } = {}): string[] {
  const absent = (kind: "numbers" | "links" | "code") => [...one[kind]].filter((fact) => !other[kind].has(fact));
  const stems = new Set([...other.words].map(stemOf));
  const names = [...one.names].filter((name) => !other.words.has(name.toLowerCase()));
  const openers = [...one.openers].filter(
    (word) => countOpeners && !stems.has(stemOf(word)) && !one.names.has(word) && !SPELLED.includes(word.toLowerCase()),
  );
  return [
    ...absent("numbers").map((fact) => `the number ${shown(fact)}`),
    ...[...names, ...openers].map((fact) => `the name ${shown(fact)}`),
    ...absent("links").map((fact) => `the link ${shown(fact)}`),
    ...absent("code").map((fact) => `the code ${shown(fact)}`),
  ];
}
