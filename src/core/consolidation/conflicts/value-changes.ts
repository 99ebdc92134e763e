import { type Alignment, type Pair } from "./alignment";
import type { Claim } from "./claim";
import { counterparts, measuresTheSame, type Valued } from "./measures";
import type { Term } from "./terms";
import { agree, areComparable, isBound, type Value } from "./values";
import { finding, type Finding } from "./finding";

const CROSSED = /[❌✗✘]/;
const STAMP =
  /^\W{0,4}(?:date|(?:last )?updated|created|generated|report date|最后更新|报告日期|日期|日付|更新时间|生成时间) ?:/i;
const HAPPENS_ONCE =
  /\b(?:born|died|founded|released?|launch\w*|published|built|opened|due|ends?|starts?|ships?|expires?|is|will)\b/;

/** The same subject with another number, unit, date or version. */
export function valueDisagreement(alignment: Alignment): Finding | undefined {
  const { a, b, replacements, moved } = alignment;
  // A value marked as wrong is an example, not a claim.
  if (CROSSED.test(a.claim.text) !== CROSSED.test(b.claim.text)) return undefined;
  const isInPlace = ([x, y]: Pair<Valued>) => replacements.some(([p, q]) => p.terms.includes(x) && q.terms.includes(y));
  const clashes = counterparts(alignment, isInPlace).filter(([x, y]) => !agree(x.value, y.value));
  const isExact = a.ownWords.length + b.ownWords.length === 0;
  const found = clashes.filter(
    (pair) =>
      (isExact && (isInPlace(pair) || clashes.length === 1)) || measuresTheSame(alignment, pair, isInPlace(pair)),
  );
  // "5 million in 2024" and "6 million in 2025" are two facts.
  const isDated = ([x, y]: Pair<Valued>) => x.value.kind === "date" && y.value.kind === "date";
  if (clashes.some(isDated) && !clashes.every(isDated) && !found.every(isDated)) return undefined;
  const [x, y] = found.find(isInPlace) ?? found[0] ?? [];
  if (!x || !y) return isExact ? raisedMinimum(alignment) : undefined;
  // "In 2024" and "in 2025" may be two occasions.
  const isOccasion = isDated([x, y]) && x.lead === "in";
  if (isOccasion && alignment.shared < 5 && !HAPPENS_ONCE.test(a.claim.text)) return undefined;
  // Each note gives its own date.
  if (STAMP.test(a.claim.text) && isDated([x, y])) return undefined;
  const isPlain =
    isExact &&
    moved === 0 &&
    found.length === 1 &&
    x.lead === y.lead &&
    !isOccasion &&
    isBound(x.value) === isBound(y.value);
  return finding(kindOf(x.value, y.value), x.text, y.text, isPlain && !a.claim.isEntry && !b.claim.isEntry);
}

/** The same words around the same values, which have changed places: "5 in, 9 out" and "9 in, 5 out". */
export function swappedValues(a: Claim, b: Claim): Finding | undefined {
  const pairs = a.terms.map((x, n) => [x, b.terms[n]] as const).filter(([x, y]) => x.key !== y?.key);
  const [x, y] = pairs[0] ?? [];
  // Members of a list may stand in any order.
  const isSwap = pairs.every(([p, q]) => p.value && q?.value && p.lead === q.lead && !/^(?:and|or|,)$/.test(p.lead));
  return isSwap && x?.value && y?.value ? finding(kindOf(x.value, y.value), x.text, y.text, false) : undefined;
}

function kindOf(a: Value, b: Value): Finding["kind"] {
  if (a.kind === "version" || b.kind === "version") return "version";
  if (a.kind === "date" && b.kind === "date") return "date";
  return a.amount !== undefined && a.amount === b.amount && (a.size !== b.size || a.dimension !== b.dimension)
    ? "unit"
    : "number";
}

/** "Node 18 or later" and "Node 20 or later" overlap, yet name different minimums. */
function raisedMinimum({ a, b }: Alignment): Finding | undefined {
  const [[x], [y]] = [a.own, b.own];
  if (!x?.value || !y?.value || a.own.length + b.own.length > 2 || !areComparable(x.value, y.value)) return undefined;
  const isLimit = (term: Term) => /^(?:at (?:least|most)|up to|within|[<>]=|[≤≥])|\+$| (?:or|and) /.test(term.text);
  if (!isLimit(x) || !isLimit(y) || (x.value.high === Infinity) !== (y.value.high === Infinity)) return undefined;
  return finding(kindOf(x.value, y.value), x.text, y.text, false);
}
