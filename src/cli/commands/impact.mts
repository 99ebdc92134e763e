import type { Affected } from "../../core/tracking/impact/impact";
import * as impacts from "../../core/use-cases/impact";
import { counted } from "../../core/display/amounts";
import { InputError } from "../../core/vault/problem";
import type { Workspace } from "../../core/workspace/workspace";
import { carryOut, type Outcome } from "../session.mjs";

const causeOf = ({ source, before, after }: Affected): string =>
  after === null ? `${source} no longer says: ${before}` : `${source} said: ${before}\nIt now says: ${after}`;

const affectedLines = (one: Affected): string[] => [
  `${one.file}:${one.line}: ${one.text.trim()}`,
  ...causeOf(one)
    .split("\n")
    .map((line) => `    ${line}`),
  ...(one.fix === null ? [] : [`    Fix: ${one.fix.trim()}`]),
];

export async function impact(
  workspace: Workspace,
  scope: string | undefined,
  { since, write }: { since?: string; write?: boolean },
): Promise<Outcome> {
  const report = await (since === undefined
    ? impacts.trackedImpact(workspace, scope)
    : impacts.impactSince(workspace, since, scope));
  const { affected, additions, untouched, unclear } = report;
  const { change, fixed } = await impacts.fixLines(workspace, affected);
  const done = await carryOut(workspace, change, write);
  const next = [
    fixed.length > 0 &&
      (write
        ? `Fixed ${counted(fixed.length, "line")}. Read each note, then mark it fresh with \`wellspring refresh\`.`
        : `Apply ${counted(fixed.length, "fix", "fixes")} with --write.`),
    untouched.length > 0 &&
      since === undefined &&
      "Accept the changes that touch nothing with `wellspring accept-untouched --write`.",
  ];
  const lines = [
    ...affected.flatMap(affectedLines),
    ...additions.map(
      ({ file, line, source, text }) => `${file}: ${source} adds what would fit after line ${line}: ${text}`,
    ),
    ...unclear.map(({ file, source, reason }) => `${file}: ${source} changed. ${reason}`),
    ...untouched.map(({ file, source }) => `${file}: ${source} changed, in nothing that this note says.`),
    affected.length > 0 ? `${counted(affected.length, "line")} affected.` : "No line is known to be affected.",
    ...next.filter((line) => line !== false),
  ];
  const annotations = affected.map((one) => ({
    ...one,
    title: "This line is out of date",
    message: causeOf(one) + (one.fix === null ? "" : `\nFix: ${one.fix.trim()}`),
  }));
  return {
    json: { ...report, ...done.json },
    lines,
    annotations,
    exit: affected.length > (write ? fixed.length : 0) ? 1 : 0,
  };
}

export async function audit(
  workspace: Workspace,
  scope: string | undefined,
  { against }: { against?: string[] },
): Promise<Outcome> {
  const json = await impacts.audit(workspace, scope, against);
  const { unsupported, missing, checked } = json;
  if (checked.length === 0)
    throw new InputError("No note there has a source to be read against.", "NO_METADATA", "Name one with --against.");
  const lines = [
    ...unsupported.flatMap(({ file, line, text, reason }) => [`${file}:${line}: ${text.trim()}`, `    ${reason}`]),
    `${counted(unsupported.length, "line")} unsupported in ${counted(checked.length, "note")}.`,
    ...(missing.length > 0
      ? [
          `${counted(missing.length, "statement")} of the sources with a figure or a name that the notes lack; --json lists them.`,
        ]
      : []),
  ];
  const annotations = unsupported.map((one) => ({
    ...one,
    title: "No source supports this line",
    message: one.reason,
  }));
  return { json, lines, annotations, exit: unsupported.length > 0 ? 1 : 0 };
}
