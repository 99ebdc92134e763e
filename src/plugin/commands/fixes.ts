import type { Affected } from "../../core/tracking/impact/impact";
import { noteName } from "../../core/vault/paths";
import { counted } from "../../core/display/amounts";
import type { Services } from "../services";

/** Applies fixes as one change. With `fresh`, that change also marks the note fresh against the texts that were seen. */
export async function fixLines(
  services: Services,
  lines: readonly Affected[],
  fresh?: { file: string; seen: Readonly<Record<string, string>> },
): Promise<void> {
  await services.apply(await services.engine.run("fixLines", [lines, fresh]));
  services.edits.settle(lines);
  services.announce(
    `Fixed ${counted(lines.length, "line")}${fresh ? `, and marked ${noteName(fresh.file)} fresh` : ""}.`,
  );
}

/** The note is tracked against the source as it was before the edit, so it is stale until its line is put right. */
export async function trackLine(services: Services, { file, source }: Affected): Promise<void> {
  const { engine, edits } = services;
  const { change } = await engine.run("establish", [source, [file], edits.earlierText(source)]);
  await services.apply(change);
  edits.settle(edits.linesIn(file).filter((line) => line.source === source));
  services.announce(`Now tracking ${noteName(file)}.`);
}

export async function ignoreLine({ engine, edits }: Services, line: Affected): Promise<void> {
  await engine.run("ignoreLine", [line]);
  edits.settle([line]);
}
