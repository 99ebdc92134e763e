import { localDay, localTime, readDate } from "../../language/dates";
import { fenceOf } from "../../markdown/fence";
import { aliasesIn, property, tagsIn, textsOf } from "../../markdown/frontmatter";
import type { Note } from "../../markdown/note";
import { propertyLines, yamlText } from "../../markdown/yaml";
import type { Format, Settings } from "../../settings/settings";
import type { SourceRecord } from "../../tracking/carriers/declaration";
import { trackingLines } from "../../tracking/carriers/properties";
import { TRACKING_KEYS } from "../../tracking/checksum";
import { groupBy } from "../../lists/grouping";
import { maxBy } from "../../lists/totals";
import { plainText } from "../../vault/encoding";
import type { Workspace } from "../../workspace/workspace";
import { CHOICES_KEY } from "../choices/ids";
import type { Decisions, Plan } from "../plan/plan";
import { timeOf, type Source } from "../plan/source";
import { basicMemoryProperties, withIsoDates } from "../render/basic-memory";

/** What Wellspring writes itself, and so never takes over from a source. */
export const OWN_KEYS: readonly string[] = [
  ...TRACKING_KEYS,
  ...[
    "wellspring",
    "title",
    "consolidated_from",
    "consolidated_at",
    "strategy",
    "primary",
    "group_kind",
    "conflict_decisions",
    CHOICES_KEY,
    "generated_checksum",
  ],
];

/** One property over several notes: lists are joined, `created` is the earliest, and other values are the first note's. */
export function mergedProperty(key: string, notes: readonly Note[]): unknown {
  const name = key.toLowerCase();
  const values = notes
    .map(({ properties }) => property(properties, key))
    .filter((value) => value !== undefined && value !== null);
  if (name === "tags" || name === "aliases" || values.some(Array.isArray)) {
    const read = name === "tags" ? tagsIn : name === "aliases" ? aliasesIn : undefined;
    const all = notes.flatMap(({ properties }) => read?.(properties) ?? textsOf(property(properties, key)));
    const distinct = [...groupBy(all, (value) => value.toLowerCase()).values()].map(([first]) => first);
    return distinct.length > 0 ? distinct : undefined;
  }
  const earliness = (value: unknown) => {
    const date = readDate(textsOf(value)[0] ?? "");
    return typeof date === "object" ? -date.time : -Infinity;
  };
  return (name === "created" ? maxBy(values, earliness) : undefined) ?? values[0];
}

export const preservedKeys = ({ preserve_frontmatter }: Settings): string[] =>
  preserve_frontmatter.filter((key) => !OWN_KEYS.includes(key.toLowerCase()));

export const mergeRecord = (
  workspace: Workspace,
  sources: readonly Source[],
  places?: ReadonlyMap<string, string>,
): string[] => [
  "consolidated_from:",
  ...sources.flatMap((source) => [
    `  - file: ${yamlText(source.path)}`,
    `    modified: ${localTime(timeOf(source))}`,
    ...(places ? [`    archived: ${yamlText(places.get(source.path) ?? "")}`] : []),
  ]),
  `consolidated_at: ${localTime(workspace.now())}`,
];

export interface Provenance {
  readonly plan: Plan;
  readonly sources: readonly Source[];
  readonly decisions: Decisions;
  readonly format: Format;
  /** The checksum of the body as it was generated. */
  readonly generated?: string;
  /** Where the originals are archived. The note then stands alone, tracked only against `upstream`. */
  readonly places?: ReadonlyMap<string, string>;
  readonly upstream?: readonly SourceRecord[];
}

export function renderProperties(workspace: Workspace, provenance: Provenance): string {
  const { plan, sources, decisions, format, generated, places, upstream } = provenance;
  const { settings, resolver } = workspace;
  const notes = sources.map(({ note }) => note);
  // YAML that cannot be read cannot be merged, so it is kept as text.
  const unreadable = notes.flatMap((note) =>
    note.frontmatter.broken ? plainText(fenceOf(note.text)?.yaml ?? "").trimEnd() : [],
  );
  const records =
    upstream ?? sources.map(({ path, checksum }) => ({ target: resolver.lastingText(path), anchor: "", checksum }));
  const isFull = settings.output.add_merge_frontmatter;
  const isBasic = format === "basic-memory";
  const preserved = Object.fromEntries(preservedKeys(settings).map((key) => [key, mergedProperty(key, notes)]));
  const lines = [
    ...propertyLines({
      title: isFull || isBasic ? plan.title : undefined,
      ...(isBasic ? withIsoDates(preserved) : preserved),
      ...(isBasic && basicMemoryProperties(plan.output_file, plan.title, mergedProperty("tags", notes))),
      unreadable_properties: unreadable.length > 0 ? unreadable : undefined,
    }),
    ...(isFull ? mergeRecord(workspace, sources, places) : []),
    ...propertyLines({
      strategy: isFull || plan.strategy !== "authority" ? plan.strategy : undefined,
      format: format === "plain" ? format : undefined,
      group_kind: generated && plan.kind,
      primary: generated && plan.primary_file && `[[${resolver.linkText(plan.primary_file)}]]`,
      conflict_decisions: generated && decisions.size > 0 ? [...decisions].map((pair) => pair.join(":")) : undefined,
      [CHOICES_KEY]: plan.choices?.length ? plan.choices : undefined,
      wellspring: places ? "standalone" : "consolidated",
    }),
    ...(generated ? [`generated_checksum: "${generated}"`] : []),
    ...(records.length > 0 ? trackingLines(records, localDay(workspace.now())) : []),
  ];
  return `---\n${lines.join("\n")}\n---\n\n`;
}
