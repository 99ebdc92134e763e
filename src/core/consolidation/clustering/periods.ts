import { localDay, readDate } from "../../language/dates";
import { Note } from "../../markdown/note";
import { noteName } from "../../vault/paths";
import { MODIFIED_KEYS, statedDate } from "../../workspace/note-dates";
import type { Workspace } from "../../workspace/workspace";

export type Times = ReadonlyMap<string, number>;

/** When each note is from: by a date property, a date in its name, or else its file. */
export async function timesOf(workspace: Workspace, paths: readonly string[]): Promise<Times> {
  const times = new Map<string, number>();
  await workspace.eachText(paths, "Reading dates", (text, path) => {
    const named = readDate(/\d{4}-\d\d-\d\d/.exec(noteName(path))?.[0] ?? "");
    const stated = statedDate(new Note(path, text), MODIFIED_KEYS, (problem) => workspace.report(problem)) ?? named;
    times.set(path, typeof stated === "object" ? stated.time : (workspace.infos.get(path)?.modified ?? 0));
  });
  return times;
}

export const oldestFirst = (paths: readonly string[], times: Times): string[] =>
  [...paths].sort((a, b) => (times.get(a) ?? 0) - (times.get(b) ?? 0));

/** A window opens with its first note, so a steady run of notes cannot chain into one group. */
export function inWindows(paths: readonly string[], times: Times, window: number): string[][] {
  const groups: string[][] = [];
  let closes = -Infinity;
  for (const path of oldestFirst(paths, times)) {
    const time = times.get(path) ?? 0;
    if (time >= closes) {
      groups.push([]);
      closes = time + window;
    }
    groups.at(-1)?.push(path);
  }
  return groups.filter((group) => group.length > 1);
}

export function periodOf(files: readonly string[], times: Times): string {
  const days = oldestFirst(files, times).map((file) => localDay(times.get(file) ?? 0));
  return days[0] === days.at(-1) ? `${days[0]}` : `${days[0]} to ${days.at(-1)}`;
}
