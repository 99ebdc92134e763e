import type { Value } from "../../language/values/value";
import { shortened } from "../../display/quoting";

/** Why two statements cannot both hold. */
export interface Difference {
  readonly kind:
    "number" | "unit" | "date" | "version" | "name" | "setting" | "task" | "polarity" | "order" | "wording";
  /** What both speak of, in the first one's words. Empty if it does not say. */
  readonly subject: string;
  /** What each says of it. */
  readonly sides: readonly [string, string];
  readonly values?: readonly [Value, Value];
  /** Whether nothing else differs, so that one statement may stand for the other. */
  readonly isSure: boolean;
}

const MAX_QUOTED = 48;

/** A quotation may end with its sentence's full stop, or inside brackets. */
const tidied = (words: string): string => words.replace(/\.$/, "").replace(/\([^()]*$/, "$&)");

/** For people, in plain text: "Access tokens: 24 hours against 1 hour". */
export function describeDifference({ subject, sides: [a, b] }: Difference): string {
  // Long sides are quoted from shortly before they part, or both would read the same.
  let same = 0;
  while (same < a.length && a[same] === b[same]) same++;
  const from = same > MAX_QUOTED / 2 ? a.lastIndexOf(" ", same - 10) + 1 : 0;
  const quoted = (side: string) => shortened(tidied(from > 0 ? `…${side.slice(from)}` : side), MAX_QUOTED);
  return `${subject && `${shortened(tidied(subject), MAX_QUOTED).replace(/^\p{Ll}(?=\p{Ll}+(?: |$))/u, (first) => first.toUpperCase())}: `}${quoted(a)} against ${quoted(b)}`;
}
