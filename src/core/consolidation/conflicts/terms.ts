import { hasCjk } from "../../markdown/words";
import { dateAt, versionAt } from "./dates";
import { meaningOf } from "./meanings";
import { quantityAt } from "./quantities";
import { bounded, matchAt, type Reading, type Value } from "./values";
import { FILLERS, NEGATIONS, NUMBERED, OPPOSITE_GROUPS, PLAIN_VERBS, PREPOSITIONS, VERBS } from "./vocabulary";

/** A part of a statement that carries meaning. A label tells subjects apart, as the 3 of "step 3" does. */
export interface Term {
  readonly kind: "word" | "name" | "code" | "value" | "label";
  readonly key: string;
  readonly text: string;
  readonly value?: Value;
  readonly inverted?: boolean;
  /** The preposition, verb or mark that leads to it. */
  readonly lead: string;
  readonly inBrackets: boolean;
  readonly afterNegation: boolean;
}

export interface Scan {
  readonly terms: readonly Term[];
  /** Every word and mark, in lower case. */
  readonly words: readonly string[];
  readonly negations: number;
  /** How many terms come before the verb or colon; undefined where there is neither. */
  readonly subjectLength: number | undefined;
}

/** These enclose a code span and a wikilink's name, so that each is read as one term. */
export const [CODE_MARK, NAME_MARK] = ["\uE001", "\uE002"];

const CJK = "\\u3040-\\u30ff\\u3400-\\u9fff";
const LETTERS = `(?:(?![${CJK}])[\\p{L}\\p{N}\\p{M}])+`;
const COMPOUNDS = [...OPPOSITE_GROUPS.flat(2).filter(hasCjk), "非常", "不同", "未来", "无论", "不仅"].join("|");
const TOKEN = new RegExp(
  `${CODE_MARK}[^${CODE_MARK}]*${CODE_MARK}|${NAME_MARK}[^${NAME_MARK}]*${NAME_MARK}|${COMPOUNDS}|[\\u30a0-\\u30ff]+|/?${LETTERS}(?:(?:[._@]|://|-(?=\\d))${LETTERS}(?:/${LETTERS})*)*[+#]{0,2}|[^]`,
  "uy",
);
const STATES: Readonly<Record<string, string>> = { on: "enabled", off: "disabled", yes: "true", no: "false" };

/** Reads plain text from left to right into terms. */
export function scan(text: string): Scan {
  // "İ" is the one letter that grows in lower case, which would shift every offset.
  const lower = text.replaceAll("İ", "I").toLowerCase();
  const terms: Term[] = [];
  const words: string[] = [];
  let [negations, depth, lead] = [0, 0, ""];
  let subjectLength: number | undefined;
  const add = (term: Pick<Term, "kind" | "key" | "text" | "value" | "inverted">) => {
    terms.push({ lead, inBrackets: depth > 0, afterNegation: negations > 0, ...term });
    lead = "";
  };

  for (let at = 0; at < text.length;) {
    if (text[at] === " ") {
      at++;
      continue;
    }
    const previous = words.at(-1) ?? "";
    // The number in "Formula One" or "Three Rivers" is part of a name.
    const isTitle =
      /^[A-Z][a-z]+ [A-Z]/.test(text.slice(at, at + 12)) || (at > 0 && /^[A-Z][a-z]/.test(text.slice(at, at + 2)));
    const read = valueAt(lower, at, lead === "" && terms.at(-1)?.kind === "name");
    const reading = read && isTitle && !/\d/.test(text.slice(at, read.end)) ? undefined : read;
    // A slash within a phrase means "per" or "or"; only after a space does it open a path.
    const isSlash = text[at] === "/" && at > 0 && text[at - 1] !== " ";
    const end = reading?.end ?? at + (isSlash ? 1 : (matchAt(TOKEN, text, at)?.[0].length ?? 1));
    const [written, word] = [text.slice(at, end), lower.slice(at, end)];
    const isAlone = /^ ?(?:$|[.,;)]|by default)/.test(lower.slice(end, end + 12));
    at = end;
    words.push(word);

    if (reading) {
      const { value } = reading;
      const isLabel = (previous === "#" || NUMBERED.has(previous)) && /^[\d.]+$/.test(word) && value.kind !== "date";
      const key = `${value.dimension}=${value.parts?.join(".") ?? ""}=${value.low}=${value.high}`;
      add(isLabel ? { kind: "label", key: word, text: written } : { kind: "value", key, text: written, value });
    } else if (word.startsWith(CODE_MARK)) add({ kind: "code", key: word.slice(1, -1), text: written.slice(1, -1) });
    else if (word.startsWith(NAME_MARK))
      add({ kind: "name", key: meaningOf(word.slice(1, -1)).key, text: written.slice(1, -1) });
    else if (
      Object.hasOwn(STATES, word) &&
      isAlone &&
      (/^(?:[:=]|turned|switched|to|not|)$/.test(previous) || VERBS.has(previous))
    )
      add({ kind: "word", ...meaningOf(STATES[word] ?? word), text: written });
    else if (NEGATIONS.has(word)) negations += depth === 0 ? 1 : 0;
    else if (word === "(" || word === "[") depth++;
    else if (word === ")" || word === "]") depth = Math.max(0, depth - 1);
    else if (VERBS.has(word) || word === ":" || word === "=") {
      // The colon of "Dune: Part Two was …" is part of a title.
      const isInTitle =
        word === ":" &&
        terms.at(-1)?.kind === "name" &&
        /^ (?:[A-Z]\w* ){2,6}(?:is|was|has|had|\w+ed) /.test(text.slice(at, at + 80));
      if (isInTitle) continue;
      if (depth === 0 && terms.length > 0) subjectLength ??= terms.length;
      lead = word === ":" || word === "=" ? ":" : "is";
    } else if (PREPOSITIONS.has(word) || /^(?:and|or|,)$/.test(word)) lead = word;
    else if (isPronoun(word) && terms.length === 0) subjectLength ??= 0;
    else if (NUMBERED.has(previous) && /^[A-Z]$/.test(written)) add({ kind: "label", key: word, text: written });
    else if (/[\p{L}\p{N}]/u.test(word) && !isFiller(written, word)) {
      const kind = kindOf(written, words.length === 1);
      const isVerb = PLAIN_VERBS.has(word) || (/^[a-z]{3,}ed$/.test(written) && terms.length > 0);
      // "Session store: Redis" has a verb's spelling in its subject.
      if (isVerb && depth === 0 && !/^[^.,(]{0,24}(?::| is | are )/.test(lower.slice(at, at + 30)))
        subjectLength ??= terms.length;
      add({ kind, ...(kind === "code" ? { key: word } : meaningOf(word)), text: written });
    }
  }
  return { terms, words, negations, subjectLength };
}

function valueAt(text: string, start: number, afterName: boolean): Reading | undefined {
  return bounded(text, start, (at) => {
    const quantity = quantityAt(text, at);
    const reading = dateAt(text, at) ?? versionAt(text, at, afterName && !quantity?.value.dimension) ?? quantity;
    // Digits that run on into letters are a name, such as 2FA or a commit's hash.
    return reading && /^[\da-z][a-z_]/.test(text.slice(reading.end - 1, reading.end + 1)) ? undefined : reading;
  });
}

const isPronoun = (word: string): boolean => /^(?:we|i|you|it|he|she|they)$/.test(word);

/** Hiragana is mostly endings and particles; "US" and "IT" are names. */
const isFiller = (written: string, word: string): boolean =>
  /^[\u3040-\u309f]$/.test(word) || (FILLERS.has(word) && !/^[A-Z]{2,}$/.test(written));

function kindOf(written: string, isFirst: boolean): Term["kind"] {
  if (/[_/@]|[a-z\d]\.[a-z]{2}/.test(written)) return "code";
  return /\p{Lu}|\d/u.test(isFirst ? written.slice(1) : written) ? "name" : "word";
}
