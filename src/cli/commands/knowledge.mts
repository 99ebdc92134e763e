import { extractGraph } from "../../core/knowledge/graph/extract";
import {
  makeMap,
  scopeFrom,
  scopeNotes,
  updateMap,
  type MapOptions,
  type ScopeRequest,
} from "../../core/knowledge/maps/map";
import type { Outline } from "../../core/knowledge/outline/outline";
import { outlineOf } from "../../core/knowledge/outline/reason";
import { GeneratedNotes } from "../../core/consolidation/consolidated-notes";
import { scopeIn } from "../../core/tracking/scope";
import { counted, percent } from "../../core/display/amounts";
import { InputError } from "../../core/vault/problem";
import type { Workspace } from "../../core/workspace/workspace";
import { carryOut, type Outcome } from "../session.mjs";
import { updated } from "./consolidation.mjs";

/** Unlike a map, these take a named note alone. */
async function notesFor(workspace: Workspace, path: string | undefined, options: ScopeRequest): Promise<string[]> {
  const scope = await scopeFrom(workspace, { ...options, path });
  return scopeNotes(workspace, scope.kind === "around" ? { ...scope, kind: "note" } : scope);
}

export async function graph(
  workspace: Workspace,
  path: string | undefined,
  options: ScopeRequest & { ontology?: "core" | "software" },
): Promise<Outcome> {
  const json = await extractGraph(workspace, await notesFor(workspace, path, options), { ontology: options.ontology });
  const names = new Map(json.entities.map(({ id, name }) => [id, name]));
  const lines = [
    ...json.entities.map(
      ({ name, type, aliases, confidence }) =>
        `${(type ?? "").padEnd(13)}${percent(confidence).padStart(4)}  ${name}${aliases.length > 0 ? ` (${aliases.join(", ")})` : ""}`,
    ),
    ...json.relationships.map(
      ({ source, type, target, mentions: [at] }) =>
        `${names.get(source)} ${type} ${names.get(target)}  ${at?.file}:${at?.line}`,
    ),
    ...(json.questions ?? []).map(({ name, candidates }) => `Who is ${name}? It could be ${candidates.join(" or ")}.`),
  ];
  return { json, lines: lines.length > 0 ? lines : ["No names were found."] };
}

const describing = (workspace: Workspace) => async (outlined: Outline) =>
  (await import("../../core/orchestration/with-model")).describeThemes(workspace, outlined);

export async function outline(
  workspace: Workspace,
  path: string | undefined,
  options: ScopeRequest & { trace?: boolean; deepen?: boolean },
): Promise<Outcome> {
  const { trace, ...json } = await outlineOf(workspace, await notesFor(workspace, path, options));
  const descriptions = options.deepen ? await describing(workspace)({ ...json, trace }) : undefined;
  const themes = json.themes.map((theme) => ({ ...theme, model_description: descriptions?.get(theme.title) }));
  const { isolated_notes, missing_notes, thin_themes } = json.gaps;
  const lines = [
    ...themes.flatMap(({ title, files, confidence, subtopics, model_description }) => [
      `${title} (${counted(files.length, "note")}, ${percent(confidence)} confidence)`,
      ...(model_description ? [`  The model says: ${model_description}`] : []),
      ...subtopics.flatMap((subtopic) => [`  ${subtopic.title}`, ...subtopic.files.map((file) => `    ${file}`)]),
    ]),
    ...(options.trace
      ? trace.map(
          ({ round, themes: count, agreement }) =>
            `Round ${round}: ${counted(count, "theme")}, ${percent(agreement)} agreement`,
        )
      : []),
    `Convergence: ${percent(json.convergence)}`,
    `Gaps: ${counted(isolated_notes.length, "isolated note")}, ${counted(missing_notes.length, "missing note")}, ${counted(thin_themes.length, "thin theme")}`,
  ];
  return { json: { ...json, themes, ...(options.trace && { trace }) }, lines };
}

const pairsIn = (given: readonly string[] = []): [string, string][] =>
  given.map((pair) => {
    const [, left, right] = /^(.+)=(.+)$/.exec(pair) ?? [];
    if (left && right) return [left.trim(), right.trim()];
    throw new InputError(`${JSON.stringify(pair)} has no "=".`, "BAD_INPUT", 'Write it as "Habits=Health".');
  });

/** A scope that has a map already gets that map updated, unless a title asks for another. */
export async function map(
  workspace: Workspace,
  path: string | undefined,
  options: ScopeRequest & MapOptions & { dryRun?: boolean; deepen?: boolean; rename?: string[]; move?: string[] },
): Promise<Outcome> {
  const scope = await scopeFrom(workspace, { ...options, path });
  const wishes = [
    ...pairsIn(options.rename).map(([from, to]) => ({ renamed: { [from]: to } })),
    ...pairsIn(options.move).map(([note, theme]) => ({
      moved: { [workspace.resolver.resolve(note, "") ?? workspace.locate(note)]: theme },
    })),
  ];
  const earlier = (await GeneratedNotes.read(workspace)).of("map").find((note) => {
    const its = scopeIn(note.text);
    const isSame =
      its?.kind === scope.kind &&
      (its.value === scope.value || workspace.resolver.resolve(its.value, note.path) === scope.value);
    return isSame && (options.title ?? note.title) === note.title;
  });
  if (earlier) return updated(workspace, await updateMap(workspace, earlier.path, { wishes }), options.dryRun);
  const {
    path: output_file,
    text,
    change,
  } = await makeMap(workspace, scope, {
    ...options,
    wishes,
    describe: options.deepen ? describing(workspace) : undefined,
  });
  const done = await carryOut(workspace, change, !options.dryRun);
  return {
    json: { output_file, ...(options.dryRun && { text }), ...done.json },
    lines: [...(options.dryRun ? [text] : []), ...done.lines],
  };
}
