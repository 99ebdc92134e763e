import { listOf } from "../grammar";

const SMALL = listOf(`zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen
  sixteen seventeen eighteen nineteen`);
const TENS = listOf("twenty thirty forty fifty sixty seventy eighty ninety");
/** From two to ten, with a dash where the word is also an English one. "One" is an article in these languages. */
const FOREIGN = [
  "zwei drei vier fünf sechs sieben acht neun zehn",
  "deux trois quatre cinq - - huit neuf dix",
  "dos tres cuatro cinco seis siete ocho nueve diez",
  "- tre quattro cinque - sette - nove dieci",
];

const SPELLED = new Map<string, number>([
  ...SMALL.map((word, n) => [word, n] as const),
  ...TENS.map((word, n) => [word, 20 + 10 * n] as const),
  ...FOREIGN.flatMap((words) => listOf(words).map((word, n) => [word, n + 2] as const)),
]);
SPELLED.delete("-");

const HAN_DIGITS = "零一二三四五六七八九";
const HAN_POWERS: Readonly<Record<string, number>> = { 十: 10, 百: 100, 千: 1000 };

/** The words and characters with which a spelled number can start. */
export const NUMBER_WORDS = [...SPELLED.keys(), ...HAN_DIGITS, "两", "十"];

/** A pattern for one number in lower case. Chinese numerals count only before a counter: 一 is also part of words. */
export const NUMERAL = [
  String.raw`\d{1,2}[/⁄][1-9]\d?(?![/\d])`,
  String.raw`\d{1,3}(?:[,.' ]\d{3}){2,5}(?!\d)(?:[.,]\d{1,9})?`,
  String.raw`\d{1,3}(?:,\d{3}\.\d{1,9}|\.\d{3},\d{1,9}| \d00(?!\d))`,
  String.raw`\d{1,15}(?:[.,]\d{1,9})?`,
  `(?:(?:${TENS.join("|")})[- ](?:${SMALL.slice(1, 10).join("|")})|${[...SPELLED.keys()].join("|")})(?!\\p{L})`,
  `[${HAN_DIGITS}两十][${HAN_DIGITS}十百千]{0,7}(?=[万个個次天日秒分人名台件条回つ元円倍周週年点時]|小时|時間)`,
].join("|");

export function numberOf(numeral: string): number {
  const [, above, below] = /^(\d+)[/⁄](\d+)$/.exec(numeral) ?? [];
  if (below) return Number(above) / Number(below);
  if (/^\d/.test(numeral)) return fromDigits(numeral);
  if (/^[a-z]/.test(numeral)) return numeral.split(/[- ]/).reduce((sum, word) => sum + (SPELLED.get(word) ?? 0), 0);
  let [total, digit] = [0, 0];
  for (const character of numeral.replace("两", "二")) {
    const power = HAN_POWERS[character];
    if (power) [total, digit] = [total + (digit || 1) * power, 0];
    else digit = digit * 10 + HAN_DIGITS.indexOf(character);
  }
  return total + digit;
}

/** Both 1,234.5 and 1.234,5 are read. A lone point groups thousands only in a round number, such as 2.000. */
function fromDigits(digits: string): number {
  const groups = digits.split(/[,.' ]/);
  const marks = digits.match(/[,.' ]/g) ?? [];
  const last = groups.at(-1) ?? "";
  const isGrouped = marks.length > 1 ? marks[0] === marks.at(-1) : marks[0] !== "." || last === "000";
  if (marks.length === 0 || (last.length === 3 && groups[0] !== "0" && isGrouped)) return Number(groups.join(""));
  return Number(`${groups.slice(0, -1).join("")}.${last}`);
}

/** A small whole number in words, in the language of another. */
export function spelledNumber(amount: number, like: string): string | undefined {
  if (!Number.isInteger(amount) || amount < 0) return undefined;
  if (/^\p{Lo}/u.test(like)) {
    const [tens, ones] = [Math.floor(amount / 10), HAN_DIGITS[amount % 10]!];
    if (amount >= 100) return undefined;
    return tens === 0 ? ones : `${tens > 1 ? HAN_DIGITS[tens] : ""}十${amount % 10 ? ones : ""}`;
  }
  const foreign = FOREIGN.map(listOf).find((words) => words.includes(like));
  if (foreign) return foreign[amount - 2]?.replace("-", "") || undefined;
  if (/^an?$/.test(like) || amount >= 100) return undefined;
  return SMALL[amount] ?? [TENS[Math.floor(amount / 10) - 2], SMALL[amount % 10 || NaN]].filter(Boolean).join("-");
}
