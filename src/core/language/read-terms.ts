import * as grammar from "./grammar";
import { COMPOUNDS, isCommonWord, keyOfWord } from "./lexicon";
import { CODE_MARK, NAME_MARK } from "./plain-text";
import { classAt, GAP, hasCjk, IDEOGRAPH } from "./scan";
import { isStopWord } from "./terms";
import { tokensOf, type Token } from "./tokens";
import { valueAt } from "./values/read-value";
import type { Value } from "./values/value";

/** A part of a statement that carries meaning. */
export interface Term {
  /** A label tells things apart and measures nothing, as the 3 of "step 3" does. */
  readonly kind: "word" | "name" | "code" | "value" | "label";
  readonly key: string;
  readonly text: string;
  readonly start: number;
  readonly end: number;
  readonly value?: Value;
  /** How much it says. A Chinese or Japanese character is about half a word. */
  readonly weight: number;
  /** The preposition, conjunction or mark that leads to it: `is` for a copula, `has` for another auxiliary. */
  readonly lead: string;
  /** The article between that and the term. */
  readonly article: "" | "a" | "the";
  readonly inBrackets: boolean;
  /** Whether a negation stands before it in its clause. */
  readonly isDenied: boolean;
}

export interface ReadTerms {
  readonly terms: readonly Term[];
  /** The words that made no term, in lower case. */
  readonly small: readonly string[];
  readonly negations: number;
}

/** A number after one of these says which one is meant. */
const NUMBERED =
  grammar.setOf(`step phase stage part chapter section figure fig table item option example case level round
  week day sprint issue ticket task question lesson episode season volume appendix # schritt étape paso 第 骤 段`);
/** Words that only look negated. */
const WHOLE_WORDS = [...COMPOUNDS, "非常", "不同", "未来", "无论", "不仅"];
const STATE_SIGNS: Readonly<Record<string, string>> = {
  ...Object.fromEntries([..."✅✔✓☑"].map((sign) => [sign, "yes"])),
  ...Object.fromEntries([..."❌✗✘✖"].map((sign) => [sign, "false"])),
};
const RELATIONS = new Set([..."<>≤≥≠→←", "!="]);
const CLAUSE_ENDS = grammar.setOf(", ; but and because so aber mais pero");
const KATAKANA = /[\u30a1-\u30ff]+/y;
/** What joins the pieces of a file name, a path or an address. */
const JOINT = /(?:[._@/]|-(?=\d))(?=[a-zA-Z\d])/y;

/** Where the word that starts at a token ends, with what is joined to it. */
function compoundEnd(text: string, tokens: readonly Token[], at: number): number {
  const { start, end } = tokens[at]!;
  if (classAt(text, start) === IDEOGRAPH) {
    KATAKANA.lastIndex = start;
    if (KATAKANA.test(text)) return KATAKANA.lastIndex;
    return start + (WHOLE_WORDS.find((word) => text.startsWith(word, start))?.length ?? 1);
  }
  let last = end;
  for (let next = tokens[++at]; next?.start === last && classAt(text, last) !== IDEOGRAPH; next = tokens[++at]) {
    JOINT.lastIndex = last;
    // "Read/write" is two words, and "src/main.ts" one.
    const isEither = next.text === "/" && !/^\S*\w[./_]\w/.test(text.slice(next.end, next.end + 80));
    const isSuffix = "+#".includes(next.text) && last - start <= 2;
    if (isEither || !(classAt(text, last) !== GAP || JOINT.test(text) || isSuffix)) break;
    last = next.end;
  }
  return last;
}

function kindOf(written: string, key: string, hasCapitalAnyway: boolean): Term["kind"] {
  if (/[_/@]|[a-z\d]\.[a-z]{2}/.test(written)) return "code";
  if (/.\p{Lu}|\d/u.test(written)) return "name";
  return /^\p{Lu}/u.test(written) && !(hasCapitalAnyway && (isCommonWord(key) || isStopWord(written)))
    ? "name"
    : "word";
}

/** Reads plain text from left to right. */
class TermReader {
  readonly terms: Term[] = [];
  readonly small: string[] = [];
  negations = 0;
  private readonly lower: string;
  private readonly tokens: readonly Token[];
  /** German gives every noun a capital, and the lexicon cannot tell other languages' words from names. */
  private readonly language: "english" | "german" | "other";
  private lead = "";
  private article: Term["article"] = "";
  private previous = "";
  private depth = 0;
  private isDenied = false;

  constructor(private readonly text: string) {
    // "İ" is the one letter that grows in lower case, which would shift every offset.
    this.lower = text.replaceAll("İ", "I").toLowerCase();
    this.tokens = tokensOf(text);
    const isGerman = /\b(?:der|das|und|ist|nicht|mit|für|wird|sind|eine?n?|den|dem|bei|zu[mr])\b|[äß]/.test(this.lower);
    this.language = isGerman ? "german" : /[à-ÿа-я]|\b(?:les?|el|los|est|que)\b/.test(this.lower) ? "other" : "english";
    let end = 0;
    this.tokens.forEach((token, at) => {
      if (token.start < end) return;
      end = this.readMarked(token) ?? this.readValue(token) ?? this.readWord(token, at);
      this.previous = this.lower.slice(token.start, end);
    });
  }

  private add(kind: Term["kind"], key: string, start: number, end: number, value?: Value): number {
    const { lead, article, isDenied } = this;
    const text = this.text.slice(start, end);
    const weight = text.length === 1 && hasCjk(text) ? 0.5 : 1;
    this.terms.push({
      kind,
      key,
      text,
      start,
      end,
      value,
      weight,
      lead,
      article,
      inBrackets: this.depth > 0,
      isDenied,
    });
    this.lead = this.article = "";
    return end;
  }

  private readMarked({ text: mark, end: start }: Token): number | undefined {
    const end = mark === CODE_MARK || mark === NAME_MARK ? this.text.indexOf(mark, start) : -1;
    if (end < 0) return undefined;
    const word = this.lower.slice(start, end);
    return (
      (mark === CODE_MARK ? this.add("code", word, start, end) : this.add("name", keyOfWord(word), start, end)) + 1
    );
  }

  private readValue(token: Token): number | undefined {
    const { start } = token;
    const read = valueAt(this.lower, token, this.lead === "" && this.terms.at(-1)?.kind === "name");
    if (!read) return undefined;
    const { value, end } = read;
    const written = this.text.slice(start, end);
    // The number in "Formula One" or "Three Rivers" is part of a name.
    const inName =
      start > 0 ? /^[A-Z][a-z]+$/.test(written) : /^[A-Z][a-z]+ [A-Z][a-z]/.test(this.text) && !/ /.test(written);
    // "The red one" counts nothing.
    if ((inName && this.language !== "german") || /^one$/i.test(written)) return undefined;
    if (NUMBERED.has(this.previous) && /^[\d.]+$/.test(written) && value.kind !== "date")
      return this.add("label", written, start, end);
    const key = `${value.dimension}=${value.parts?.join(".") ?? ""}=${value.low}=${value.high}`;
    return this.add("value", key, start, end, value);
  }

  private readWord(token: Token, at: number): number {
    const { kind, start } = token;
    const isWord = kind === "word" || kind === "number";
    const end = isWord ? compoundEnd(this.text, this.tokens, at) : token.end;
    const [written, word] = [this.text.slice(start, end), this.lower.slice(start, end)];
    const state = STATE_SIGNS[word] ?? this.stateOf(word, end);
    if (state) return this.add("word", keyOfWord(state), start, end);
    if (RELATIONS.has(word)) return this.add("word", word, start, end);
    // "Flat B" and "vitamin D".
    if (/^[A-Z]$/.test(written) && written !== "I" && this.terms.at(-1)?.end === start - 1 && this.text[end] !== ".")
      return this.add("label", word, start, end);
    // "US" and "IT" are names.
    const isShouted = /^[A-Z]{2,3}$/.test(written) && !grammar.NEGATIONS.has(word) && /[a-z]/.test(this.text);
    // The particle of "check-in" is what tells it from "check-out".
    const isParticle = this.text[start - 1] === "-" && this.text[end] !== "-" && /^(?:in|on)$/.test(word);
    if ((!isShouted && !isParticle && this.readSmall(word)) || !isWord) return end;
    const key = keyOfWord(word);
    const termKind = this.kindOf(written, key);
    return this.add(termKind, termKind === "code" ? word : key, start, end);
  }

  private kindOf(written: string, key: string): Term["kind"] {
    const opens = this.terms.length + this.small.length === 0 || /^[.:"“(!?–—|-]$/.test(this.previous);
    const isNoun = this.language === "german" && (this.article !== "" || this.lead === "");
    const isUnknown = isNoun || (opens && this.language !== "english");
    return kindOf(isUnknown ? written.charAt(0).toLowerCase() + written.slice(1) : written, key, opens);
  }

  /** "Backups: no" and "The alarm is on" give a state, where those words are otherwise grammar. */
  private stateOf(word: string, end: number): string | undefined {
    if (word !== "on" && word !== "no") return undefined;
    const isLast = /^ ?(?:$|[.,;)]|by default)/.test(this.lower.slice(end, end + 12));
    return isLast && this.terms.length > 0 ? (word === "no" ? "false" : word) : undefined;
  }

  /** False if the word is no mere grammar. */
  private readSmall(word: string): boolean {
    if (CLAUSE_ENDS.has(word)) this.isDenied = false;
    if (grammar.NEGATIONS.has(word)) {
      if (this.depth === 0 && word !== "nor") this.negations++;
      this.isDenied = true;
    } else if (word === "(" || word === "[") this.depth++;
    else if (word === ")" || word === "]") this.depth = Math.max(0, this.depth - 1);
    else if (word === ":" || word === "=") this.lead = ":";
    else if (grammar.PREPOSITIONS.has(word) || word === "," || word === "and" || word === "or") this.leadWith(word);
    else if (grammar.COPULAS.has(word)) this.lead = "is";
    else if (grammar.AUXILIARIES.has(word)) this.lead = "has";
    else if (grammar.INDEFINITE_ARTICLES.has(word)) this.article = "a";
    else if (grammar.DEFINITE_ARTICLES.has(word)) this.article = "the";
    else if (!isFiller(word)) return false;
    this.small.push(word);
    return true;
  }

  /** In "is on Monday" the copula is kept beside the preposition, since it ends the subject. */
  private leadWith(word: string): void {
    this.lead = /^(?:is|has|:)$/.test(this.lead) ? `${this.lead} ${word}` : word;
  }
}

/** Hiragana is mostly endings and particles. */
const isFiller = (word: string): boolean =>
  grammar.FILLERS.has(word) ||
  grammar.PRONOUNS.has(word) ||
  grammar.CONDITIONS.has(word) ||
  /^[\u3041-\u309f]$/.test(word);

export function readTerms(text: string): ReadTerms {
  const { terms, small, negations } = new TermReader(text);
  return { terms, small, negations };
}
