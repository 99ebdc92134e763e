import { InputError } from "../../vault/problem";
import type { Draft } from "../../workspace/draft";
import type { Affected } from "./impact";

export type Fix = Pick<Affected, "file" | "line" | "text" | "fix">;

/** Where a line is now. Lines above it may have come or gone since it was found. */
function placeOf(lines: readonly string[], { line, text }: Fix): number {
  const reads = (written = "") => written.replace(/^\uFEFF|\r$/g, "") === text;
  if (reads(lines[line - 1])) return line - 1;
  const places = lines.flatMap((written, at) => (reads(written) ? at : []));
  if (places.length === 1) return places[0]!;
  throw new InputError(`line ${line} has changed since its fix was worked out.`);
}

/** Changes the bytes of these lines and no others. Where two sources bear on one line, the first fix is taken. */
export async function draftFixes(draft: Draft, fixes: readonly Fix[]): Promise<Fix[]> {
  const done = new Map<string, Fix>();
  for (const one of fixes) {
    const { file, line, text, fix } = one;
    if (fix === null || done.has(`${line} ${file}`)) continue;
    done.set(`${line} ${file}`, one);
    await draft.revise(file, (whole) => {
      const lines = whole.split("\n");
      const at = placeOf(lines, one);
      lines[at] = lines[at]!.replace(text, () => fix);
      return lines.join("\n");
    });
  }
  return [...done.values()];
}
