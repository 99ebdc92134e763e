import { escapedText, visibleText } from "../../markdown/inline";
import { headingAnchor, linkTo } from "../../markdown/links";
import { sum } from "../../lists/totals";
import { unique } from "../../lists/grouping";
import { counted } from "../../display/amounts";
import { shortened } from "../../display/quoting";
import type { Resolver } from "../../vault/resolver";
import type { NoteCheck } from "./check-note";

export const REPORT_NAME = "validation_report";
const MAX_LISTED = 10;

export function totalsOf(checks: readonly NoteCheck[], processed: number, excluded: number) {
  const statements = sum(checks, (check) => check.statements);
  // Rounded down, so that one lost statement never reads as 100%.
  const share = (count: number) => Math.floor((count / (statements || 1)) * 1000) / 1000;
  return {
    files_processed: processed,
    files_excluded: excluded,
    clusters: checks.length,
    notes_merged: unique(checks.flatMap(({ sources }) => sources)).length,
    statements,
    share_preserved:
      statements === 0 ? 1 : share(statements - sum(checks, ({ lost, left_out }) => lost.length + left_out.length)),
    share_deduplicated: share(sum(checks, (check) => check.deduplicated)),
    conflicts_resolved: sum(checks, (check) => check.conflicts_resolved),
    conflicts_flagged: sum(checks, (check) => check.conflicts_open.length),
  };
}

/** The report as a note. Boxes that were ticked in the earlier one stay ticked. It has no date, so it changes only when its findings do. */
export function renderReport(
  checks: readonly NoteCheck[],
  totals: ReturnType<typeof totalsOf>,
  resolver: Resolver,
  earlier: string,
): string {
  const link = (path: string, heading = "") =>
    linkTo(resolver.linkText(path), heading ? { anchor: headingAnchor(heading), label: visibleText(heading) } : {});
  const quote = (text: string) => `“${escapedText(shortened(text, 80))}”`;
  const some = (items: readonly string[]) =>
    items.length > MAX_LISTED
      ? [...items.slice(0, MAX_LISTED), `And ${items.length - MAX_LISTED} more of these`]
      : items;
  const ticked = new Set([...earlier.matchAll(/^\s*- \[[xX]\] (.*?)\r?$/gm)].map((match) => match[1]));
  const task = (text: string, indent = "") => `${indent}- [${ticked.has(text) ? "x" : " "}] ${text}`;
  const checklist = checks.flatMap((check) => {
    const findings = [
      ...some(check.lost.map(({ file, line, text }) => `Missing, from line ${line} of ${link(file)}: ${quote(text)}`)),
      ...some(
        check.left_out.map(
          ({ file, line, text }) => `Left out by your choice, from line ${line} of ${link(file)}: ${quote(text)}`,
        ),
      ),
      ...check.missing_sources.map((name) => `The source ${quote(name)} cannot be found`),
      ...check.unattributed.map((path) => `${link(path)} is not named as a source`),
      ...some(
        unique(check.conflicts_open.map(({ heading }) => `Settle what disagrees under ${link(check.file, heading)}`)),
      ),
      ...some(
        unique(
          check.broken_links.map(
            ({ target, inherited }) =>
              `The link to ${quote(target)} leads nowhere${inherited ? ", as in its source" : ""}`,
          ),
        ),
      ),
    ];
    return [
      task(`Read ${link(check.file)}, from ${counted(check.sources.length, "note")}`),
      ...findings.map((text) => task(text, "  ")),
    ];
  });
  const failed = checks.filter(({ passed }) => !passed).length;
  const share = (value: number) => `${(value * 100).toFixed(1)}%`;
  const rows = [
    ["Files processed", totals.files_processed],
    ["Files excluded", totals.files_excluded],
    ["Clusters, each now one note", totals.clusters],
    ["Notes merged into them", totals.notes_merged],
    ["Statements checked", totals.statements],
    ["Preserved", share(totals.share_preserved)],
    ["Deduplicated", share(totals.share_deduplicated)],
    ["Conflicts resolved", totals.conflicts_resolved],
    ["Conflicts flagged", totals.conflicts_flagged],
  ];
  const verdict =
    failed > 0
      ? `> [!failure] ${failed} of ${counted(checks.length, "note")} failed verification`
      : `> [!success] Every statement of every source is in its consolidated note${checks.some(({ left_out }) => left_out.length > 0) ? ", or was left out by your choice" : ""}`;
  const table = ["| Measure | Result |", "| --- | ---: |", ...rows.map((row) => `| ${row.join(" | ")} |`)].join("\n");
  return `${["---\nwellspring: report\n---", "# Validation report", verdict, table, "## To review", checklist.join("\n")].join("\n\n")}\n`;
}
