import picomatch from "picomatch/posix";
import type { Settings } from "../settings/settings";
import { isNote, vaultPath } from "../vault/paths";

/** Gives the test of whether a file is a note that Wellspring looks at without being asked to. */
export function discoveryTest({ exclude, archive_path }: Settings): (path: string) => boolean {
  const archive = `${vaultPath(archive_path).replace(/[^\w/ ]/g, "\\$&")}/**`;
  const patterns = [...exclude.filter(Boolean), archive].map((glob) =>
    picomatch.makeRe(glob, { nocase: true, dot: true }),
  );
  const isExcluded = (path: string) => exclude.includes(path) || patterns.some((pattern) => pattern.test(path));
  return (path) => isNote(path) && !isExcluded(path) && !/\.excalidraw\.md$/i.test(path);
}
