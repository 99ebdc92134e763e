import { noteName, pathKey } from "../../vault/paths";

/** What sync services, file managers and Obsidian add to the name of a copy. */
const COPY_MARK =
  /(?:\.sync-conflict-[\w-]+|\s?\([^()]*(?:conflict|copy|kopie|冲突|競合)[^()]*\)|[ _-]+(?:conflict(?:ed)?|copy|副本)\b.*| ?\(\d{1,2}\)| \d{1,2})$/i;

export const withoutCopyMark = (path: string): string =>
  noteName(path)
    .replace(COPY_MARK, "")
    .replace(/^Copy of /i, "");

export const isConflictCopy = (path: string): boolean =>
  /conflict|冲突|競合/i.test(COPY_MARK.exec(noteName(path))?.[0] ?? "");

export const originalName = (path: string): string => pathKey(withoutCopyMark(path));

/** "Chapter 1" and "Chapter 2" are a series, where "Chapter" and "Chapter 1" may be a note and its copy. */
export const areSeries = (a: string, b: string): boolean =>
  pathKey(noteName(a)) !== pathKey(noteName(b)) && [a, b].every((path) => / \d{1,2}$/.test(noteName(path)));

export const areNamesakes = (a: string, b: string): boolean => originalName(a) === originalName(b) && !areSeries(a, b);
