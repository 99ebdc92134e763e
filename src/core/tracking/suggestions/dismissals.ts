import { encode } from "../../vault/encoding";
import type { Files } from "../../vault/files";
import { STORE } from "../../vault/own-files";
import { prepareStore, readStoredJson } from "../../vault/store";

const MAX_DISMISSALS = 10_000;

export type Proposal = "sources" | "duplicates" | "lines";

const pathOf = (kind: Proposal): string => `${STORE}/dismissed-${kind}.json`;

/** The same whichever way round the two notes are named. */
export const pairKey = (a: string, b: string): string => [a, b].sort().join("\n");

export async function readDismissals(files: Files, kind: Proposal): Promise<Set<string>> {
  const stored = await readStoredJson(files, pathOf(kind));
  return new Set(Array.isArray(stored) ? stored.filter((key) => typeof key === "string") : []);
}

export async function dismiss(
  files: Files,
  kind: Proposal,
  pairs: readonly (readonly [string, string])[],
): Promise<void> {
  const all = [...(await readDismissals(files, kind)), ...pairs.map(([a, b]) => pairKey(a, b))];
  await prepareStore(files);
  await files.write(pathOf(kind), encode(JSON.stringify([...new Set(all)].slice(-MAX_DISMISSALS))));
}

export const forgetDismissals = (files: Files, kind: Proposal): Promise<void> => files.remove(pathOf(kind));
