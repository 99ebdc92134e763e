import { sum } from "../lists/totals";
import { ADDITIONS, BASE_FORMS, CONDITIONS, MODALS, PRONOUNS } from "./grammar";
import { isVerb } from "./lexicon";
import { plainTextOf, withoutMarks, withPlainNegations } from "./plain-text";
import { readTerms, type Term } from "./read-terms";

export type { Term } from "./read-terms";

/** What one sentence or list item says, in a form that is quick to compare. */
export interface Claim {
  /** Terms point into it. */
  readonly text: string;
  readonly terms: readonly Term[];
  readonly keys: ReadonlySet<string>;
  /** Web addresses and embeds. */
  readonly addresses: readonly string[];
  readonly negations: number;
  /** How many terms come before the verb or colon. Zero after a pronoun, and in an instruction. */
  readonly subjectLength: number;
  /**
   * `fact` has a subject of its own or a pronoun for it, and `field` a label and a colon. An `action` opens with its
   * verb, as steps and changelogs do. A `scene` is about "a man" or "two dogs": whichever, and no one in particular.
   */
  readonly form: "fact" | "field" | "action" | "scene" | "question" | "fragment";
  readonly task: "open" | "done" | "cancelled" | "in progress" | undefined;
  readonly isConditional: boolean;
  /** Whether it says "also", and so stands beside others like it. */
  readonly isAddition: boolean;
  /** Whether it tells what "we" or "I" did, which can happen more than once. */
  readonly isMemory: boolean;
}

/** A longer text is no single statement, and comparing it would cost too much. */
const MAX_CHARACTERS = 1500;
const MAX_TERMS = 150;

const BOX = /^\[([ xX/-])\]\s+/;
const TASKS = { " ": "open", x: "done", X: "done", "-": "cancelled", "/": "in progress" } as const;

export const sizeOf = (terms: readonly Term[]): number => sum(terms, ({ weight }) => weight);

const followsVerb = (term: Term): boolean => !term.inBrackets && /^(?:is|has|:)/.test(term.lead);
const isPast = ({ text }: Term): boolean => /^[A-Za-z][a-z]{2,}ed$/.test(text) || BASE_FORMS.has(text.toLowerCase());

export const mayBeVerb = (term: Term): boolean =>
  term.kind === "word" && term.article === "" && (isPast(term) || MODALS.has(term.text) || isVerb(term.key));

/** "Wash the car" and "Fixed a crash", but not "Export is slow" or "Access tokens expire". */
function opensWithVerb([first, second, ...rest]: readonly Term[]): boolean {
  if (first?.kind !== "word" || first.lead !== "" || /ing$/.test(first.text)) return false;
  // Any noun may serve as a verb: "Water the fig".
  if (second?.lead === "" && second.article !== "" && !/ly$/.test(first.text)) return true;
  if (!mayBeVerb(first) || !second) return mayBeVerb(first);
  if (followsVerb(second) || second.kind === "label") return false;
  // A title may open with a verb: "Gone With the Wind is…".
  const afterNames = [second, ...rest].find((term) => followsVerb(term) || term.kind !== "name");
  if (afterNames && /^(?:is|has)/.test(afterNames.lead)) return false;
  const isObject = second.article !== "" || second.lead !== "" || second.kind !== "word";
  return isObject || ![second, ...rest.slice(0, 2)].some((term) => followsVerb(term) || mayBeVerb(term));
}

/** Where the verb is. "Session store: Redis" has a verb's spelling in its subject, so a sure sign nearby wins. */
function verbPlace(terms: readonly Term[]): number | undefined {
  const sure = terms.findIndex((term, at) => at > 0 && followsVerb(term));
  const likely = terms.findIndex(
    (term, at) => at > 0 && term.lead === "" && !term.inBrackets && !/ing$/.test(term.text) && mayBeVerb(term),
  );
  if (likely < 0 || sure < 0) return likely < 0 && sure < 0 ? undefined : Math.max(likely, sure);
  const hasObject = likely + 1 < sure && terms[likely + 1]?.article !== "";
  return sure <= likely + 2 && !hasObject ? sure : likely;
}

function shapeOf(text: string, terms: readonly Term[], opener: string): Pick<Claim, "form" | "subjectLength"> {
  const [first] = terms;
  if (/\?["')]?$/.test(text)) return { form: "question", subjectLength: 0 };
  if (opener === "you") return { form: "action", subjectLength: 0 };
  const isDeictic = /^th(?:is|at|ese|ose|ere)$/.test(opener) && (opener === "there" || first?.lead === "");
  if (PRONOUNS.has(opener) && !isDeictic) return { form: "fact", subjectLength: 0 };
  if (first?.start === 0 && opensWithVerb(terms)) return { form: "action", subjectLength: 0 };
  const verb = verbPlace(terms);
  if (verb === undefined) return { form: /[.!。]["')]?$/.test(text) ? "fact" : "fragment", subjectLength: 1 };
  const hasVerbToo = terms.slice(verb).some(({ lead }) => /^(?:is|has)/.test(lead));
  if (terms[verb]?.lead.startsWith(":") && !(hasVerbToo && first?.article))
    return { form: "field", subjectLength: verb };
  // What someone "is doing" holds for a moment, and another moment does not contradict it.
  const isOngoing = terms.some(({ lead, text: word, kind }) => lead === "is" && kind === "word" && /ing$/.test(word));
  const isAnyone =
    (first?.article === "a" && first.lead === "") ||
    (first?.value?.dimension === "" && !/\d/.test(first.text)) ||
    opener === "there";
  const isNamed = terms.some(({ kind }) => kind === "name" || kind === "code");
  return { form: !isNamed && (isOngoing || isAnyone) ? "scene" : "fact", subjectLength: verb };
}

export function claimOf(markdown: string): Claim {
  const source = markdown.length > MAX_CHARACTERS ? "" : markdown.trim();
  const box = BOX.exec(source);
  const plain = plainTextOf(source.slice(box?.[0].length ?? 0));
  const text = withPlainNegations(plain.text).trim();
  const read = readTerms(text);
  const { terms, small, negations } = read.terms.length > MAX_TERMS ? readTerms("") : read;
  const opener = /^[a-z]+/i.exec(text)?.[0].toLowerCase() ?? "";
  return {
    text,
    terms,
    keys: new Set(terms.map(({ key }) => key)),
    addresses: plain.addresses,
    negations,
    ...shapeOf(text, terms, opener),
    task: box ? TASKS[box[1] as keyof typeof TASKS] : undefined,
    isConditional: small.some((word) => CONDITIONS.has(word)),
    isAddition: small.some((word) => ADDITIONS.has(word)),
    isMemory: (opener === "we" || opener === "i") && terms[0] !== undefined && isPast(terms[0]),
  };
}

/** The words of a claim from one term to another, as they are written. */
export function quoteOf({ text }: Claim, terms: readonly Term[]): string {
  return withoutMarks(text.slice(terms[0]?.start ?? 0, terms.at(-1)?.end ?? 0)).replace(/ +/g, " ");
}

/** Figures, names and code: what a rewording keeps, and a reader would miss. */
export const isParticular = (term: Term): boolean => term.kind !== "word";
