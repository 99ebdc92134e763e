import { property, textsOf } from "../markdown/frontmatter";
import { Note } from "../markdown/note";
import { isRecord } from "../markdown/yaml";
import { indexOf } from "../search/vault-index";
import { readProperties } from "../tracking/carriers/properties";
import { addTo, unique } from "../lists/grouping";
import { isHidden, isNote, pathFault } from "../vault/paths";
import type { Resolver } from "../vault/resolver";
import { generatedKind, type GeneratedKind } from "../workspace/generated";
import type { Workspace } from "../workspace/workspace";

/** The notes that Wellspring made, wherever they have been moved to. */
export class GeneratedNotes {
  private readonly notes = new Map<GeneratedKind, Note[]>();
  private readonly kinds = new Map<string, GeneratedKind>();

  static read(workspace: Workspace): Promise<GeneratedNotes> {
    return workspace.remember("generated", async () => {
      const found = new GeneratedNotes();
      const paths = [...(await indexOf(workspace)).all.values()].flatMap((note) => (note.generated ? note.path : []));
      await workspace.eachText(paths.sort(), "Looking for earlier merges", (text, path) => {
        const kind = generatedKind(text);
        if (!kind) return;
        addTo(found.notes, kind, new Note(path, text));
        found.kinds.set(path, kind);
      });
      return found;
    });
  }

  of(kind: GeneratedKind): readonly Note[] {
    return this.notes.get(kind) ?? [];
  }

  /** Every consolidated note, whether its originals were kept or archived. */
  get merged(): Note[] {
    return [...this.of("consolidated"), ...this.of("standalone")];
  }

  has(path: string): boolean {
    return this.kinds.has(path);
  }

  /** Generated, and not the source of truth that a standalone note is. */
  isDerived(path: string): boolean {
    return (this.kinds.get(path) ?? "standalone") !== "standalone";
  }
}

/** The notes that a consolidated note was merged from. Its tracking links follow renames, so they come first. */
export function sourcesOf({ resolver }: { resolver: Resolver }, note: Note): { found: string[]; missing: string[] } {
  const record = property(note.properties, "consolidated_from");
  const listed = Array.isArray(record)
    ? record.flatMap((entry: unknown) => textsOf(isRecord(entry) ? (entry.archived ?? entry.file) : entry))
    : [];
  const declared = generatedKind(note.text) === "standalone" ? [] : readProperties(note.text).declarations;
  const linked = declared
    .filter(({ target, anchor }) => target && !anchor)
    .map(({ target }) => ({ name: target, path: resolver.resolve(target, note.path) }));
  const recorded = listed.map((name) => ({
    name,
    path: isHidden(name) && !pathFault(name) ? name : resolver.exact(name),
  }));
  // A source that someone added by hand is watched, not merged. One that is not in the record may only have been renamed.
  let renamed = record === undefined ? Infinity : recorded.filter(({ path }) => !path).length;
  const merged = linked.filter(
    ({ path }) =>
      (path ? isNote(path) : true) &&
      ((path !== undefined && recorded.some((one) => one.path === path)) || renamed-- > 0),
  );
  const all = declared.length > 0 ? merged : recorded;
  return {
    found: unique(all.flatMap(({ path }) => path ?? [])),
    missing: all.flatMap(({ name, path }) => (path ? [] : name)),
  };
}
