import type { Strategy } from "../../settings/settings";
import { Kinship } from "../../statements/kinds/group-kind";
import type { Kind } from "../../statements/kinds/kind";
import { sum } from "../../lists/totals";
import { unique } from "../../lists/grouping";
import { byCodePoint, isNote } from "../../vault/paths";
import { InputError } from "../../vault/problem";
import { locateFile } from "../../tracking/actions";
import type { Workspace } from "../../workspace/workspace";
import type { Plan } from "./plan";
import { byAuthority, readSources, type Source } from "./source";

const MAX_MERGE_BYTES = 30_000_000;

/** The notes to merge, and whatever the user has chosen about the result. */
export interface Request {
  readonly id: string;
  readonly files: readonly string[];
  readonly title?: string;
  readonly strategy?: Strategy;
  readonly primary?: string;
  readonly kind?: Kind;
  readonly reason?: string;
  readonly choices?: readonly string[];
}

/** The kind that was given, or else the one that the notes show. */
export function kindOf(
  sources: readonly Source[],
  { kind, reason }: Pick<Request, "kind" | "reason"> = {},
): Pick<Plan, "kind" | "reason"> {
  if (kind) return { kind, reason: reason ?? "You chose this kind." };
  const notes = sources.map(({ note }) => note).sort((a, b) => byCodePoint(a.path, b.path));
  const found = new Kinship(notes).whole;
  return { kind: found.kind, reason: found.reason };
}

export async function sourcesFor(workspace: Workspace, files: readonly string[], primary?: string): Promise<Source[]> {
  const paths = unique(files.map((file) => locateFile(workspace, file)));
  const other = paths.find((path) => !isNote(path));
  if (other || paths.length === 0)
    throw new InputError(other ? `${other} is not a Markdown note.` : "There are no notes to merge.");
  const size = sum(paths, (path) => workspace.infos.get(path)?.size ?? 0);
  if (size > MAX_MERGE_BYTES)
    throw new InputError(`These ${paths.length} notes hold over 30 MB, which is too much for one note.`);
  return byAuthority(await readSources(workspace, paths), primary);
}
