import { isDrawing } from "../markdown/syntaxes";

const MARKER = /^wellspring:[ \t]*["']?([a-z-]+)/m;

/** `standalone` is a consolidated note whose originals were archived. It is the source of truth, like any other note. */
export const GENERATED_KINDS = ["consolidated", "standalone", "index", "report", "map", "context"] as const;
export type GeneratedKind = (typeof GENERATED_KINDS)[number];

/** What Wellspring made this note as, by its `wellspring` property. Undefined for a note that someone wrote. */
export function generatedKind(text: string): GeneratedKind | undefined {
  if (!/^\uFEFF?---/.test(text)) return undefined;
  const top = text.slice(0, Math.max(text.indexOf("\n---", 3), 0));
  const named = MARKER.exec(top)?.[1];
  // A kind from a later release is generated all the same.
  if (named) return GENERATED_KINDS.find((kind) => kind === named) ?? "report";
  return /^consolidated_from:/m.test(top) ? "consolidated" : undefined;
}

/** Whether a note is someone's own prose: not generated, and not a drawing kept as Markdown. */
export function isOwnProse(text: string, path = ""): boolean {
  return (generatedKind(text) ?? "standalone") === "standalone" && !isDrawing(path, text);
}
