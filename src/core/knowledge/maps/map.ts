import { localDay } from "../../language/dates";
import { withoutProperties } from "../../markdown/fence";
import { frontmatterOf, property, textsOf } from "../../markdown/frontmatter";
import { headingAnchor, linkTo, urlEncoded } from "../../markdown/links";
import { Note } from "../../markdown/note";
import { appendProperties, setProperty } from "../../markdown/property-edits";
import { propertyLines } from "../../markdown/yaml";
import type { SourceRecord } from "../../tracking/carriers/declaration";
import { trackingLines } from "../../tracking/carriers/properties";
import { trackedText, TRACKING_KEYS } from "../../tracking/checksum";
import { keepGenerated, regenerate, type Update, type UpdateOptions } from "../../tracking/generated/regenerate";
import { keepTracked } from "../../tracking/revise";
import { scanTracking } from "../../tracking/scan";
import { describeScope, notesIn, scopeIn, type Scope } from "../../tracking/scope";
import { rounded } from "../../vault/collections";
import { digest } from "../../vault/digest";
import type { Change } from "../../vault/edits";
import { fileName, folderOf, isNote, noteName, relativePath } from "../../vault/paths";
import { InputError } from "../../vault/problem";
import { Draft } from "../../workspace/draft";
import { NewNames } from "../../workspace/new-names";
import type { Workspace } from "../../workspace/workspace";
import { gatherConventions, type Conventions } from "../conventions";
import { extractGraph } from "../graph/extract";
import { coherenceOf } from "../outline/coherence";
import type { Outline } from "../outline/outline";
import { outlineOf } from "../outline/reason";
import { mapBody, meanConfidence, type MapContent } from "./map-body";
import type { Linker } from "./relation-map";

/** A larger map still goes stale, but its sources' texts would crowd all others out of the store. */
const MAX_KEPT_TEXTS = 300;

export interface MapDraft {
  readonly path: string;
  readonly text: string;
  readonly change: Change;
}

export async function scopeNotes(workspace: Workspace, scope: Scope): Promise<string[]> {
  const paths = await notesIn(workspace, scope);
  if (paths.length > 0) return paths;
  throw new InputError(
    `There are no notes in ${describeScope(scope)}.`,
    "NO_FILES",
    "Name a folder, a #tag, a note, or words that your notes use.",
  );
}

export function titleFor({ kind, value }: Scope, isMap: boolean): string {
  const name =
    kind === "search"
      ? value.replaceAll(" OR ", " ")
      : kind === "folder"
        ? fileName(value) || "Vault"
        : noteName(value);
  return `${name.charAt(0).toUpperCase()}${name.slice(1)} ${isMap ? "map" : "outline"}`;
}

function linkerFor({ resolver }: Workspace, from: string, { linkStyle }: Conventions): Linker {
  const nameOf = (path: string) => resolver.linkText(path);
  return {
    nameOf,
    link(path, { heading, label } = {}) {
      const anchor = heading && headingAnchor(heading);
      if (linkStyle === "wiki") return linkTo(nameOf(path), { anchor, label: label ?? noteName(path) });
      const shown = (label ?? noteName(path)).replace(/[\\[\]`<$%|]/g, "\\$&");
      return `[${shown}](${urlEncoded(relativePath(folderOf(from), path))}${anchor ? `#${urlEncoded(anchor)}` : ""})`;
    },
  };
}

const scoresOf = ({ paths, outline, graph }: MapContent) => ({
  notes: paths.length,
  themes: outline.themes.length,
  convergence: rounded(outline.convergence),
  confidence: rounded(meanConfidence(outline)),
  ...(graph && {
    entities: graph.entities.length,
    relations: graph.relationships.length,
    coherence: rounded(coherenceOf(graph).score),
  }),
});

async function trackingOf(draft: Draft, paths: readonly string[]): Promise<string[]> {
  const { workspace } = draft;
  const records: SourceRecord[] = [];
  await workspace.eachText(paths, "", (text, path) => {
    const tracked = trackedText(new Note(path, text)) ?? "";
    records.push({
      target: workspace.resolver.linkText(path),
      anchor: "",
      checksum: paths.length > MAX_KEPT_TEXTS ? digest(tracked) : keepTracked(draft, tracked),
    });
  });
  return trackingLines(records, localDay(workspace.now()));
}

/** A new map, or with `type: note` an outline note, tracked against its scope. */
export async function draftMap(
  workspace: Workspace,
  content: MapContent,
  conventions: Conventions,
  type: "moc" | "note" = "moc",
): Promise<MapDraft> {
  const { title, scope } = content;
  const path = new NewNames(workspace, conventions.folder).claim(title, "Wellspring");
  const draft = new Draft(workspace);
  const linker = linkerFor(workspace, path, conventions);
  const body = mapBody(content, conventions, linker);
  // Left out of the base for updates, a model's words count as hand edits, and survive them.
  const base = content.descriptions ? mapBody({ ...content, descriptions: undefined }, conventions, linker) : body;
  const isNoteScope = scope.kind === "note" || scope.kind === "around";
  const own = {
    title,
    type,
    ...scoresOf(content),
    layout: content.diagramFirst ? "diagram" : undefined,
    [`scope_${scope.kind}`]: isNoteScope ? linkTo(workspace.resolver.linkText(scope.value)) : scope.value || "/",
    wellspring: "map",
  };
  const properties = {
    title,
    tags: conventions.tags.length > 0 ? conventions.tags : undefined,
    ...Object.fromEntries(conventions.dateKeys.map((key) => [key, localDay(workspace.now())])),
    ...Object.fromEntries(
      Object.entries(frontmatterOf(conventions.template ?? "").properties).filter(
        ([key]) => !/^(derived_|source_checksums|generated_checksum|scope_)/.test(key),
      ),
    ),
  };
  const lines = [
    ...propertyLines({ ...properties, ...own }),
    `generated_checksum: "${keepGenerated(draft, base)}"`,
    ...(await trackingOf(draft, content.paths)),
  ];
  const text = `---\n${lines.join("\n")}\n---\n\n${body}`;
  draft.create(path, text);
  return { path, text, change: draft.change(`Write ${title}`) };
}

export interface MapOptions {
  readonly title?: string;
  readonly output?: string;
  readonly diagramFirst?: boolean;
  readonly withoutGraph?: boolean;
  readonly describe?: (outline: Outline) => Promise<ReadonlyMap<string, string>>;
}

async function gather(workspace: Workspace, scope: Scope, options: MapOptions): Promise<[MapContent, Conventions]> {
  const paths = await scopeNotes(workspace, scope);
  const conventions = await gatherConventions(workspace, paths);
  const outline = await outlineOf(workspace, paths);
  const graph = options.withoutGraph
    ? undefined
    : await extractGraph(workspace, paths, { ontology: conventions.ontology });
  const content = {
    title: options.title ?? titleFor(scope, true),
    scope,
    paths,
    outline,
    graph,
    diagramFirst: options.diagramFirst ?? false,
    descriptions: await options.describe?.(outline),
  };
  return [content, { ...conventions, folder: options.output ?? conventions.folder }];
}

export async function makeMap(workspace: Workspace, scope: Scope, options: MapOptions = {}): Promise<MapDraft> {
  return draftMap(workspace, ...(await gather(workspace, scope, options)));
}

/** Draws a map again from its scope as it is now. Hand edits survive. */
export async function updateMap(workspace: Workspace, path: string, options: UpdateOptions = {}): Promise<Update> {
  const note = new Note(path, await workspace.text(path));
  const written = scopeIn(note.text);
  if (!written) throw new InputError(`${path} does not record its scope, so it cannot be drawn again.`);
  const draft = new Draft(workspace);
  const label = `Update ${noteName(path)}`;
  const status = (await scanTracking(workspace, [path])).statuses.get(path);
  if (status?.sources.every(({ state }) => state === "fresh"))
    return { path, change: draft.change(label), clashes: [], hunks: [], hasHandEdits: false, needsConsent: false };
  const isNoteScope = written.kind === "note" || written.kind === "around";
  const scope = {
    ...written,
    value: isNoteScope ? (workspace.resolver.resolve(written.value, path) ?? written.value) : written.value,
  };
  const said = (key: string) => textsOf(property(note.properties, key))[0];
  const [content, gathered] = await gather(workspace, scope, {
    title: note.title,
    diagramFirst: said("layout") === "diagram",
    withoutGraph: said("entities") === undefined,
  });
  const conventions = { ...gathered, relatedMaps: gathered.relatedMaps.filter((other) => other !== path) };
  const result = await regenerate(
    draft,
    note,
    mapBody(content, conventions, linkerFor(workspace, path, conventions)),
    options,
  );
  if (!result.needsConsent) {
    const tracking = await trackingOf(draft, content.paths);
    await draft.revise(path, (text) => {
      const scored = Object.entries(scoresOf(content)).reduce(
        (soFar, [key, value]) => setProperty(soFar, key, String(value)),
        text,
      );
      return appendProperties(withoutProperties(scored, TRACKING_KEYS), tracking);
    });
  }
  return { path, ...result, change: draft.change(label) };
}

export interface ScopeRequest {
  readonly path?: string;
  readonly tag?: string;
  readonly search?: string;
}

/** The scope that a user named. A note is mapped with its neighbours if it has a few. */
export async function scopeFrom(workspace: Workspace, { path, tag, search }: ScopeRequest): Promise<Scope> {
  if ([path, tag, search].filter((given) => given !== undefined).length > 1)
    throw new InputError("Give only one of a path, a tag and a search.");
  if (tag !== undefined) return { kind: "tag", value: tag.replace(/^#/, "") };
  if (search !== undefined) return { kind: "search", value: search };
  const value = workspace.locate(path ?? "");
  if (!workspace.infos.has(value)) return { kind: "folder", value };
  if (!isNote(value)) throw new InputError(`${value} is not a Markdown note.`);
  return { kind: (await notesIn(workspace, { kind: "around", value })).length > 3 ? "around" : "note", value };
}
