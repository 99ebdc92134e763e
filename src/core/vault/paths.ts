import { InputError } from "./problem";

export const isNote = (path: string): boolean => /\.md$/i.test(path);
export const fileName = (path: string): string => path.slice(path.lastIndexOf("/") + 1);
export const folderOf = (path: string): string => path.slice(0, Math.max(path.lastIndexOf("/"), 0));
export const withoutExtension = (path: string): string => path.replace(/\.md$/i, "");
export const noteName = (path: string): string => withoutExtension(fileName(path));
export const joinPath = (folder: string, name: string): string => (folder ? `${folder}/${name}` : name);
export const isHidden = (path: string): boolean => path.startsWith(".") || path.includes("/.");
export const isWithin = (path: string, scope: string): boolean =>
  !scope || path === scope || path.startsWith(`${scope}/`);

/** Equal for names that macOS and Windows take for one file. */
export const pathKey = (path: string): string => path.normalize("NFC").toLowerCase();

/** The same order on every device, which `localeCompare` is not. */
export const byCodePoint = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

/** Follows `.` and `..` from a folder. Undefined where that leaves the vault. */
export function followPath(folder: string, relative: string): string | undefined {
  const parts = folder ? folder.split("/") : [];
  for (const part of relative.split("/")) {
    if (part === "..") {
      if (parts.pop() === undefined) return undefined;
    } else if (part && part !== ".") parts.push(part);
  }
  return parts.join("/");
}

export function relativePath(folder: string, path: string): string {
  const from = folder ? folder.split("/") : [];
  const to = path.split("/");
  let shared = 0;
  while (shared < from.length && shared < to.length - 1 && from[shared] === to[shared]) shared++;
  return "../".repeat(from.length - shared) + to.slice(shared).join("/");
}

export function pathFault(path: string): string | undefined {
  if (/^([\\/]|[A-Za-z]:[\\/]|~[\\/])/.test(path)) return "is absolute";
  if (path.split(/[\\/]/).includes("..")) return "contains `..`";
  if (/[\p{Cc}\\]/u.test(path)) return "contains a backslash or a control character";
  return undefined;
}

/** The plain form of a path that a user, a plan or a setting gave. Throws unless it stays inside the vault. */
export function vaultPath(given: string): string {
  const fault = pathFault(given);
  if (!fault) return followPath("", given) ?? "";
  throw new InputError(
    `The path ${JSON.stringify(given)} ${fault}.`,
    "INVALID_PATH",
    "Give a path that starts at the vault's root and uses /.",
  );
}

const MAX_NAME_BYTES = 150;

/** A note name that Windows, Android and wikilinks all accept. */
export function legalName(title: string): string {
  const plain = title.normalize("NFC").replace(/[\p{Cc}\s\\/:*?"<>|#^[\]%`]+/gu, " ");
  const encoder = new TextEncoder();
  let name = "";
  for (const character of plain.replace(/^[ .]+/, "")) {
    if (encoder.encode(name + character).length > MAX_NAME_BYTES) break;
    name += character;
  }
  name = name.replace(/[ .]+$/, "") || "Untitled";
  return name.replace(/^(con|prn|aux|nul|com\d|lpt\d)(?=\.|$)/i, "$1 note");
}
