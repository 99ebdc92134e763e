import { linksIn } from "../../markdown/links";
import { Note } from "../../markdown/note";
import { isCopyOf } from "../../statements/kinds/copy-names";
import { reviseWithBase } from "../../tracking/generated/regenerate";
import { reviseTracking, type Addition, type Revision } from "../../tracking/revise";
import { sourceKey } from "../../tracking/states";
import type { Tracker } from "../../tracking/tracker";
import { applySplices } from "../../vault/edits";
import { noteName, pathKey } from "../../vault/paths";
import { Resolver } from "../../vault/resolver";
import type { Draft } from "../../workspace/draft";
import { leftBehind, repointCanvases, type LeftBehind } from "./other-files";
import { isRelative, retargeted } from "./retarget";

/** A note that gives way to another. */
export interface Succession {
  readonly heir: string;
  /** The heir's spelling of one of the old note's anchors. Undefined if the old note had no such place. */
  anchorIn(anchor: string): string | undefined;
  /** Where the old note goes. Unset if it goes to the trash. */
  readonly archived?: string;
}

export type Successions = ReadonlyMap<string, Succession>;

/** Notes made from the old notes now name their heirs. Their checksums stay, so they are stale until reviewed. */
export async function repointTracking(
  draft: Draft,
  tracker: Tracker,
  successions: Successions,
  additions: readonly Addition[] = [],
): Promise<void> {
  const revisions: Revision[] = [];
  for (const { path, sources } of tracker.statuses.values()) {
    const named = new Set(sources.map((one) => `${one.carrier} ${sourceKey(one)}`));
    for (const of of sources) {
      const succession = successions.get(of.source);
      // What an old note was made from is its heir's concern now.
      if (successions.has(path)) revisions.push({ of, to: null });
      if (!succession || successions.has(path)) continue;
      const to = { target: succession.heir, anchor: of.anchor && (succession.anchorIn(of.anchor) ?? of.anchor) };
      const key = `${of.carrier} ${sourceKey({ source: to.target, anchor: to.anchor })}`;
      revisions.push({ of, to: named.has(key) || to.target === path ? null : to });
      named.add(key);
    }
  }
  await reviseTracking(draft, tracker, revisions, additions);
}

/**
 * Points links to the old notes at their heirs, and mends any other link whose meaning the move would change.
 * With `toHeirs` off, links follow the old notes into the archive. Gives what still names an old note.
 */
export async function repointLinks(draft: Draft, successions: Successions, toHeirs: boolean): Promise<LeftBehind[]> {
  const { workspace } = draft;
  const before = workspace.resolver;
  const heirs = new Set([...successions.values()].map(({ heir }) => heir));
  const after = new Resolver(
    [...workspace.infos.keys(), ...heirs].flatMap((path) =>
      successions.has(path) ? (successions.get(path)?.archived ?? []) : path,
    ),
  );
  const names = new Set([...successions.keys()].map((path) => pathKey(noteName(path))));

  const relinked = (note: Note, withProperties: boolean): string => {
    const own = successions.get(note.path);
    const from = own?.archived ?? note.path;
    const links = [...note.links, ...note.commentedLinks].filter(
      ({ path, start }) =>
        path && (withProperties || start >= note.frontmatter.end) && (own || names.has(pathKey(noteName(path)))),
    );
    const splices = links.flatMap((link) => {
      const resolved = before.resolve(link.path, note.path);
      const old = successions.get(resolved ?? "");
      // Archived notes keep their links to one another, and a new note keeps those to its sources.
      const follows = old?.archived && (!toHeirs || own || old.heir === note.path);
      const path = !old ? resolved : follows ? old.archived : old.heir;
      if (!resolved || !path) return [];
      const relative = isRelative(link, note, resolved);
      if (after.resolve(link.path, from) === path && !(relative && (own || old))) return [];
      const anchor = old && !follows && link.anchor ? (old.anchorIn(link.anchor) ?? link.anchor) : link.anchor;
      return retargeted(
        note,
        link,
        { path, anchor },
        { from, resolver: after, relative, unembed: path === from, showsNewName: isCopyOf(resolved, path) },
      );
    });
    const text = applySplices(note.text, splices);
    // A quote mark in the new name could break the YAML around it.
    return withProperties && splices.length > 0 && !note.frontmatter.broken && new Note(from, text).frontmatter.broken
      ? relinked(note, false)
      : text;
  };

  const involved = new Set([...heirs, ...[...successions].flatMap(([path, { archived }]) => (archived ? path : []))]);
  await workspace.eachText(workspace.allNotes(), "Following links", (text, path) => {
    const targets = /\[\[|\]\(|\]:|href=/.test(text) && !successions.has(path) ? linksIn(text, text) : [];
    if (targets.some((link) => names.has(pathKey(noteName(link.path))))) involved.add(path);
  });
  for (const path of involved) await reviseWithBase(draft, path, (text) => relinked(new Note(path, text), true));

  await repointCanvases(draft, successions, toHeirs, (note) => relinked(note, false));
  return leftBehind(draft, successions);
}
