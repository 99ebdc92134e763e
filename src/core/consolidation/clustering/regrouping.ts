import { KINDS, type Kind } from "../../statements/kinds/kind";
import { encode } from "../../vault/encoding";
import type { Files } from "../../vault/files";
import { STORE } from "../../vault/own-files";
import { prepareStore, readStoredJson } from "../../vault/store";

const PATH = `${STORE}/groups.json`;
const MAX_REMEMBERED = 2000;

/** What the user has said of a group. Notes in different parts do not belong together, so one note a part dismisses it. */
export interface Regrouping {
  readonly parts: readonly (readonly string[])[];
  readonly kind?: Kind;
}

function isRegrouping(value: unknown): value is Regrouping {
  const { parts, kind } = (value ?? {}) as { parts?: unknown; kind?: Kind };
  return Array.isArray(parts) && parts.every(Array.isArray) && (kind === undefined || KINDS.includes(kind));
}

export async function readRegroupings(files: Files): Promise<Regrouping[]> {
  const stored = await readStoredJson(files, PATH);
  return Array.isArray(stored) ? stored.filter(isRegrouping) : [];
}

export async function rememberGroup(files: Files, regrouping: Regrouping): Promise<void> {
  const all = [...(await readRegroupings(files)), regrouping];
  await prepareStore(files);
  await files.write(PATH, encode(JSON.stringify(all.slice(-MAX_REMEMBERED))));
}

export const forgetGroups = (files: Files): Promise<void> => files.remove(PATH);

/** A group in the parts that the user has left it. A note that has joined since goes with the first. */
export function partsOf(files: readonly string[], regroupings: readonly Regrouping[]): (readonly string[])[] {
  let groups = [files];
  for (const { parts } of regroupings.filter((one) => one.parts.length > 1)) {
    const places = new Map(parts.flatMap((part, at) => part.map((file) => [file, at] as const)));
    groups = groups.flatMap((group) => {
      const known = [...new Set(group.flatMap((file) => places.get(file) ?? []))].sort((a, b) => a - b);
      return known.length < 2
        ? [group]
        : known.map((at) => group.filter((file) => (places.get(file) ?? known[0]) === at));
    });
  }
  return groups.filter((group) => group.length > 1);
}

/** The kind that the user last gave to these notes, or to a group that held them all. */
export const chosenKind = (files: readonly string[], regroupings: readonly Regrouping[]): Kind | undefined =>
  regroupings.findLast(({ parts: [part], kind }) => kind && files.every((file) => part?.includes(file)))?.kind;
