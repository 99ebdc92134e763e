import { isDrawing } from "../markdown/syntaxes";

const MARKER = /^wellspring:[ \t]*["']?([a-z-]+)/m;

/** `standalone` is a consolidated note whose originals were archived. It is the source of truth, like any other note. */
export type GeneratedKind = "consolidated" | "standalone" | "index" | "report" | "map" | "context";

/** What Wellspring made this note as, by its `wellspring` property. Undefined for a note that someone wrote. */
export function generatedKind(text: string): GeneratedKind | undefined {
  if (!/^\uFEFF?---/.test(text)) return undefined;
  const top = text.slice(0, Math.max(text.indexOf("\n---", 3), 0));
  return (
    (MARKER.exec(top)?.[1] as GeneratedKind | undefined) ??
    (/^consolidated_from:/m.test(top) ? "consolidated" : undefined)
  );
}

/** Whether a note is someone's own prose: not generated, and not a drawing kept as Markdown. */
export function isOwnProse(text: string, path = ""): boolean {
  return (generatedKind(text) ?? "standalone") === "standalone" && !isDrawing(path, text);
}
