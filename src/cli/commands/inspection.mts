import * as notes from "../../core/consolidation/inventory";
import * as pairs from "../../core/consolidation/relationships";
import { changesSince } from "../../core/consolidation/upkeep/changes";
import { verifyAgainst, verifyNotes } from "../../core/use-cases/verify-notes";
import { counted, percent } from "../../core/display/amounts";
import { shortened } from "../../core/display/quoting";
import type { Workspace } from "../../core/workspace/workspace";
import { carryOut, type Outcome } from "../session.mjs";
import { inputOf, saved } from "../steps.mjs";
import { offerLine } from "./consolidation.mjs";

export async function inventory(
  workspace: Workspace,
  scope: string | undefined,
  { output }: { output?: string },
): Promise<Outcome> {
  const json = await notes.inventory(workspace, scope);
  const lines = json.notes.map(
    ({ file, words, headings, links, stated_date, modified }) =>
      `${(stated_date ?? modified).slice(0, 10)}  ${file}: ${counted(words, "word")}, ${counted(headings.length, "heading")}, ${counted(links.length, "link")}`,
  );
  return saved(
    { json, lines: [...lines, `${counted(lines.length, "note")}, and ${json.excluded.length} excluded.`] },
    output,
  );
}

export async function relationships(
  workspace: Workspace,
  scope: string | undefined,
  options: { threshold?: number; output?: string },
): Promise<Outcome> {
  const json = await pairs.relationships(...(await inputOf(workspace, scope)), options.threshold);
  const lines = [
    ...json.similar_pairs.map(({ files, overlap }) => `alike     ${percent(overlap)}  ${files.join(", ")}`),
    ...json.temporal_chains.map(({ files }) => `in order  ${files.join(" → ")}`),
    ...json.conflict_zones.flatMap(({ conflicts }) =>
      conflicts.map(({ a, b, description }) => `at odds   ${a.file}:${a.line}, ${b.file}:${b.line}: ${description}`),
    ),
    `${counted(json.reference_graph.length, "link")} between files. --json lists them.`,
  ];
  return saved({ json, lines }, options.output);
}

export async function changes(
  workspace: Workspace,
  scope: string | undefined,
  options: { since?: number },
): Promise<Outcome> {
  const json = await changesSince(workspace, scope, options.since);
  const lines = [
    ...json.changed.map(({ file, change }) => `${change.padEnd(9)}${file}`),
    ...json.affected.map(({ output_file, changed }) => `stale    ${output_file} ← ${changed.join(", ")}`),
    ...json.offers.map(offerLine),
    ...json.new_clusters.map(({ theme, files }) => `group    ${theme}: ${files.join(", ")}`),
  ];
  return { json, lines: lines.length > 0 ? lines : [`Nothing has changed since ${json.since}.`] };
}

export async function verify(
  workspace: Workspace,
  scope: string | undefined,
  options: { dryRun?: boolean; accept?: boolean; original?: string },
): Promise<Outcome> {
  const { change, ...json } = await (options.original === undefined
    ? verifyNotes(workspace, scope, options.accept)
    : verifyAgainst(workspace, scope ?? "", options.original));
  const done = await carryOut(workspace, change, !options.dryRun);
  const lines = json.notes.flatMap((note) => [
    `${note.passed ? "passed" : "FAILED"}  ${note.file}: ${counted(note.statements, "statement")}, ${counted(note.conflicts_open.length, "open conflict")}`,
    ...note.lost.slice(0, 10).map(({ file, line, text }) => `  missing ${file}:${line}: ${shortened(text, 80)}`),
    ...note.left_out
      .slice(0, 10)
      .map(({ file, line, text }) => `  left out by choice ${file}:${line}: ${shortened(text, 80)}`),
    ...note.missing_sources.map((name) => `  the source ${name} cannot be found`),
    ...note.unattributed.map((name) => `  the source ${name} is not named`),
    ...note.broken_links
      .filter(({ inherited }) => !inherited)
      .map(({ line, target }) => `  line ${line}: the link to ${target} leads nowhere`),
  ]);
  if ("not_merged" in json && json.not_merged.length > 0)
    lines.push(`In no merged note: ${json.not_merged.join(", ")}`);
  return {
    json: { ...json, ...done.json },
    lines: lines.length > 0 ? [...lines, ...done.lines] : ["There is no consolidated note here."],
    exit: json.passed ? 0 : 1,
  };
}
