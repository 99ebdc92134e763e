import { noteName, pathKey } from "../../vault/paths";

/** What a sync service adds to the name of the version that lost. */
const CONFLICT_MARKS = [
  // Syncthing.
  /\.sync-conflict-[\w-]+$/,
  // Obsidian Sync, Dropbox, Nextcloud and Google Drive: "(Anna's conflicted copy 2026-03-01)", "[Conflict]".
  /\s?[([][^()[\]]*(?:conflicted|conflict(?![a-z])(?! [a-z]{5})|konflikt|conflit|conflicto|冲突|競合)[^()[\]]*[)\]]$/i,
  // ownCloud, Remotely Save, Synology and older Google Drive.
  /(?:[._]conflict(?:ed)?(?:[ ._-]?[\d-]+)?|[ -]+conflicted copy\b.*|[ -]+conflict[ -]\d[\d -]*|_conf\(\d+\))$/i,
  // OneDrive adds the computer's name.
  /-(?:(?:DESKTOP|LAPTOP|PC|WIN)-[A-Z\d]{4,}|[^-]*(?:MacBook|iMac|Mac mini)[^-]*)(?:-\d{1,2})?$/,
];
/** What iCloud, file managers, Obsidian and importers add to a name that is taken. */
const COPY_MARKS = [
  /\s?\((?:[^()]* )?(?:copy|kopie|copie|copia)\b[^()]*\)$/i,
  /[ _-]+(?:copy|kopie|copie|副本)(?:[ _-]*\(?\d{1,2}\)?)?$/i,
  / ?\(\d{1,2}\)$/,
  /^Copy of /i,
];
/** The "-03" of a date is none. */
const NUMBER = /(?: |(\D)[-_])\d{1,2}$/;

export function withoutCopyMark(path: string): string {
  const name = noteName(path);
  const mark = [...CONFLICT_MARKS, ...COPY_MARKS].find((one) => one.test(name));
  return (mark ? name.replace(mark, "") : name.replace(NUMBER, "$1")) || name;
}

export const isConflictCopy = (path: string): boolean => CONFLICT_MARKS.some((mark) => mark.test(noteName(path)));

export const originalName = (path: string): string => pathKey(withoutCopyMark(path));

/** Whether one name is the other with the mark of a copy. */
export const isCopyOf = (copy: string, original: string): boolean =>
  originalName(copy) === pathKey(noteName(original)) && withoutCopyMark(copy) !== noteName(copy);

/** "Chapter 1" and "Chapter 2" are a series, where "Chapter" and "Chapter 1" may be a note and its copy. */
const areSeries = (a: string, b: string): boolean =>
  pathKey(noteName(a)) !== pathKey(noteName(b)) &&
  [a, b].every((path) => NUMBER.test(noteName(path)) && !isConflictCopy(path));

export const areNamesakes = (a: string, b: string): boolean =>
  isCopyOf(a, b) || isCopyOf(b, a) || (originalName(a) === originalName(b) && !areSeries(a, b));
