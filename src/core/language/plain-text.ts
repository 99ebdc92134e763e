import { visibleText } from "../markdown/inline";
import { pattern, WIKI } from "../markdown/wikilinks";
import { normalized } from "./tokens";

/** These enclose a code span and a wikilink's name, so that each is read as one term. */
export const [CODE_MARK, NAME_MARK] = ["\uE001", "\uE002"];

const PLAIN_CODE = /^(?:[-$]?\d[\d.,]* ?[a-z%]{0,3}|v\d[\d.]*|true|false)$/i;
const ADDRESS = /https?:\/\/[^\s<>)\]]*[^\s<>)\].,;:!?]/g;
const EMBED = pattern("g")`!${WIKI.link}|!\[[^[\]]{0,300}\]\([^()]{0,500}\)`;
const LINK = pattern("g")`${WIKI.inside}`;
const TAG = /<\/?[a-zA-Z][^<>\uE001]{0,200}>/g;

/** A short link names a thing, such as a person or a team. A longer one is a title, and an alias is ordinary text. */
function linkText(link: string): string {
  const [target = "", alias] = link.split("|");
  const name = target.slice(target.lastIndexOf("/") + 1);
  const isTitle = name.includes("#") || name.split(" ").length > 2;
  return alias ?? (isTitle ? name.toLowerCase() : NAME_MARK + name + NAME_MARK);
}

/** The words that a reader sees of some Markdown, and apart from them the web addresses and embeds that it points at. */
export function plainTextOf(markdown: string): { text: string; addresses: string[] } {
  const addresses: string[] = [];
  const line = normalized(markdown).replace(/\s+/g, " ").replaceAll("’", "'");
  if (!/[`[*_<%~=\\\uE001\uE002]|http/.test(line)) return { text: line.trim(), addresses };
  // Code is set aside while the Markdown around it is removed: a `*` in it is no emphasis.
  const spans: string[] = [];
  const setAside = (address: string) => (addresses.push(address), "");
  const marked = line
    .replace(/[\uE001\uE002]|<!--.{0,500}?-->|%%.{0,500}?%%/g, "")
    .replace(/`([^`]{1,200})`/g, (_, code: string) => {
      const bare = code.replace(/^(["'])(.*)\1$/, "$2");
      if (PLAIN_CODE.test(bare)) return bare;
      // `retries: 3` is a key with a value, like "Retries: 3".
      const [, key, value = ""] = /^([\w.-]+) ?[:=] ?(\S+)$/.exec(bare) ?? [];
      const isSetting = key !== undefined && PLAIN_CODE.test(value);
      spans.push(isSetting ? key : bare);
      return isSetting ? `${CODE_MARK} to ${value}` : CODE_MARK;
    })
    .replace(EMBED, setAside)
    .replace(ADDRESS, setAside)
    .replace(TAG, "")
    .replace(/~~([^~]{1,300})~~/g, " not $1")
    .replace(LINK, (_, link: string) => linkText(link));
  const text = visibleText(marked).replaceAll(CODE_MARK, () => CODE_MARK + (spans.shift() ?? "") + CODE_MARK);
  return { text, addresses };
}

export const withoutMarks = (text: string): string => text.replace(/[\uE001\uE002]/g, "");

const EMPTY_NEGATION =
  /\bnot (?:only|just)\b|\b(?:whether )?or not\b|\bno matter\b|\bno\.(?= ?\d)|なければ(?:ならない|なりません)/gi;
const OTHER_NEGATION =
  /n't\b|\bno (?:longer|one)\b|\b(?:yet|unable|fail(?:s|ed)?|refuse[sd]?) to\b|ません|ない|なかった/gi;

/** Spells each negation as "not", and drops those that negate nothing. */
export const withPlainNegations = (text: string): string =>
  text
    .replace(EMPTY_NEGATION, " ")
    .replace(/\bcan(?:'t|not)/gi, "can not")
    .replace(/\b(?:won|shan)'t/gi, "will not")
    .replace(/\b(I|we|s?he|they) used to\b/gi, "$1 formerly")
    .replace(OTHER_NEGATION, " not ")
    .replace(/'(?:s|re|ve|ll|d|m)\b/g, "");
