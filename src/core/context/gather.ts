import { Note } from "../markdown/note";
import { notesIn, type Scope } from "../tracking/scope";
import { folderOf, isNote, isWithin, noteName, pathKey } from "../vault/paths";
import { InputError } from "../vault/problem";
import type { Workspace } from "../workspace/workspace";
import type { Gathered, Passage, Tool } from "./gathered";
import { isKnowledge, type Kind } from "./kinds";
import { libraryOf, type Library } from "./library";
import { fused, sourcesFirst } from "./order";
import { linkToPlace, Passages } from "./passages";
import { readableLines } from "./readable";
import { Search } from "./search";
import type { Entry } from "./section-index";
import { readThread } from "./thread";

export type { Gathered, Passage } from "./gathered";

/** Five passages with their links fit in 2,000 tokens. */
const TOKENS = { knowledge: 300, workflow: 300, entity: 120 } as const;
const RERANKED = 30;
/** Hits looked at for each passage wanted, since some repeat others. */
const SPARE = 8;
/** A workflow or an entity that scores less than this share of the best passage only shares a common word. */
const LEAST_SHARE = 0.2;
const MAX_TOOL_NOTES = 50;

export interface GatherOptions {
  readonly thread?: string;
  readonly scope?: Scope;
  /** Limits the search to the notes that this one links to. */
  readonly map?: string;
  readonly tools?: boolean;
  readonly skills?: readonly { name: string; description: string }[];
  /** The cosine of each text with the query, or nothing to leave the order as it is. */
  readonly rerank?: (query: string, texts: readonly string[]) => Promise<readonly number[] | undefined>;
}

async function noteAt(workspace: Workspace, given: string): Promise<Note> {
  const path = workspace.resolver.resolve(given, "") ?? workspace.locate(given);
  if (!isNote(path)) throw new InputError(`${given} is not a note.`, "NO_FILES", "Give the path of a Markdown file.");
  return new Note(path, await workspace.text(path));
}

async function limitOf(workspace: Workspace, { scope, map }: GatherOptions): Promise<(entry: Entry) => boolean> {
  const links = map ? await noteAt(workspace, map) : undefined;
  const linked = links && new Set(links.links.map(({ path }) => workspace.resolver.resolve(path, links.path)));
  const tag = scope?.kind === "tag" ? pathKey(scope.value.replace(/^#/, "")) : undefined;
  const members =
    scope && tag === undefined
      ? await workspace.remember(
          `context scope ${scope.kind} ${scope.value}`,
          async () => new Set(scope.kind === "folder" ? workspace.notes(scope.value) : await notesIn(workspace, scope)),
        )
      : undefined;
  return ({ path, tags }) =>
    (linked?.has(path) ?? true) && (members?.has(path) ?? true) && (!tag || tags.some((one) => isWithin(one, tag)));
}

/** A whole note, with its headings below those of the prompt. */
function readableText(note: Note): string {
  const lines = readableLines(note.lines, note.blocks, false);
  for (const { heading, start, end } of note.blocks) {
    if (!heading) continue;
    const text = (lines[start] ?? "").replace(/^ *#+ +/, "");
    lines.fill("", start, end)[start] = start === note.titleSection?.start ? "" : `### ${text}`;
  }
  const body = lines.slice(note.bodyLine).join("\n");
  return body.replace(/\n{3,}/g, "\n\n").trim();
}

async function personaOf(workspace: Workspace, { kinded, stale }: Library): Promise<Passage | undefined> {
  const personas = kinded.filter(({ kind }) => kind === "persona");
  const named = workspace.settings.context.persona;
  const found = (personas.find(({ isCertain }) => isCertain) ?? personas[0])?.path;
  const note = named ? await noteAt(workspace, named) : found && new Note(found, await workspace.text(found));
  const text = note && readableText(note);
  if (!note || !text) return undefined;
  const { path: file, bodyLine } = note;
  const link = linkToPlace(file);
  return { id: "persona", file, heading: "", line: bodyLine + 1, link, text, score: 0, stale: stale.has(file) };
}

function toolsOf({ kinded }: Library, search: Search, { skills = [] }: GatherOptions): Tool[] {
  const matching = search.top(MAX_TOOL_NOTES, ({ kind }) => kind === "tool").map(({ entry }) => entry);
  const notes = [...new Set([...matching, ...kinded.filter(({ kind }) => kind === "tool")])].slice(0, MAX_TOOL_NOTES);
  return [
    ...notes.map(({ path, about = "" }) => ({
      name: noteName(path),
      description: about,
      group: folderOf(path) || "Notes",
      file: path,
    })),
    ...skills.map(({ name, description }) => ({ name, description, group: "Wellspring" })),
  ];
}

/** Finds all that a model could use to answer a query. The same files and query always give the same result. */
export async function gatherContext(
  workspace: Workspace,
  query: string,
  options: GatherOptions = {},
): Promise<Gathered> {
  if (!query.trim()) throw new InputError("The query is empty.", "BAD_INPUT", "Say what the context is for.");
  const settings = workspace.settings.context;
  const thread = options.thread ? await noteAt(workspace, options.thread) : undefined;
  const isInLimit = await limitOf(workspace, options);
  const library = await libraryOf(workspace, options.scope?.kind === "folder" ? options.scope.value : "");
  const persona = await personaOf(workspace, library);
  const summaryNotes = library.kinded
    .filter(({ kind, about }) => thread && kind === "summary" && about)
    .filter(({ path, about = "" }) => workspace.resolver.resolve(about, path) === thread?.path)
    .map(({ path }) => path);
  const used = new Set([thread?.path, persona?.file, ...summaryNotes]);
  const isOpen = (entry: Entry) => isInLimit(entry) && !used.has(entry.path);
  const search = new Search(library.index, query);
  // A fresh consolidated note may still lack something: it can be edited, or marked fresh without an update.
  const isWanted = (entry: Entry) =>
    isKnowledge(entry) &&
    isOpen(entry) &&
    !library.mergedInto
      .get(entry.path)
      ?.some((merged) => isKnowledge(merged) && isOpen(merged) && search.covers(merged, entry));

  const passages = new Passages(workspace, library, search);
  let hits = search.top(settings.passages * SPARE, isWanted);
  if (options.rerank && hits.length > 1) {
    const first: Passage[] = [];
    for (const hit of hits.slice(0, RERANKED)) first.push(await passages.of(hit, TOKENS.knowledge));
    const texts = first.map(({ file, heading, text }) => `${noteName(file)}\n${heading}\n${text}`);
    const cosines = await options.rerank(query, texts);
    if (cosines?.length === texts.length) hits = fused(hits, cosines);
  }
  hits = sourcesFirst(hits, library, search, isWanted);
  const knowledge = await passages.distinct(hits, settings.passages, TOKENS.knowledge);

  const ofKind = async (kind: Kind & keyof typeof TOKENS, most: number): Promise<Passage[]> => {
    const accepts = (entry: Entry) => entry.kind === kind && isOpen(entry);
    const found = library.kinded.some(accepts) ? search.top(most * SPARE, accepts) : [];
    const chosen = new Map<string, Passage>();
    for (const hit of sourcesFirst(found, library, search, accepts)) {
      const { path } = hit.entry;
      if (chosen.size >= most || hit.score < (hits[0]?.score ?? 0) * LEAST_SHARE) break;
      if (chosen.has(path)) continue;
      const passage = await passages.of(hit, TOKENS[kind]);
      const isSaid = knowledge.some(({ id }) => id === passage.id) || (isKnowledge(hit.entry) && !isWanted(hit.entry));
      chosen.set(path, { ...passage, id: `${kind}:${path}`, text: isSaid ? "" : passage.text });
    }
    return [...chosen.values()];
  };

  const { messages, summaries } = thread ? readThread(thread) : { messages: [], summaries: [] };
  for (const [path, text] of await workspace.texts(summaryNotes)) summaries.push(readableText(new Note(path, text)));
  const earlier = Math.max(messages.length - settings.messages, 0);
  return {
    query: query.trim(),
    thread: thread?.path,
    persona,
    history: messages.slice(earlier),
    earlier,
    knowledge,
    workflows: await ofKind("workflow", settings.workflows),
    entities: await ofKind("entity", settings.entities),
    summaries: summaries.filter(Boolean),
    tools: (options.tools ?? settings.tools) ? toolsOf(library, search, options) : [],
  };
}
