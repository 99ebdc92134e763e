import { localDay } from "../../core/language/dates";
import type { Carrier } from "../../core/settings/settings";
import * as actions from "../../core/tracking/actions";
import { shortChecksum } from "../../core/tracking/checksum";
import { recordText, sourceRecordText } from "../../core/tracking/record-text";
import { sourceKey } from "../../core/tracking/states";
import { validate as validation, type Validation } from "../../core/tracking/validate";
import { counted } from "../../core/display/amounts";
import { generatedKind } from "../../core/workspace/generated";
import type { Workspace } from "../../core/workspace/workspace";
import type { Annotation } from "../annotations.mjs";
import { envelope } from "../envelope.mjs";
import { carryOut, type Outcome } from "../session.mjs";

const quotedPath = (path: string): string => (/^[\w./-]+$/.test(path) ? path : `'${path.replaceAll("'", "'\\''")}'`);

function validationLines(result: Validation["result"]): string[] {
  const pair = ({ derived, source, anchor }: { derived: string; source: string; anchor?: string }) =>
    `${derived} ← ${source}${anchor ? `#${anchor}` : ""}`;
  return [
    ...result.stale.flatMap((one) => [
      `stale        ${pair(one)} (${counted(one.days_stale, "day")}${one.cosmetic ? ", cosmetic" : ""})`,
      ...one.source_changes.map((change) => `               ${change}`),
    ]),
    ...result.stale_upstream.map(({ path }) => `upstream     ${[...path].reverse().join(" ← ")}`),
    ...result.missing.map((one) => `missing      ${pair(one)}${one.moved_to ? ` (moved to ${one.moved_to})` : ""}`),
    ...result.unconfirmed.map((one) => `unconfirmed  ${pair(one)}`),
    ...result.ambiguous.map((one) => `ambiguous    ${pair(one)}, or ${one.rivals?.join(", ")}`),
    ...result.malformed.map(({ file, line, message }) => `malformed    ${file}${line ? `:${line}` : ""}: ${message}`),
    ...result.unreciprocated.map(
      ({ derived, source }) => `one-sided    ${source} lists ${derived}, which does not point back`,
    ),
    ...result.cycles.map((notes) => `cycle        ${notes.join(", ")}`),
  ];
}

const annotationsOf = ({
  stale,
  stale_upstream,
  missing,
  unconfirmed,
  malformed,
}: Validation["result"]): Annotation[] => [
  ...stale.map(({ derived: file, source, source_changes }) => ({
    file,
    title: "Stale",
    message: [`${source} changed.`, ...source_changes].join("\n"),
  })),
  ...stale_upstream.map(({ derived: file, path }) => ({ file, title: "Stale upstream", message: path.join(" → ") })),
  ...missing.map(({ derived: file, source }) => ({ file, title: "Missing", message: `${source} cannot be found.` })),
  ...unconfirmed.map(({ derived: file, source }) => ({
    file,
    title: "Unconfirmed",
    message: `Not checked against ${source}.`,
  })),
  ...malformed.map(({ file, line, message }) => ({ file, line, title: "Malformed tracking", message })),
];

export async function validate(workspace: Workspace, scope: string | undefined): Promise<Outcome> {
  const { result, scanned, tracked, error } = await validation(workspace, scope);
  const behind =
    result.stale.length +
    result.stale_upstream.length +
    result.missing.length +
    result.unconfirmed.length +
    result.ambiguous.length;
  const first = result.stale[0] ?? result.unconfirmed[0];
  const isGenerated =
    first &&
    ["consolidated", "map"].includes(
      generatedKind((await workspace.textIfAny(first.derived).catch(() => "")) ?? "") ?? "",
    );
  const next = [
    ...(isGenerated ? [`Make it again from its sources: wellspring update ${quotedPath(first.derived)}`] : []),
    ...(first && !isGenerated
      ? [
          "See which lines are affected: wellspring impact",
          `Bring ${first.derived} up to date, then run: wellspring refresh ${quotedPath(first.derived)} --write`,
        ]
      : []),
    ...(result.stale.some(({ cosmetic }) => cosmetic)
      ? ["Accept the cosmetic changes with `wellspring accept-cosmetic --write`."]
      : []),
    ...(result.missing.length > 0
      ? ["Follow moved sources with `wellspring repair --write`, or restore the missing ones."]
      : []),
    ...(error ? [error.suggestion] : []),
  ];
  const summary =
    error?.code === "NO_METADATA"
      ? error.message
      : `${result.fresh.length} of ${counted(tracked, "relationship")} fresh.`;
  return {
    json: envelope("validate", {
      result,
      scanned,
      tracked,
      error,
      next: next.length > 0 ? next : ["Run `wellspring validate` again after a source changes."],
    }),
    lines: [...validationLines(result), summary, ...next],
    annotations: annotationsOf(result),
    exit: behind > 0 ? 1 : error || result.malformed.length > 0 ? 2 : 0,
  };
}

const nextAfter = (write: boolean | undefined) => [
  write ? "Run `wellspring validate` to check." : "Add --write to change the files.",
];

export async function establish(
  workspace: Workspace,
  source: string,
  derived: string[],
  options: { as?: Carrier; write?: boolean },
): Promise<Outcome> {
  const carrier = options.as ?? workspace.settings.tracking.carrier;
  const { change, record, notes, further } = await actions.establish(workspace, source, derived, carrier);
  const done = await carryOut(workspace, change, options.write);
  const today = localDay(workspace.now());
  const result = {
    source_metadata: sourceRecordText(carrier, record, notes),
    derived_metadata: notes.map((note) => recordText(workspace.resolver, carrier, note, record, today)),
    further_sources: further,
    ...done.json,
  };
  const next = [
    ...further.map(
      (one) =>
        `${record.target} draws on ${one}, which this does not cover. Track that too: wellspring establish ${[one, ...notes].map(quotedPath).join(" ")} --write`,
    ),
    ...nextAfter(options.write),
  ];
  const shown = options.write
    ? []
    : result.derived_metadata.flatMap(({ file, comment, placement }) => [`${file}, ${placement}:`, comment, ""]);
  return {
    json: envelope("establish", { result, scanned: notes.length + 1, tracked: notes.length, next }),
    lines: done.lines.length > 0 ? [...shown, ...done.lines, ...next] : ["That is tracked already, and fresh."],
  };
}

export async function refresh(
  workspace: Workspace,
  derived: string,
  options: { source?: string[]; write?: boolean },
): Promise<Outcome> {
  const only = options.source?.map((given) => {
    const { target, anchor } = actions.locateSource(workspace, given);
    return sourceKey({ source: target, anchor });
  });
  const { change, revisions, chosen } = await actions.markFresh(workspace, derived, { only });
  const done = await carryOut(workspace, change, options.write);
  const sources = (revisions.length > 0 ? revisions.map(({ of }) => of) : chosen).map((one) => {
    const record = { target: one.source, anchor: one.anchor, checksum: one.current ?? "" };
    return {
      source: sourceKey(one),
      old_source_checksum: one.stored ? shortChecksum(one.stored) : null,
      new_source_checksum: shortChecksum(record.checksum),
      updated_comment: recordText(workspace.resolver, one.carrier, one.derived, record, localDay(workspace.now()))
        .comment,
    };
  });
  const next = nextAfter(options.write);
  const result = { file: chosen[0]?.derived, ...sources[0], sources, ...done.json };
  const lines = sources.map(
    (one) => `${one.source}: ${one.old_source_checksum ?? "no checksum"} → ${one.new_source_checksum}`,
  );
  return {
    json: envelope("refresh", { result, scanned: chosen.length + 1, tracked: chosen.length, next }),
    lines: revisions.length > 0 ? [...lines, ...done.lines, ...next] : ["It is fresh already."],
  };
}
