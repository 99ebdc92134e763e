import { encode } from "../vault/encoding";
import type { Files } from "../vault/files";
import { STORE } from "../vault/own-files";
import { prepareStore, readStoredJson } from "../vault/store";

const RENAMES = `${STORE}/renames.json`;
const MAX_RENAMES = 5000;

export type Rename = readonly [from: string, to: string];

/** Where tracked files went, by their old paths, as far as this device saw it happen. */
export async function readRenames(files: Files): Promise<Map<string, string>> {
  const stored = await readStoredJson(files, RENAMES);
  const isRename = (entry: unknown): entry is Rename =>
    Array.isArray(entry) && entry.length === 2 && entry.every((path) => typeof path === "string");
  return new Map(Array.isArray(stored) ? stored.filter(isRename) : []);
}

/** Records the renames that matter, and any further move of a file that is recorded already. */
export async function recordRenames(
  files: Files,
  renames: readonly Rename[],
  matters: (path: string) => boolean,
): Promise<void> {
  const known = await readRenames(files);
  const arrived = new Set(known.values());
  let isChanged = false;
  for (const [from, to] of renames) {
    if (!matters(from) && !arrived.has(from)) continue;
    known.delete(to);
    known.set(from, to);
    arrived.add(to);
    isChanged = true;
  }
  if (!isChanged) return;
  await prepareStore(files);
  await files.write(RENAMES, encode(JSON.stringify([...known].slice(-MAX_RENAMES))));
}
