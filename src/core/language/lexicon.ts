import { addTo } from "../lists/grouping";
import wordnet from "./generated/wordnet.json";
import { BASE_FORMS, listOf } from "./grammar";
import { stemOf } from "./terms";

// What words mean. English comes from WordNet, by way of `scripts/word-tables.mts`. Everything here takes keys.

/** Equal for the forms of one word, which is given in lower case. */
export const keyOfWord = (word: string): string => stemOf(BASE_FORMS.get(word) ?? word);

/** The two states of a switch, a rule or a check. WordNet has English alone, and lacks some of these. */
const SWITCHES = `on enabled activated 启用 开启 有効 aktiviert activé activado включен / off disabled deactivated 禁用 关闭 停用 無効 deaktiviert désactivé desactivado выключен
  yes true ja oui sí / false nein
  must mandatory required 必需 必须 必須 muss / may optional 可选 任意 darf
  allowed permitted 允许 許可 erlaubt / forbidden banned blocked 禁止 verboten
  accepted approved / rejected refused declined
  passed succeeded 成功 / failed 失败 失敗
  before / after
  more / less fewer`;

/** Sets of which one member rules out the others. */
const SERIES = `monday tuesday wednesday thursday friday saturday sunday
  montag dienstag mittwoch donnerstag freitag samstag sonntag
  lundi mardi mercredi jeudi vendredi samedi dimanche
  lunes martes miércoles jueves viernes sábado domingo
  black white red green yellow blue brown orange pink purple grey
  january february march april june july august september october november december
  hourly daily nightly weekly fortnightly monthly quarterly yearly
  second minute hour day week fortnight month quarter year
  morning afternoon evening night
  spring summer autumn winter
  north south east west
  northern southern eastern western
  first second third fourth fifth sixth seventh eighth ninth tenth`;

/** Chinese and Japanese words of several characters that a reader must take whole. */
export const COMPOUNDS: readonly string[] = listOf(SWITCHES).filter((word) => /^[\u3040-\u9fff]/.test(word));

/** Each key with the numbers of the groups that it is in. */
function grouped(groups: readonly (readonly string[])[]): ReadonlyMap<string, readonly number[]> {
  const numbers = new Map<string, number[]>();
  groups.forEach((keys, number) => keys.forEach((key) => addTo(numbers, key, number)));
  return numbers;
}

function lazily<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}

const keysIn = (words: string): string[] => listOf(words).map(keyOfWord);
const switches = lazily(() => SWITCHES.split(/[\n/]/).map(keysIn));
const synonyms = lazily(() => grouped([...wordnet.synonyms.split("|").map((keys) => keys.split(" ")), ...switches()]));
/** Groups 0 and 1 are opposites, and so are 2 and 3. */
const opposites = lazily(() =>
  grouped([...wordnet.opposites.split(/[|/]/).map((keys) => keys.split(" ")), ...switches()]),
);
const series = lazily(() => grouped(SERIES.split("\n").map(keysIn)));
const verbs = lazily(() => new Set(wordnet.verbs.split(" ")));
const common = lazily(() => new Set(wordnet.common.split(" ")));

function meet(table: ReturnType<typeof grouped>, a: string, b: string, flip = 0): boolean {
  const first = table.get(a);
  const second = first && table.get(b);
  return second !== undefined && first!.some((group) => second.includes(group ^ flip));
}

const isNegatedBy = (key: string, other: string): boolean =>
  key.length > 3 && other.endsWith(key) && /^(?:un|non)$/.test(other.slice(0, -key.length));

export const areOpposites = (a: string, b: string): boolean =>
  a !== b && (meet(opposites(), a, b, 1) || isNegatedBy(a, b) || isNegatedBy(b, a));

/** Whether two keys rule each other out, as Monday and Friday do. */
export const areAlternatives = (a: string, b: string): boolean => a !== b && meet(series(), a, b);

export const isInSeries = (key: string): boolean => series().has(key);

/** Words of one family count too: "decide" and "decision". */
export const areSynonyms = (a: string, b: string): boolean => meet(synonyms(), a, b) && !areAlternatives(a, b);

/** Numbers that two keys share if they are synonyms. */
export const sensesOf = (key: string): readonly number[] => synonyms().get(key) ?? [];

/** Whether English often uses the word as a verb. */
export const isVerb = (key: string): boolean => verbs().has(key);

/** Whether it is an everyday English word, and so no name when it opens a sentence. */
export const isCommonWord = (key: string): boolean => common().has(key);
