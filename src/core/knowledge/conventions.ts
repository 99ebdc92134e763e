import { property, textsOf } from "../markdown/frontmatter";
import { Note } from "../markdown/note";
import { groupBy } from "../lists/grouping";
import { maxBy, sum } from "../lists/totals";
import { folderOf, noteName, vaultPath } from "../vault/paths";
import type { Workspace } from "../workspace/workspace";
import { chooseOntology } from "./graph/ontology";

/** What the vault says about how a new note should look. */
export interface Conventions {
  readonly linkStyle: "wiki" | "markdown";
  readonly folder: string;
  /** Properties that most notes have, and that a new note can fill in truthfully. */
  readonly dateKeys: readonly string[];
  readonly tags: readonly string[];
  readonly template?: string;
  /** Maps that link to some of the same notes. */
  readonly relatedMaps: readonly string[];
  readonly ontology?: "core" | "software";
  /** How many notes were read to learn this. */
  readonly lookups: number;
}

const MAP_NAME = /(^|[^\p{L}])(mocs?|maps?|maps? of content)([^\p{L}]|$)/iu;
const MAP_FOLDER = /^[^\p{L}/]*(mocs?|maps|maps of content)$/iu;
const MAX_RELATED = 5;

const spread = (paths: readonly string[], most: number): string[] =>
  paths.length <= most
    ? [...paths]
    : Array.from({ length: most }, (_, at) => paths[Math.floor((at * paths.length) / most)] ?? "");

/**
 * `none` looks nothing up. `minimal` takes folders from the listing and reads only the template. `hybrid` also reads
 * a sample of the scope and some maps, and `full` samples the whole vault too. None reads more than `max_lookups` notes.
 */
export async function gatherConventions(
  workspace: Workspace,
  paths: readonly string[],
  mode = workspace.settings.router.context,
): Promise<Conventions> {
  const { maps, router } = workspace.settings;
  const all = mode === "none" ? [] : workspace.notes();
  const usual = maxBy(
    groupBy(
      all.map(folderOf).filter((folder) => MAP_FOLDER.test(folder.split("/").at(-1) ?? "")),
      (folder) => folder,
    ),
    ([, notes]) => notes.length,
  )?.[0];
  const folder = vaultPath(maps.folder) || usual || "Maps";
  const template = maps.template ? await workspace.text(workspace.locate(maps.template)) : undefined;
  const budget = mode === "none" || mode === "minimal" ? 0 : router.max_lookups;
  const own = new Set(paths);
  const candidates = spread(
    all.filter((path) => !own.has(path) && (folderOf(path) === folder || MAP_NAME.test(noteName(path)))),
    Math.floor(budget / 2),
  );
  const left = budget - candidates.length;
  const sampled =
    mode === "full"
      ? [...spread(paths, Math.ceil(left / 2)), ...spread(all, Math.floor(left / 2))]
      : spread(paths, left);
  const read = async (some: string[]) => [...(await workspace.texts(some))].map(([path, text]) => new Note(path, text));
  const [sample, others] = [await read(sampled), await read(candidates)];

  const isUsual = (has: (note: Note) => boolean) => sample.length > 1 && sample.filter(has).length > sample.length / 2;
  const styles = sample.flatMap(({ links }) =>
    links.filter(({ embed, path }) => path && !embed).map(({ style }) => style),
  );
  const shared = (map: Note) =>
    new Set(
      map.links.map(({ path }) => workspace.resolver.resolve(path, map.path)).filter((path) => own.has(path ?? "")),
    ).size;
  const isMap = (note: Note) => textsOf(property(note.properties, "type"))[0] === "moc" || note.links.length >= 5;
  return {
    linkStyle:
      styles.length >= 5 && sum(styles, (style) => Number(style === "wiki")) < styles.length / 10 ? "markdown" : "wiki",
    folder,
    dateKeys: ["created", "date"].filter((key) => isUsual(({ properties }) => property(properties, key) !== undefined)),
    tags: [...new Set(sample.flatMap(({ tags }) => tags))].filter((tag) => isUsual(({ tags }) => tags.includes(tag))),
    template,
    relatedMaps: others
      .filter((map) => isMap(map) && shared(map) > 0)
      .sort((a, b) => shared(b) - shared(a))
      .slice(0, MAX_RELATED)
      .map(({ path }) => path),
    ontology: sample.length > 0 ? chooseOntology(sample.map(({ text }) => text)) : undefined,
    lookups: sample.length + others.length,
  };
}
