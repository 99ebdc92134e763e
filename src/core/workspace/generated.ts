const MARKER = /^wellspring:[ \t]*["']?([a-z-]+)/m;

export type GeneratedKind = "consolidated" | "index" | "report" | "map";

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
export function isOwnProse(text: string): boolean {
  return !generatedKind(text) && !/^excalidraw-plugin:/m.test(text.slice(0, 2000));
}
