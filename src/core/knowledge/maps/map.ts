import { localDay } from "../../language/dates";
import { withoutProperties } from "../../markdown/fence";
import { frontmatterOf, property, textsOf } from "../../markdown/frontmatter";
import { headingAnchor, linkTo, urlEncoded } from "../../markdown/links";
import { Note } from "../../markdown/note";
import { setProperty } from "../../markdown/property-edits";
import { propertyLines } from "../../markdown/yaml";
import type { SourceRecord } from "../../tracking/carriers/declaration";
import { ledgerIn, withLedger } from "../../tracking/carriers/ledger";
import { trackingLines } from "../../tracking/carriers/properties";
import { trackedText, TRACKING_KEYS } from "../../tracking/checksum";
import { keepGenerated, regenerate, type Update, type UpdateOptions } from "../../tracking/generated/regenerate";
import { keepTracked } from "../../tracking/revise";
import { scanTracking } from "../../tracking/scan";
import { describeScope, notesIn, scopeIn, type Scope } from "../../tracking/scope";
import { rounded } from "../../display/amounts";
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
import { arranged, pinLines, pinned, pinsIn, type PinnedTheme, type Rearrangement } from "./arrangement";
import { withNotesListed } from "./first-layout";
import { mapBody, meanConfidence, type MapContent } from "./map-body";
import type { Linker } from "./relation-map";

/** A larger map still goes stale, but its sources' texts would crowd all others out of the store. */
const MAX_KEPT_TEXTS = 300;

export interface MapDraft {
  readonly path: string;
  readonly text: string;
  /** Those that notes can be moved between. */
  readonly themes: readonly { readonly title: string; readonly files: readonly string[] }[];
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

export function titleFor({ kind, value }: Scope, form: "map" | "outline" | "diagram" | "learning"): string {
  const name =
    kind === "search"
      ? value.replaceAll(" OR ", " ")
      : kind === "folder"
        ? fileName(value) || "Vault"
        : value.split("\n").slice(0, 2).map(noteName).join(" and ");
  return form === "learning" ? `Learning ${name}` : `${name.charAt(0).toUpperCase()}${name.slice(1)} ${form}`;
}

const namesNotes = ({ kind }: Scope): boolean => kind === "note" || kind === "notes" || kind === "around";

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

async function ledgerOf(draft: Draft, { paths, pins = [] }: MapContent): Promise<string> {
  const { workspace } = draft;
  const records: SourceRecord[] = [];
  await workspace.eachText(paths, "", (text, path) => {
    const tracked = trackedText(new Note(path, text)) ?? "";
    records.push({
      target: workspace.resolver.lastingText(path),
      anchor: "",
      checksum: paths.length > MAX_KEPT_TEXTS ? digest(tracked) : keepTracked(draft, tracked),
    });
  });
  return [...pinLines(pins, workspace.resolver), ...trackingLines(records, localDay(workspace.now()))].join("\n");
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
  const links = scope.value.split("\n").map((one) => linkTo(workspace.resolver.linkText(one)));
  const own = {
    title,
    type,
    ...scoresOf(content),
    layout: content.layout,
    [`scope_${scope.kind}`]: !namesNotes(scope) ? scope.value || "/" : scope.kind === "notes" ? links : links[0],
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
  const lines = [...propertyLines({ ...properties, ...own }), `generated_checksum: "${keepGenerated(draft, base)}"`];
  const text = withLedger(`---\n${lines.join("\n")}\n---\n\n${body}`, await ledgerOf(draft, content));
  draft.create(path, text);
  const themes = content.outline.themes.map((theme) => ({ title: theme.title, files: theme.files }));
  return { path, text, themes: content.paths.length > 1 ? themes : [], change: draft.change(`Write ${title}`) };
}

export interface MapOptions {
  readonly title?: string;
  readonly output?: string;
  readonly layout?: MapContent["layout"];
  readonly withoutGraph?: boolean;
  /** In the order in which the user made them. */
  readonly wishes?: readonly Rearrangement[];
  readonly describe?: (outline: Outline) => Promise<ReadonlyMap<string, string>>;
}

async function gather(
  workspace: Workspace,
  scope: Scope,
  options: MapOptions,
  earlier: readonly PinnedTheme[] = [],
): Promise<[MapContent, Conventions]> {
  const paths = await scopeNotes(workspace, scope);
  const conventions = await gatherConventions(workspace, paths);
  // Each wish draws the preview again.
  const key = paths.join("\n");
  const found = await workspace.remember(`outline ${key}`, () => outlineOf(workspace, paths));
  const pins = (options.wishes ?? []).reduce((soFar, wish) => pinned(arranged(found, soFar), wish, soFar), earlier);
  const outline = arranged(found, pins);
  const graph = options.withoutGraph
    ? undefined
    : await workspace.remember(`graph ${key}`, () =>
        extractGraph(workspace, paths, { ontology: conventions.ontology }),
      );
  const content = {
    title: options.title ?? titleFor(scope, "map"),
    scope,
    paths,
    outline,
    pins,
    graph,
    layout: options.layout,
    descriptions: await options.describe?.(outline),
  };
  return [content, { ...conventions, folder: options.output ?? conventions.folder }];
}

export async function makeMap(workspace: Workspace, scope: Scope, options: MapOptions = {}): Promise<MapDraft> {
  return draftMap(workspace, ...(await gather(workspace, scope, options)));
}

/** Draws a map again from its scope as it is now. Hand edits survive. */
export async function updateMap(
  workspace: Workspace,
  path: string,
  options: UpdateOptions & Pick<MapOptions, "wishes"> = {},
): Promise<Update> {
  const note = new Note(path, await workspace.text(path));
  const written = scopeIn(note.text);
  if (!written) throw new InputError(`${path} does not record its scope, so it cannot be drawn again.`);
  const draft = new Draft(workspace);
  const label = `Update ${noteName(path)}`;
  const status = (await scanTracking(workspace, [path])).statuses.get(path);
  if (!options.wishes?.length && status?.sources.every(({ state }) => state === "fresh"))
    return { path, change: draft.change(label), clashes: [], hunks: [], hasHandEdits: false, needsConsent: false };
  const resolved = written.value.split("\n").map((one) => workspace.resolver.resolve(one, path) ?? one);
  const scope = namesNotes(written) ? { ...written, value: resolved.join("\n") } : written;
  const said = (key: string) => textsOf(property(note.properties, key))[0];
  const [content, gathered] = await gather(
    workspace,
    scope,
    {
      title: note.title,
      layout: (["diagram", "learning"] as const).find((layout) => layout === said("layout")),
      withoutGraph: said("entities") === undefined,
      wishes: options.wishes,
    },
    pinsIn(ledgerIn(note.text)?.yaml ?? "", workspace.resolver, path),
  );
  const conventions = { ...gathered, relatedMaps: gathered.relatedMaps.filter((other) => other !== path) };
  const result = await regenerate(
    draft,
    note,
    mapBody(content, conventions, linkerFor(workspace, path, conventions)),
    options,
    (mine, base) => (ledgerIn(note.text) ? [mine, base] : [withNotesListed(mine), withNotesListed(base)]),
  );
  if (!result.needsConsent) {
    const ledger = await ledgerOf(draft, content);
    await draft.revise(path, (text) => {
      const scored = Object.entries(scoresOf(content)).reduce(
        (soFar, [key, value]) => setProperty(soFar, key, String(value)),
        text,
      );
      return withLedger(withoutProperties(scored, TRACKING_KEYS), ledger);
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
