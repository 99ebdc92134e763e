import { Note } from "../markdown/note";
import { notesIn, type Scope } from "../tracking/scope";
import { unique } from "../lists/grouping";
import { folderOf, isNote, isWithin, noteName, pathKey } from "../vault/paths";
import { InputError } from "../vault/problem";
import type { Workspace } from "../workspace/workspace";
import type { Gathered, Passage, Tool } from "./gathered";
import { isKnowledge, kindsIn, type Kind } from "./kinds";
import { fused, sourcesFirst } from "./order";
import { linkToPlace, passageId, Passages } from "./passages";
import { Search } from "../search/search";
import type { IndexedNote } from "../search/store/segment";
import { indexOf } from "../search/vault-index";
import { descriptionOf, readableText, threadOf } from "./note-texts";
import { Standing } from "./standing";
import { readThread } from "./thread";

export type { Gathered, Passage } from "./gathered";

/** Five passages with their links fit in 2,000 tokens. */
const TOKENS = { knowledge: 300, workflow: 300, entity: 200 } as const;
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
  /** The length of a passage of knowledge, if not the usual. */
  readonly tokens?: number;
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

async function limitOf(workspace: Workspace, { scope, map }: GatherOptions): Promise<(note: IndexedNote) => boolean> {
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
  return (note) =>
    (linked?.has(note.path) ?? true) &&
    (members?.has(note.path) ?? true) &&
    (!tag || note.labels.tags.some((one) => isWithin(one, tag)));
}

async function personaOf(workspace: Workspace, standing: Standing, found?: string): Promise<Passage | undefined> {
  const named = workspace.settings.context.persona;
  const note = named ? await noteAt(workspace, named) : found && new Note(found, await workspace.text(found));
  const text = note && readableText(note);
  if (!note || !text) return undefined;
  const { path: file, bodyLine } = note;
  await standing.learn([file]);
  const [link, stale] = [linkToPlace(file), standing.stale.has(file)];
  return { id: "persona", file, heading: "", line: bodyLine + 1, link, text, score: 0, stale };
}

async function toolsOf(workspace: Workspace, notes: readonly IndexedNote[], { skills = [] }: GatherOptions) {
  const texts = await workspace.texts(unique(notes.map(({ path }) => path)).slice(0, MAX_TOOL_NOTES));
  return [
    ...[...texts].map(([path, text]): Tool => {
      const description = descriptionOf(new Note(path, text));
      return { name: noteName(path), description, group: folderOf(path) || "Notes", file: path };
    }),
    ...skills.map(({ name, description }) => ({ name, description, group: "Wellspring" })),
  ];
}

async function summariesOf(workspace: Workspace, thread: string, notes: readonly IndexedNote[]): Promise<Note[]> {
  const texts = await workspace.texts(notes.map(({ path }) => path));
  return [...texts]
    .map(([path, text]) => new Note(path, text))
    .filter((note) => threadOf(note) && workspace.resolver.resolve(threadOf(note), note.path) === thread);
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
  const named = options.scope?.kind === "folder" ? options.scope.value : "";
  const index = await indexOf(workspace, named ? workspace.notes(named) : []);
  const { kinds, standing } = await workspace.remember(`context ${named}`, () =>
    Promise.resolve({ kinds: kindsIn(index), standing: new Standing(workspace, index) }),
  );
  const notesOf = (wanted: Kind) => [...kinds].flatMap(([note, { kind }]) => (kind === wanted ? note : []));
  const personas = notesOf("persona");
  const declared = personas.find((note) => kinds.get(note)?.isCertain);
  const persona = await personaOf(workspace, standing, (declared ?? personas[0])?.path);
  const summaryNotes = thread ? await summariesOf(workspace, thread.path, notesOf("summary")) : [];
  const used = new Set([thread?.path, persona?.file, ...summaryNotes.map(({ path }) => path)]);
  const isOpen = (note: IndexedNote) => isInLimit(note) && !used.has(note.path);
  const search = Search.for(index, query);
  const passages = new Passages(workspace, standing, search);
  const isKnown = (note: IndexedNote) => isKnowledge(kinds.get(note)) && isOpen(note);
  // A fresh consolidated note may still lack something: it can be edited, or marked fresh without an update.
  const isReplaced = (note: IndexedNote) =>
    standing.mergedInto.get(note.path)?.some((merged) => isKnown(merged) && search.covers(merged, note)) ?? false;
  /** Sources give way to their merges once it is known that they have any, which brings up further notes. */
  const ranked = async (most: number, accepts: (note: IndexedNote) => boolean) => {
    const isWanted = (note: IndexedNote) => accepts(note) && !isReplaced(note);
    for (;;) {
      const notes = search.topNotes(most, isWanted);
      await standing.learn(notes.map(({ path }) => path));
      if (notes.every(isWanted)) return { hits: search.top(most, isWanted), isWanted };
    }
  };

  const found = await ranked(settings.passages * SPARE, isKnown);
  let { hits } = found;
  if (options.rerank && hits.length > 1) {
    const first: Passage[] = [];
    for (const hit of hits.slice(0, RERANKED)) first.push(await passages.of(hit, TOKENS.knowledge));
    const texts = first.map(({ file, heading, text }) => `${noteName(file)}\n${heading}\n${text}`);
    const cosines = await options.rerank(query, texts);
    if (cosines?.length === texts.length) hits = fused(hits, cosines);
  }
  hits = sourcesFirst(hits, index, standing.stale, search, found.isWanted);

  const ofKind = async (kind: Kind & keyof typeof TOKENS, most: number): Promise<Passage[]> => {
    if (notesOf(kind).length === 0) return [];
    const own = await ranked(most * SPARE, (note) => kinds.get(note)?.kind === kind && isOpen(note));
    const chosen = new Map<string, Passage>();
    for (const hit of sourcesFirst(own.hits, index, standing.stale, search, own.isWanted)) {
      if (chosen.size >= most || hit.score < (hits[0]?.score ?? 0) * LEAST_SHARE) break;
      if (!chosen.has(hit.note.path)) chosen.set(hit.note.path, await passages.of(hit, TOKENS[kind]));
    }
    return [...chosen.values()];
  };
  // Each text is given once: a workflow's steps with the workflows, and what an entity's note says with the knowledge.
  const workflows = await ofKind("workflow", settings.workflows);
  const others = hits.filter((hit) => !workflows.some(({ id }) => id === passageId(hit)));
  const knowledge = await passages.distinct(others, settings.passages, options.tokens ?? TOKENS.knowledge);
  const entities = (await ofKind("entity", settings.entities)).map((passage) => ({
    ...passage,
    id: `entity:${passage.file}`,
    text: knowledge.some(({ id }) => id === passage.id) ? "" : passage.text,
  }));

  const { messages, summaries } = thread ? readThread(thread) : { messages: [], summaries: [] };
  const isTool = (note: IndexedNote) => kinds.get(note)?.kind === "tool";
  const tools = () => toolsOf(workspace, [...search.shortlist(MAX_TOOL_NOTES, isTool), ...notesOf("tool")], options);
  const earlier = Math.max(messages.length - settings.messages, 0);
  return {
    query: query.trim(),
    thread: thread?.path,
    persona,
    history: messages.slice(earlier),
    earlier,
    knowledge,
    workflows: workflows.map((passage) => ({ ...passage, id: `workflow:${passage.file}` })),
    entities,
    summaries: [...summaries, ...summaryNotes.map(readableText)].filter(Boolean),
    tools: (options.tools ?? settings.tools) ? await tools() : [],
  };
}
