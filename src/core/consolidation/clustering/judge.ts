import { areNamesakes, withoutCopyMark } from "../../statements/kinds/copy-names";
import { Kinship, type GroupKind } from "../../statements/kinds/group-kind";
import { isOneThing } from "../../statements/kinds/kind";
import { trackerOf } from "../../tracking/scan";
import { sum } from "../../lists/totals";
import { byCodePoint } from "../../vault/paths";
import type { Workspace } from "../../workspace/workspace";
import { byAuthority, Source } from "../plan/source";
import { chosenKind, partsOf, readRegroupings, type Regrouping } from "./regrouping";

/** Some notes, and what they are to each other. */
export interface JudgedGroup extends GroupKind {
  readonly files: readonly string[];
  /** The title of the note that would lead a merge. */
  readonly leadTitle: string;
}

interface Judgement {
  readonly whole: JudgedGroup;
  readonly parts: readonly JudgedGroup[];
}

/** Reading this many bytes of pairs that fell short of the threshold takes about a third of a second. */
const NEAR_PAIRS_BUDGET = 100_000;

/** A summary repeats its source on purpose. */
const DERIVED = { kind: "related", reason: "One is tracked as derived from another note." } as const;

function judge(workspace: Workspace, files: readonly string[]): Promise<Judgement> {
  return workspace.remember(`kind ${files.join("\n")}`, async () => {
    const sources = [...(await workspace.texts(files))].map(([path, text]) => new Source(workspace, path, text));
    const kinship = new Kinship(sources.map(({ note }) => note).sort((a, b) => byCodePoint(a.path, b.path)));
    const parts = kinship.parts;
    const tracker = parts.some(({ kind }) => isOneThing(kind)) ? await trackerOf(workspace, files) : undefined;
    const judged = (found: GroupKind, paths: readonly string[]): JudgedGroup => {
      const members = new Set(paths);
      const isDerived = (path: string) =>
        tracker?.statuses.get(path)?.sources.some(({ source }) => found.kind === "overlap" || members.has(source));
      const { kind, reason, repeated, saved } =
        isOneThing(found.kind) && paths.some(isDerived) ? { ...found, ...DERIVED } : found;
      const [lead] = byAuthority(sources.filter(({ path }) => members.has(path)));
      const isUnnamed =
        !lead?.note.titleSection && paths.some((path) => path !== lead?.path && areNamesakes(path, lead?.path ?? ""));
      const leadTitle = lead && !isUnnamed ? lead.note.title : withoutCopyMark(lead?.path ?? paths[0] ?? "Notes");
      return { kind, reason, repeated, saved, files: paths, leadTitle };
    };
    return {
      whole: judged(kinship.whole, files),
      parts: parts.map((part) =>
        judged(
          part,
          part.notes.map(({ path }) => path),
        ),
      ),
    };
  });
}

function withChosenKind(group: JudgedGroup, regroupings: readonly Regrouping[]): JudgedGroup {
  const kind = chosenKind(group.files, regroupings);
  return kind ? { ...group, kind, reason: "You chose this kind." } : group;
}

export const judgeGroup = async (workspace: Workspace, files: readonly string[]): Promise<JudgedGroup> =>
  withChosenKind((await judge(workspace, files)).whole, await readRegroupings(workspace.files));

/** Gives each group its kind. Where `splits` says so of a group, its notes about one thing are taken out of it. */
export async function judgeGroups(
  workspace: Workspace,
  groups: readonly (readonly string[])[],
  splits: (whole: GroupKind) => boolean,
): Promise<JudgedGroup[]> {
  const judged: JudgedGroup[] = [];
  const regroupings = await readRegroupings(workspace.files);
  for (const [at, files] of groups.flatMap((group) => partsOf(group, regroupings)).entries()) {
    workspace.progress("Reading the groups", at, groups.length);
    const { whole, parts } = await judge(workspace, files);
    const isSplit = splits(whole) && parts.some(({ kind }) => isOneThing(kind)) && !chosenKind(files, regroupings);
    judged.push(...(isSplit ? parts : [whole]).map((group) => withChosenKind(group, regroupings)));
  }
  return judged;
}

/** Judges the first of some pairs, as many as the budget allows. */
export function judgePairs(workspace: Workspace, pairs: readonly (readonly string[])[]): Promise<JudgedGroup[]> {
  let spent = 0;
  const affordable = pairs.filter((files) => {
    const bytes = sum(files, (file) => workspace.infos.get(file)?.size ?? 0);
    return spent + bytes <= NEAR_PAIRS_BUDGET && (spent += bytes) > 0;
  });
  return judgeGroups(workspace, affordable, () => false);
}
