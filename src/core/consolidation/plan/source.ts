import { DAY } from "../../language/dates";
import { Note } from "../../markdown/note";
import { isDrawing } from "../../markdown/syntaxes";
import { InputError } from "../../vault/problem";
import { commentsOf } from "../../tracking/carriers/comments";
import { checksumOf } from "../../tracking/checksum";
import { withoutComments } from "../../tracking/comment-spans";
import { MODIFIED_KEYS, statedDate } from "../../workspace/note-dates";
import type { Workspace } from "../../workspace/workspace";

/** A checkout or a first sync writes files this close together, in no meaningful order. */
const TIE = 60_000;

export interface Dated {
  readonly fileTime: number;
  /** From a property. It says more than the file's time does. */
  readonly stated?: { readonly time: number; readonly hasTime: boolean };
}

/** A note as a merge reads it. */
export class Source implements Dated {
  /** Without its Golden Master comments, which speak of this file alone. */
  readonly note: Note;
  readonly fileTime: number;
  readonly stated: Dated["stated"];
  private sum?: string;

  constructor(
    workspace: Workspace,
    readonly path: string,
    readonly text: string,
  ) {
    const whole = new Note(path, text);
    const comments = commentsOf(whole);
    this.note = comments.length > 0 ? new Note(path, withoutComments(text, comments)) : whole;
    this.fileTime = workspace.infos.get(path)?.modified ?? 0;
    this.stated = statedDate(this.note, MODIFIED_KEYS, (problem) => workspace.report(problem));
    const { conflictLine } = this.note;
    if (conflictLine !== undefined)
      workspace.report({
        file: path,
        line: conflictLine + 1,
        message: "it holds Git's conflict markers. Settle that conflict first.",
      });
    const { broken } = this.note.frontmatter;
    if (broken)
      workspace.report({
        file: path,
        line: broken.line,
        message: `its properties are not valid YAML (${broken.fault}).`,
      });
  }

  get checksum(): string {
    return (this.sum ??= checksumOf(new Note(this.path, this.text)) ?? "");
  }
}

export const timeOf = ({ stated, fileTime }: Dated): number => stated?.time ?? fileTime;

/** Above zero if `a` is the more recent, below zero if `b` is, and zero for a tie. */
export function recency(a: Dated, b: Dated): number {
  if (a.stated && b.stated) {
    const isVague = !a.stated.hasTime || !b.stated.hasTime;
    const apart = a.stated.time - b.stated.time;
    const isSameDay = Math.abs(apart) < DAY && new Date(a.stated.time).getDate() === new Date(b.stated.time).getDate();
    if (isVague ? !isSameDay : apart !== 0) return apart;
  }
  const filesApart = a.fileTime - b.fileTime;
  if (Math.abs(filesApart) <= TIE) return 0;
  return a.stated && b.stated ? filesApart : timeOf(a) - timeOf(b);
}

/** Most authoritative first: the chosen note, then the most recent, the dated, and the longest. */
export function byAuthority<T extends Dated & { path: string; text: string }>(
  sources: readonly T[],
  chosen?: string,
): T[] {
  return [...sources].sort(
    (a, b) =>
      Number(b.path === chosen) - Number(a.path === chosen) ||
      recency(b, a) ||
      Number(Boolean(b.stated)) - Number(Boolean(a.stated)) ||
      b.text.length - a.text.length ||
      (a.path < b.path ? -1 : 1),
  );
}

/** Throws if one cannot be read: a merge without it would not be the one that was asked for. */
export async function readSources(workspace: Workspace, paths: readonly string[]): Promise<Source[]> {
  const texts = await workspace.texts(paths);
  const sources: Source[] = [];
  for (const path of paths) sources.push(new Source(workspace, path, texts.get(path) ?? (await workspace.text(path))));
  const drawing = sources.find(({ path, text }) => isDrawing(path, text));
  if (drawing) throw new InputError(`${drawing.path} is an Excalidraw drawing, which a merge would damage.`);
  return sources;
}
