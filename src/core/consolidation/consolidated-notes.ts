import { property, textsOf } from "../markdown/frontmatter";
import { Note } from "../markdown/note";
import { isRecord } from "../markdown/yaml";
import { readProperties } from "../tracking/carriers/properties";
import { unique } from "../vault/collections";
import { generatedKind, type GeneratedKind } from "../workspace/generated";
import type { Workspace } from "../workspace/workspace";

/** The notes that Wellspring made, wherever they have been moved to. */
export class GeneratedNotes {
  private constructor(private readonly notes: ReadonlyMap<GeneratedKind, readonly Note[]>) {}

  static read(workspace: Workspace): Promise<GeneratedNotes> {
    return workspace.remember("generated", () => GeneratedNotes.find(workspace));
  }

  private static async find(workspace: Workspace): Promise<GeneratedNotes> {
    const notes = new Map<GeneratedKind, Note[]>();
    await workspace.eachText(workspace.allNotes(), "Looking for earlier merges", (text, path) => {
      const kind = generatedKind(text);
      if (kind)
        notes
          .set(kind, notes.get(kind) ?? [])
          .get(kind)
          ?.push(new Note(path, text));
    });
    return new GeneratedNotes(notes);
  }

  of(kind: GeneratedKind): readonly Note[] {
    return this.notes.get(kind) ?? [];
  }
}

/** The notes that a consolidated note was made from. Its tracking links follow renames, so they come first. */
export function sourcesOf(workspace: Workspace, note: Note): { found: string[]; missing: string[] } {
  const linked = readProperties(note.text)
    .declarations.map(({ target }) => target)
    .filter(Boolean);
  const listed = property(note.properties, "consolidated_from");
  const files = Array.isArray(listed)
    ? listed.flatMap((entry: unknown) => textsOf(isRecord(entry) ? (entry.archived ?? entry.file) : entry))
    : [];
  const resolved = (linked.length > 0 ? linked : files).map((name) => ({
    name,
    path:
      linked.length > 0
        ? workspace.resolver.resolve(name, note.path)
        : (workspace.resolver.exact(name) ?? (/(^|\/)\./.test(name) ? name : undefined)),
  }));
  return {
    found: unique(resolved.flatMap(({ path }) => path ?? [])),
    missing: resolved.flatMap(({ name, path }) => (path ? [] : name)),
  };
}
