import { decode, encode } from "./encoding";
import type { Files } from "./files";
import { STORE } from "./own-files";
import { fileName } from "./paths";
import { InputError } from "./problem";

export const STORE_VERSION = 1;
const FORMAT = `${STORE}/format.json`;
const TEXTS = `${STORE}/texts`;
const MAX_TEXT_BYTES = 64_000_000;

/** A file of the store as text. Undefined if it is missing or damaged, since everything works without it. */
export async function readStored(files: Files, path: string): Promise<string | undefined> {
  const [content] = await files.read([path]);
  try {
    return content instanceof Uint8Array ? decode(content) : undefined;
  } catch {
    return undefined;
  }
}

export async function readStoredJson(files: Files, path: string): Promise<unknown> {
  try {
    return JSON.parse((await readStored(files, path)) ?? "");
  } catch {
    return undefined;
  }
}

/** Makes the store ready for writing. Throws if a later release owns it. */
export async function prepareStore(files: Files): Promise<void> {
  const version = ((await readStoredJson(files, FORMAT)) as { version?: unknown } | null | undefined)?.version;
  if (version === STORE_VERSION) return;
  if (typeof version === "number" && version > STORE_VERSION) {
    throw new InputError(`${STORE}/ has format ${version}, from a later Wellspring. Update Wellspring.`);
  }
  await files.write(FORMAT, encode(JSON.stringify({ version: STORE_VERSION })));
  await files.write(`${STORE}/.gitignore`, encode("*\n"));
}

/** Deletes a folder's oldest files until it is within bounds. The newest always stays. */
export async function trimFolder(files: Files, folder: string, most: { bytes: number; count?: number }): Promise<void> {
  const infos = await files.listFolder(folder);
  infos.sort((a, b) => b.modified - a.modified || (a.path < b.path ? 1 : -1));
  let bytes = 0;
  for (const [index, info] of infos.entries()) {
    bytes += info.size;
    if (index > 0 && (bytes > most.bytes || index >= (most.count ?? Infinity))) await files.remove(info.path);
  }
}

export const keptText = (files: Files, key: string): Promise<string | undefined> =>
  /^[\w-]+$/.test(key) ? readStored(files, `${TEXTS}/${key}`) : Promise.resolve(undefined);

export const keptKeys = async (files: Files): Promise<Set<string>> =>
  new Set((await files.listFolder(TEXTS)).map(({ path }) => fileName(path)));

export async function keepTexts(files: Files, texts: Readonly<Record<string, string>>, trim = true): Promise<void> {
  const entries = Object.entries(texts);
  if (entries.length === 0) return;
  await prepareStore(files);
  for (const [key, text] of entries) await files.write(`${TEXTS}/${key}`, encode(text));
  // Listing thousands of texts is slow on a phone, so a few small ones are only now and then a reason to.
  const bytes = entries.reduce((total, [, text]) => total + text.length, 0);
  if (trim && (bytes > 500_000 || Math.random() < 0.05)) await trimFolder(files, TEXTS, { bytes: MAX_TEXT_BYTES });
}
