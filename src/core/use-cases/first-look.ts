import { summaryOf } from "../consolidation/clustering/policy";
import { GeneratedNotes } from "../consolidation/consolidated-notes";
import { findDuplicates } from "../consolidation/duplicates/find";
import { conflictsOf } from "../consolidation/plan/plan";
import { composeRequest } from "../consolidation/synthesis/compose-request";
import { property, textsOf } from "../markdown/frontmatter";
import { isConflictCopy } from "../statements/kinds/copy-names";
import { isRecordPath } from "../tracking/impact/still-said";
import { withAnchor } from "../tracking/carriers/declaration";
import { analyze } from "../tracking/suggestions/analyze";
import { groupBy } from "../lists/grouping";
import { sum } from "../lists/totals";
import { fileName, folderOf, noteName } from "../vault/paths";
import { counted } from "../display/amounts";
import { NewNames } from "../workspace/new-names";
import type { Workspace } from "../workspace/workspace";
import { proposeMerges, type Proposal } from "./find-clusters";

/** Most pressing first. */
export const FINDINGS = ["conflict-file", "disagreement", "copy", "source", "group", "map"] as const;

export interface Finding {
  readonly kind: (typeof FINDINGS)[number];
  /** The notes, or for a map its folder. A source comes before the note that is made from it. */
  readonly paths: readonly string[];
  readonly detail: string;
  /** For a source, what to track. */
  readonly source?: string;
}

const MOST_OF_A_KIND = 3;
/** The best groups are merged in memory, to see whether they disagree. */
const [MOST_GROUPS_READ, MOST_BYTES_READ] = [12, 100_000];
const FEWEST_FOR_A_MAP = 15;
const INDEX_NOTE = /^(?:index|readme|home|overview|contents|.*\bmoc)$/i;

async function groupFinding(workspace: Workspace, group: Proposal, isRead: boolean): Promise<Finding> {
  const isSmall = sum(group.files, (file) => workspace.infos.get(file)?.size ?? 0) <= MOST_BYTES_READ;
  const made =
    isRead && isSmall
      ? await composeRequest(workspace, group, new NewNames(workspace)).catch(() => undefined)
      : undefined;
  // Versions of one text are bound to differ.
  const sure =
    made && group.kind === "overlap"
      ? conflictsOf(made.plan).find(({ resolution }) => !resolution.includes("different things"))
      : undefined;
  return { kind: sure ? "disagreement" : "group", paths: group.files, detail: sure?.description ?? summaryOf(group) };
}

/** Large folders with neither a map nor a note that serves as one. */
async function unmapped(workspace: Workspace): Promise<Finding[]> {
  const generated = await GeneratedNotes.read(workspace);
  const mapped = new Set(
    generated.of("map").flatMap(({ properties }) => textsOf(property(properties, "scope_folder"))),
  );
  const isIndex = (path: string) => INDEX_NOTE.test(noteName(path)) || noteName(path) === fileName(folderOf(path));
  return [
    ...groupBy(
      workspace.notes().filter((path) => !isRecordPath(path) && !generated.has(path)),
      folderOf,
    ),
  ]
    .filter(
      ([folder, notes]) => folder && notes.length >= FEWEST_FOR_A_MAP && !mapped.has(folder) && !notes.some(isIndex),
    )
    .sort(([, a], [, b]) => b.length - a.length)
    .map(([folder, notes]) => ({
      kind: "map",
      paths: [folder],
      detail: `${counted(notes.length, "note")}, and no overview`,
    }));
}

/** A short ranked list of what is worth doing in a vault. No note is in two findings. */
export async function firstLook(workspace: Workspace): Promise<{ total: number; findings: Finding[]; more: number }> {
  const all: Finding[] = [];
  for (const { files, band } of (await findDuplicates(workspace, { minNotes: 0 })).groups)
    if (files.some(isConflictCopy))
      all.push({ kind: "conflict-file", paths: files, detail: "A sync made a second copy" });
    else if (band !== "review")
      all.push({
        kind: "copy",
        paths: files,
        detail: band === "identical" ? "They say just the same" : "They say nearly the same",
      });
  const groups = (await proposeMerges(workspace, {})).clusters.filter(({ isDue }) => isDue);
  for (const [at, group] of groups.entries()) all.push(await groupFinding(workspace, group, at < MOST_GROUPS_READ));
  const grouped = new Set(all.flatMap(({ paths }) => paths));
  // A brief that was clearly cut from a report is better tracked than merged into it.
  const paired = new Set(groups.flatMap(({ files, kind }) => (files.length === 2 && kind !== "copies" ? files : [])));
  for (const { source, derived, anchor, disagreements, confidence, evidence } of (await analyze(workspace))
    .suggestions) {
    const found = { paths: [source, ...derived], source: withAnchor(source, anchor ?? "") };
    if (
      confidence === "low" ||
      found.paths.every((path) => grouped.has(path) && !(confidence === "high" && paired.has(path)))
    )
      continue;
    // Where less is shared, a figure that differs is as likely to be of another thing.
    all.push(
      disagreements[0] && confidence === "high"
        ? { kind: "disagreement", ...found, detail: disagreements[0].reason }
        : { kind: "source", ...found, detail: evidence },
    );
  }
  all.push(...(await unmapped(workspace)));
  const named = new Set<string>();
  const isNew = ({ paths }: Finding) =>
    !paths.some((path) => named.has(path)) && paths.every((path) => named.add(path));
  const ranked = FINDINGS.map((kind) => all.filter((one) => one.kind === kind && isNew(one)));
  const findings = ranked.flatMap((some) => some.slice(0, MOST_OF_A_KIND));
  return { total: workspace.notes().length, findings, more: ranked.flat().length - findings.length };
}
