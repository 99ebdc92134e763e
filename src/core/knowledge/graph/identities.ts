import type { Note } from "../../markdown/note";
import { addTo, groupBy, unique } from "../../lists/grouping";
import { EMAIL, isFullName, People } from "../people";
import type { Entity, Graph, Mention, Relation } from "./graph";

const ADDRESS = new RegExp(`(?:^|[^\\w@/.+-])(${EMAIL.source}|@[A-Za-z][\\w.-]{0,38}\\w(?![\\w/]))`, "g");
const MAX_MENTIONS = 20;

/** Collects e-mail addresses and @handles, which no grammar takes for names. */
export function collectAddresses(note: Note, found: Map<string, Mention[]>): void {
  if (!note.text.includes("@")) return;
  for (const { 1: text = "", index } of note.visible.matchAll(ADDRESS)) {
    if ((found.get(text)?.length ?? 0) < MAX_MENTIONS)
      addTo(found, text, { file: note.path, line: note.lineAt(index + 1) + 1, text });
  }
}

/** Makes one person of a full name, a first name, a handle and an address. What could be either of two becomes a question. */
export function withIdentities(graph: Graph, addresses: ReadonlyMap<string, readonly Mention[]>): Graph {
  const people = new People<Entity>();
  for (const entity of graph.entities)
    if (entity.type === "Person" && isFullName(entity.name))
      people.add(entity, entity.name, entity.note ? entity.aliases : []);
  const shorts = [
    ...graph.entities.filter(({ type, name }) => type === "Person" && !isFullName(name)),
    ...[...addresses].map(([name, mentions]) => ({ id: "", name, aliases: [], mentions })),
  ];
  const gained = new Map<Entity, typeof shorts>();
  const heirs = new Map<string, string>();
  const questions: { name: string; candidates: string[]; mentions: readonly Mention[] }[] = [];
  for (const short of shorts) {
    const [person, ...others] = people.meantBy(short.name);
    if (!person) continue;
    if (others.length > 0)
      questions.push({
        name: short.name,
        candidates: [person, ...others].map(({ name }) => name),
        mentions: short.mentions,
      });
    else {
      addTo(gained, person, short);
      heirs.set(short.id, person.id);
    }
  }
  const entities = graph.entities
    .filter(({ id }) => !heirs.has(id))
    .map((entity) => {
      const more = gained.get(entity) ?? [];
      const aliases = unique([...entity.aliases, ...more.flatMap((one) => [one.name, ...one.aliases])]);
      return { ...entity, aliases, mentions: [...entity.mentions, ...more.flatMap(({ mentions }) => mentions)] };
    });
  const moved = graph.relationships.map((one) => ({
    ...one,
    source: heirs.get(one.source) ?? one.source,
    target: heirs.get(one.target) ?? one.target,
  }));
  const relationships = [
    ...groupBy(
      moved.filter(({ source, target }) => source !== target),
      ({ source, type, target }) => `${source} ${type} ${target}`,
    ).values(),
  ].map((same) => ({ ...(same[0] as Relation), mentions: same.flatMap(({ mentions }) => mentions) }));
  return { entities, relationships, questions };
}
