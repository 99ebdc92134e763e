import { localDay } from "../language/dates";
import { Note } from "../markdown/note";
import type { Carrier } from "../settings/settings";
import { groupBy } from "../lists/grouping";
import { digest } from "../vault/digest";
import { MANIFEST } from "../vault/own-files";
import { isNote, pathKey } from "../vault/paths";
import { InputError } from "../vault/problem";
import type { Draft } from "../workspace/draft";
import { writeComments, writeSourceComment } from "./carriers/comments";
import type { SourceRecord } from "./carriers/declaration";
import { writeManifest, type ManifestRevision } from "./carriers/manifest";
import { writeProperties } from "./carriers/properties";
import { checksumOf, shortChecksum, trackedText } from "./checksum";
import type { Relationship } from "./freshness";
import type { Tracker } from "./tracker";

/** A change to a relationship that exists, in whichever carrier holds it. `null` removes it. Targets are paths. */
export interface Revision {
  readonly of: Relationship;
  readonly to: Partial<SourceRecord> | null;
}

export interface Addition extends SourceRecord {
  readonly derived: string;
  readonly carrier: Carrier;
}

/** The checksum of a source's tracked text, which is kept for later diffs. */
export function keepTracked(draft: Draft, text: string): string {
  const checksum = digest(text);
  draft.keep(shortChecksum(checksum), text);
  return checksum;
}

/** Writes tracking into a draft. No note's own checksum changes. */
export async function reviseTracking(
  draft: Draft,
  tracker: Tracker,
  all: readonly Revision[],
  wanted: readonly Addition[] = [],
): Promise<void> {
  const revisions = all.filter(({ of }) => !of.isNew);
  // A note that has joined a map's scope has no record to revise, so confirming it adds one.
  const confirmed = all.flatMap(({ of, to }) =>
    of.isNew && to?.checksum
      ? { derived: of.derived, carrier: of.carrier, target: of.source, anchor: "", checksum: to.checksum }
      : [],
  );
  const additions = [...wanted, ...confirmed];
  const today = localDay(draft.workspace.now());
  const asLink = <T extends Partial<SourceRecord> | null>(record: T): T =>
    record?.target === undefined ? record : { ...record, target: tracker.resolver.lastingText(record.target) };
  const revisionsOf = groupBy(revisions, ({ of }) => `${of.carrier} ${of.derived}`);
  const additionsOf = groupBy(additions, ({ carrier, derived }) => `${carrier} ${derived}`);
  for (const key of new Set([...revisionsOf.keys(), ...additionsOf.keys()])) {
    const [carrier, path] = [key.slice(0, key.indexOf(" ")), key.slice(key.indexOf(" ") + 1)];
    if (carrier === "manifest") continue;
    const [revised, added] = [revisionsOf.get(key) ?? [], additionsOf.get(key) ?? []];
    await reviseNote(draft, path, (note) => {
      if (carrier === "comments")
        return writeComments(note, { revised: new Map(revised.map(({ of, to }) => [of.index, to])), added, today });
      const inProperties = tracker.statuses.get(path)?.sources.filter((one) => one.carrier === "properties") ?? [];
      const update = {
        revised: new Map(revised.map(({ of, to }) => [of.index, asLink(to)])),
        added: added.map(asLink),
        today,
      };
      return writeProperties(note.text, update, new Map(inProperties.map(({ index, stored }) => [index, stored])));
    });
  }
  const inManifest = new Map<number, ManifestRevision>(
    revisions.filter(({ of }) => of.carrier === "manifest").map(({ of, to }) => [of.index, to]),
  );
  const forManifest = additions.filter(({ carrier }) => carrier === "manifest");
  if (inManifest.size + forManifest.length > 0)
    await draft.revise(MANIFEST, (text) => writeManifest(text, inManifest, forManifest, today));
  for (const { of, to } of revisions) {
    if (of.carrier !== "comments") continue;
    const others = tracker.statuses
      .get(of.derived)
      ?.sources.filter((other) => other.source === of.source && !revisions.some((one) => one.of === other && !one.to));
    const isLeaving = to === null ? !others?.length : to.target !== undefined && to.target !== of.source;
    if (isLeaving)
      await reviseSourceComment(draft, of.source, (listed) =>
        listed.filter((path) => pathKey(path) !== pathKey(of.derived)),
      );
    if (to) await reviseSourceComment(draft, to.target ?? of.source, (listed) => [...listed, of.derived]);
  }
  for (const { carrier, target, derived } of additions) {
    if (carrier === "comments") await reviseSourceComment(draft, target, (listed) => [...listed, derived], true);
  }
}

export async function reviseSourceComment(
  draft: Draft,
  path: string,
  revise: (listed: string[]) => string[],
  create = false,
): Promise<void> {
  if (!isNote(path) || !draft.workspace.infos.has(path) || (await draft.text(path)) === null) return;
  await reviseNote(draft, path, (note) => writeSourceComment(note, checksumOf(note) ?? "", revise, create));
}

function reviseNote(draft: Draft, path: string, revise: (note: Note) => string): Promise<void> {
  return draft.revise(path, (text) => {
    const note = new Note(path, text);
    const revised = revise(note);
    if (trackedText(new Note(path, revised)) === trackedText(note)) return revised;
    throw new InputError("tracking cannot be written here without changing its text. Track it in the manifest.");
  });
}
