import { dice } from "../../lists/overlap";
import { claimIn, type Statement } from "../statement";
import { compareClaims, type Comparison } from "./claims";
import { settingDifference } from "./configuration";
import { compareRows, fieldsOf } from "./rows";

export type { Comparison } from "./claims";

const UNLIKE: Comparison = { likeness: 0, haveOtherSubjects: true };

function compareCode(a: Statement, b: Statement): Comparison {
  const linesOf = ({ text }: Statement) =>
    new Set(
      text
        .split("\n")
        .slice(1, -1)
        .flatMap((line) => line.trim() || []),
    );
  const difference = settingDifference(a.text, b.text);
  return {
    likeness: Math.max(dice(linesOf(a), linesOf(b)), difference ? 0.6 : 0),
    difference,
    haveOtherSubjects: false,
  };
}

/** A figure in a table against one in a sentence. Never sure: a cell does not say under which conditions it holds. */
function compareAcrossForms(a: Statement, b: Statement): Comparison {
  const [row, prose] = a.form === "row" ? [a, claimIn(b)] : [b, claimIn(a)];
  const whole = compareClaims(claimIn(a), claimIn(b));
  const fields = fieldsOf(row);
  const named = fields.filter(({ column }) => prose.text.toLowerCase().includes(column.toLowerCase()));
  const compared = (named.length > 0 ? named : fields).map(({ claim }) =>
    row === a ? compareClaims(claim, prose) : compareClaims(prose, claim),
  );
  // Of several figures in one row, the sentence may give any.
  const [found, ...more] = compared.filter(({ alignment }) => alignment?.clashes.length !== 0);
  const isBorneOut = compared.some(
    ({ alignment }) =>
      [...(alignment?.partners.keys() ?? [])].some(({ value }) => value) && alignment?.clashes.length === 0,
  );
  const difference = more.length === 0 && !isBorneOut && found?.difference?.values ? found.difference : undefined;
  return difference ? { ...found!, difference: { ...difference, isSure: false } } : { ...whole, difference };
}

/** Whether two statements that are not the same are alike, and whether they contradict each other. */
export function compare(a: Statement, b: Statement): Comparison {
  if (a.form === b.form) {
    if (a.form === "opaque") return UNLIKE;
    if (a.form === "code") return compareCode(a, b);
    return a.form === "row" ? compareRows(a, b) : compareClaims(claimIn(a), claimIn(b));
  }
  const forms = [a.form, b.form];
  return forms.includes("row") && forms.includes("prose") ? compareAcrossForms(a, b) : UNLIKE;
}
