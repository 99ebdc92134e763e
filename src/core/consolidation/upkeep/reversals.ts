import { wordsOf } from "../../markdown/words";
import type { Conflict } from "../plan/plan";

const SUPERSEDED = /\[!quote\]- Superseded.*((?:\n[ \t]*>.*)+)|- \[superseded\] (.*)/g;

const spelled = (text: string): string => ` ${wordsOf(text).join(" ")} `;
const supersededIn = (text: string): string =>
  [...text.matchAll(SUPERSEDED)].map((match) => spelled(match[1] ?? match[2] ?? "")).join("\n");

/** Says which statements were superseded and now stand. Any edit makes a source the most recent, a typo's fix too. */
export function reversalsIn(before: string, after: string, conflicts: readonly Conflict[]): string[] {
  const [was, is] = [supersededIn(before), supersededIn(after)];
  return conflicts.flatMap(({ a, b, keep, resolution }) => {
    const [winner, loser] = keep === a.file ? [a, b] : [b, a];
    const words = spelled(winner.text);
    if (keep !== winner.file || !was.includes(words) || is.includes(words)) return [];
    return `“${winner.text}” was superseded, and now stands in place of “${loser.text}” ${resolution}.`;
  });
}
