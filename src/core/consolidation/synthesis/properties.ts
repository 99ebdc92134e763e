import { Document } from "yaml";
import { localDay, localTime, readDate } from "../../markdown/dates";
import { fenceOf } from "../../markdown/fence";
import { aliasesIn, property, tagsIn, textsOf } from "../../markdown/frontmatter";
import type { Note } from "../../markdown/note";
import { yamlText } from "../../markdown/yaml";
import { trackingLines } from "../../tracking/carriers/properties";
import { TRACKING_KEYS } from "../../tracking/checksum";
import { groupBy, maxBy } from "../../vault/collections";
import { plainText } from "../../vault/encoding";
import type { Workspace } from "../../workspace/workspace";
import type { Decisions, Plan } from "../plan/plan";
import { timeOf, type Source } from "../plan/source";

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
    "conflict_decisions",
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

export const propertyLines = (properties: Record<string, unknown>): string[] =>
  Object.values(properties).some((value) => value !== undefined)
    ? [new Document(properties).toString({ lineWidth: 0 }).trimEnd()]
    : [];

export interface Provenance {
  readonly plan: Plan;
  readonly sources: readonly Source[];
  readonly decisions: Decisions;
  /** Of the body as it was generated. Unset if the originals are archived: the note then stands alone. */
  readonly generated?: string;
  /** Properties that the output format needs. */
  readonly extra?: Record<string, unknown>;
}

export function renderProperties(
  workspace: Workspace,
  { plan, sources, decisions, generated, extra }: Provenance,
): string {
  const { settings, resolver } = workspace;
  const now = workspace.now();
  const notes = sources.map(({ note }) => note);
  const preserved = settings.preserve_frontmatter.filter((key) => !OWN_KEYS.includes(key.toLowerCase()));
  // YAML that cannot be read cannot be merged, so it is kept as text.
  const unreadable = notes.flatMap((note) =>
    note.frontmatter.broken ? plainText(fenceOf(note.text)?.yaml ?? "").trimEnd() : [],
  );
  const records = sources.map(({ path, checksum }) => ({ target: resolver.linkText(path), anchor: "", checksum }));
  const merge = [
    "consolidated_from:",
    ...sources.flatMap((source) => [
      `  - file: ${yamlText(source.path)}`,
      `    modified: ${localTime(timeOf(source))}`,
    ]),
    `consolidated_at: ${localTime(now)}`,
  ];
  const isFull = settings.output.add_merge_frontmatter;
  const lines = [
    ...(isFull || extra ? [`title: ${yamlText(plan.title)}`] : []),
    ...propertyLines({
      ...Object.fromEntries(preserved.map((key) => [key, mergedProperty(key, notes)])),
      ...extra,
      unreadable_properties: unreadable.length > 0 ? unreadable : undefined,
    }),
    ...(isFull ? merge : []),
    ...(isFull || plan.strategy !== "authority" ? [`strategy: ${plan.strategy}`] : []),
    ...(generated
      ? [
          ...propertyLines({
            primary: plan.primary_file && `[[${resolver.linkText(plan.primary_file)}]]`,
            conflict_decisions: decisions.size > 0 ? [...decisions].map((pair) => pair.join(":")) : undefined,
          }),
          "wellspring: consolidated",
          `generated_checksum: "${generated.slice(0, 16)}"`,
          ...trackingLines(records, localDay(now)),
        ]
      : []),
  ];
  return lines.length > 0 ? `---\n${lines.join("\n")}\n---\n\n` : "";
}
