import { withoutProperties } from "../../markdown/fence";
import { property, textsOf } from "../../markdown/frontmatter";
import { linksIn } from "../../markdown/links";
import type { Note } from "../../markdown/note";
import { appendProperties } from "../../markdown/property-edits";
import { propertyLines } from "../../markdown/yaml";
import { FORMATS, STRATEGIES } from "../../settings/settings";
import { KINDS } from "../../statements/kinds/kind";
import type { UpdateOptions } from "../../tracking/generated/regenerate";
import { InputError } from "../../vault/problem";
import { generatedKind } from "../../workspace/generated";
import type { Workspace } from "../../workspace/workspace";
import { CHOICES_KEY, choicesIn } from "../choices/ids";
import { sourcesOf } from "../consolidated-notes";
import { kindOf, sourcesFor } from "../plan/request";
import type { Source } from "../plan/source";
import { renderBody } from "../synthesis/body";
import { Composition } from "../synthesis/compose";

/** A consolidated note as its sources would make it now, with the choices that it has stored or with `edits`. */
export async function recomposed(
  workspace: Workspace,
  note: Note,
  { add = [], edits }: UpdateOptions = {},
): Promise<{ composition: Composition; body: string }> {
  const { path } = note;
  const said = (key: string) => textsOf(property(note.properties, key));
  if (generatedKind(note.text) !== "consolidated")
    throw new InputError(`${path} is not a consolidated note with tracked sources.`);
  if (note.frontmatter.broken)
    throw new InputError(`${path}:${note.frontmatter.broken.line}: its properties are not valid YAML.`);
  const { found, missing } = sourcesOf(workspace, note);
  if (missing.length > 0) {
    throw new InputError(
      `${path}: its source ${missing[0]} is missing, and an update would drop what it said.`,
      "NO_FILES",
      "Repair that source, or remove it.",
    );
  }
  const chosen = linksIn(said("primary")[0] ?? "").map((link) => workspace.resolver.resolve(link.path, path))[0];
  const primary = chosen && found.includes(chosen) ? chosen : undefined;
  const sources = await sourcesFor(workspace, [...found, ...add], primary);
  // The note keeps its frame and its numbering, although another source may be the newest by now.
  const placeOf = ({ path: file }: Source) => (found.includes(file) ? found.indexOf(file) : found.length);
  sources.sort((a, b) => placeOf(a) - placeOf(b));
  if (sources.some((source) => source.path === path)) throw new InputError(`${path} cannot be its own source.`);
  const strategy = STRATEGIES.find((name) => name === said("strategy")[0]) ?? "authority";
  // Whoever chose between two of its statements took its sources for notes about one thing.
  const kind =
    KINDS.find((name) => name === said("group_kind")[0]) ??
    (said("conflict_decisions").length > 0 ? "overlap" : undefined);
  const brief = {
    cluster_id: path,
    title: note.title,
    output_file: path,
    strategy,
    ...kindOf(sources, { kind }),
    primary_file: primary,
    choices: edits ?? choicesIn(note).all,
  };
  const decisions = new Map(said("conflict_decisions").map((entry) => entry.split(":") as [string, string]));
  const composition = new Composition(brief, sources, workspace, decisions);
  const { text: body } = renderBody(
    composition,
    FORMATS.find((name) => name === said("format")[0]) ?? "obsidian",
    workspace,
  );
  return { composition, body };
}

export function withChoices(text: string, choices: readonly string[]): string {
  const bare = withoutProperties(text, [CHOICES_KEY]);
  return choices.length > 0 ? appendProperties(bare, propertyLines({ [CHOICES_KEY]: choices })) : bare;
}
