import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";

export interface CopiedFile {
  readonly path: string;
  readonly bytes: Uint8Array;
  readonly mtime: number;
}

/** Large, and of no use to the plugin. */
const LEFT_OUT = new Set([".git", "node_modules"]);

/** Reads every file below a folder. Symbolic links are not followed. */
export function copyFolder(root: string, prefix = ""): CopiedFile[] {
  return readdirSync(join(root, prefix), { withFileTypes: true }).flatMap((entry) => {
    const path = prefix + entry.name;
    if (LEFT_OUT.has(entry.name)) return [];
    if (entry.isDirectory()) return copyFolder(root, `${path}/`);
    if (!entry.isFile()) return [];
    const place = join(root, path);
    return [{ path, bytes: readFileSync(place), mtime: Math.round(statSync(place).mtimeMs) }];
  });
}

/** The listing's length, the listing as JSON, then all the bytes: the page slices this without copying. */
export function packFiles(files: readonly CopiedFile[]): Buffer {
  const listing = Buffer.from(JSON.stringify(files.map((file) => [file.path, file.bytes.length, file.mtime])));
  const length = Buffer.alloc(4);
  length.writeUInt32BE(listing.length);
  return Buffer.concat([length, listing, ...files.map((file) => file.bytes)]);
}
