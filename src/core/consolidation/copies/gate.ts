import { wordsOf } from "../../language/tokens";
import { LossError } from "../verify/completeness";
import type { Settlement } from "./settlement";
import { linedOf } from "./units";

const inWords = (text: string): string => ` ${wordsOf(text).join(" ")} `;

/**
 * Reads a merged text back. Each line of each copy must be there, unless the merge said why not, and whatever gave way
 * for lack of an ancestor must still be readable.
 */
export function assertKept(
  merged: { readonly path: string; readonly text: string },
  copies: readonly { readonly path: string; readonly text: string }[],
  excused: ReadonlySet<string>,
  settled: readonly Settlement[],
): void {
  const keys = new Set(linedOf(merged.text).units.map(({ key }) => key));
  const words = inWords(merged.text);
  const lost = copies.flatMap(({ path, text }) =>
    linedOf(text)
      .units.filter(
        ({ key }) =>
          !keys.has(key) &&
          !excused.has(key) &&
          !(/[\p{L}\p{N}]/u.test(key) ? words.includes(inWords(key)) : merged.text.includes(key.split("\n", 1)[0]!)),
      )
      .map(({ line, raw }) => ({ file: path, line: line + 1, text: raw.trim() })),
  );
  const gaveWay = settled.filter(
    ({ kind, other }) => (kind === "replaced" || kind === "undecided") && !/^(?:<!--SR:|# )/.test(other),
  );
  for (const { other } of gaveWay)
    if (!words.includes(inWords(other)) && wordsOf(other).length > 0)
      lost.push({ file: merged.path, line: 1, text: other });
  if (lost.length > 0) throw new LossError(merged.path, lost);
}
