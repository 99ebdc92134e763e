import { visibleText } from "../../markdown/inline";
import { CODE_MARK, NAME_MARK, scan, type Scan } from "./terms";
import { ADDITIONS, CONDITIONS, ENTRY_OPENERS, INSTRUCTING } from "./vocabulary";

/** What one sentence or list item says, in a form that is quick to compare. */
export interface Claim extends Scan {
  readonly text: string;
  readonly keys: ReadonlySet<string>;
  /** The state of its task box, if it has one. */
  readonly task: "open" | "done" | "cancelled" | "in progress" | undefined;
  /** Whether it is a whole sentence, not a fragment such as "Latency: 5 ms". */
  readonly isSentence: boolean;
  /** Whether it is a pointer, an addition or a changelog's line: one of many that can all hold. */
  readonly isEntry: boolean;
  readonly isConditional: boolean;
  /** Whether it tells the reader what to do. Many different steps are worded alike. */
  readonly isInstruction: boolean;
}

/** A longer text is no single statement, and comparing it would cost too much. */
const MAX_CHARACTERS = 1500;
const MAX_TERMS = 120;

const BOX = /^\[([ xX/-])\]\s+/;
const TASKS = { " ": "open", x: "done", X: "done", "-": "cancelled", "/": "in progress" } as const;
const PLAIN_CODE = /^(?:[-$]?\d[\d.,]* ?[a-z%]{0,3}|v\d[\d.]*|true|false)$/i;

export function claimOf(markdown: string): Claim {
  const source = markdown.length > MAX_CHARACTERS ? "" : markdown.trim();
  const box = BOX.exec(source);
  const marked = markedText(source.slice(box?.[0].length ?? 0));
  const whole = scan(withPlainNegations(marked));
  // A question asserts nothing.
  const scanned = whole.terms.length > MAX_TERMS || (marked.endsWith("?") && !box) ? scan("") : whole;
  const { words, terms } = scanned;
  const opener = words.find((word) => /\p{L}/u.test(word)) ?? "";
  const isField =
    terms.slice(1, 3).some((term) => term.lead === ":") && !/^(?:see|related|examples?|alias|also|fix)/.test(opener);
  return {
    ...scanned,
    text: marked.replaceAll(CODE_MARK, "").replaceAll(NAME_MARK, ""),
    keys: new Set(terms.map((term) => term.key)),
    task: box ? TASKS[box[1] as keyof typeof TASKS] : undefined,
    isSentence: /[.!。]["')]?$/.test(marked),
    isEntry:
      (ENTRY_OPENERS.has(opener) && !isField) || (terms.length < 10 && words.some((word) => ADDITIONS.has(word))),
    isInstruction: words.some((word) => INSTRUCTING.has(word)),
    isConditional: words.some((word) => CONDITIONS.has(word)),
  };
}

/** The visible text, with code spans and wikilinks marked. An image, or where a link leads, states nothing. */
function markedText(markdown: string): string {
  // Code is set aside while the Markdown around it is removed: a `*` in it is no emphasis.
  const spans: string[] = [];
  const marked = markdown
    .normalize("NFKC")
    .replace(/[\uE001\uE002]/g, "")
    .replace(/\s+/g, " ")
    .replace(/<!--.{0,500}?-->|%%.{0,500}?%%/g, "")
    .replace(/`([^`]{1,200})`/g, (_, code: string) => {
      const bare = code.replace(/^(["'])(.*)\1$/, "$2");
      if (PLAIN_CODE.test(bare)) return bare;
      // `retries: 3` is a key with a value, like "Retries: 3".
      const [, key, value = ""] = /^([\w.-]+) ?[:=] ?(\S+)$/.exec(bare) ?? [];
      const isSetting = key !== undefined && PLAIN_CODE.test(value);
      spans.push(isSetting ? key : bare);
      return isSetting ? `${CODE_MARK} to ${value}` : CODE_MARK;
    })
    .replace(/!\[\[[^[\]]{0,300}\]\]|!\[[^[\]]{0,300}\]\([^()]{0,500}\)|<\/?[a-zA-Z][^<>\uE001]{0,200}>/g, "")
    .replace(/\[\[([^[\]]{1,300})\]\]/g, (_, link: string) => linkText(link));
  return visibleText(marked)
    .replaceAll("’", "'")
    .replaceAll(CODE_MARK, () => CODE_MARK + (spans.shift() ?? "") + CODE_MARK);
}

/** A short link names a thing, such as a person or a team. A longer one is a title, and an alias is ordinary text. */
function linkText(link: string): string {
  const [target = "", alias] = link.split("|");
  const name = target.slice(target.lastIndexOf("/") + 1);
  return (
    alias ?? (name.includes("#") || name.split(" ").length > 2 ? name.toLowerCase() : NAME_MARK + name + NAME_MARK)
  );
}

/** Spells each negation as "not", and drops those that negate nothing. */
const withPlainNegations = (text: string): string =>
  text
    .replace(
      /\bnot (?:only|just)\b|\b(?:whether )?or not\b|\bno matter\b|\bno\.(?= ?\d)|なければ(?:ならない|なりません)/gi,
      " ",
    )
    .replace(/\b(?:can't|won't|shan't)/gi, "will not")
    .replace(
      /n't\b|\bno (?:longer|one)\b|\b(?:yet|unable|fail(?:s|ed)?|refuse[sd]?) to\b|ません|ない|なかった/gi,
      " not ",
    )
    .replace(/'(?:s|re|ve|ll|d|m)\b/g, "");
