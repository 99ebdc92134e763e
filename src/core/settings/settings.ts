import type { Workflow } from "./workflows";

export const STRATEGIES = ["authority", "comprehensive", "canonical"] as const;
export type Strategy = (typeof STRATEGIES)[number];

export const CARRIERS = ["properties", "comments", "manifest"] as const;
export type Carrier = (typeof CARRIERS)[number];

export const METHODS = ["topic", "temporal", "hierarchical"] as const;
export type Method = (typeof METHODS)[number];

export const FORMATS = ["obsidian", "plain", "basic-memory"] as const;
export type Format = (typeof FORMATS)[number];

export const CONTEXT_MODES = ["hybrid", "full", "minimal", "none"] as const;

export const SETTINGS_FILE = ".consolidator.yaml";

/** Keys are spelled as in `.consolidator.yaml`. */
export const DEFAULT_SETTINGS = {
  exclude: ["**/archive/**", "**/.*/**", "**/templates/**"],
  similarity_threshold: 0.6,
  default_strategy: "authority" as Strategy,
  keep_originals: true,
  archive_path: "Archive/",
  preserve_frontmatter: ["tags", "aliases", "created"],
  output: {
    folder: "Consolidated",
    add_source_comments: true,
    add_merge_frontmatter: true,
    update_internal_links: true,
  },
  tracking: { carrier: "properties" as Carrier },
  /** An empty folder means the one where the vault keeps its maps, or else `Maps`. */
  maps: { folder: "", template: "" },
  router: {
    run_at: 0.9,
    notify_at: 0.7,
    choose_at: 0.5,
    context: "hybrid" as (typeof CONTEXT_MODES)[number],
    max_lookups: 20,
    min_quality: 0.6,
    strict: false,
    max_retries: 2,
    min_convergence: 0.85,
    min_confidence: 0.7,
    min_entities: 3,
    min_relations: 2,
    disabled_workflows: [] as string[],
    /** Workflows as typed into the plugin's settings. */
    workflows_yaml: "",
  },
  duplicates: {
    threshold: 0.85,
    /** A `type` property, a `#tag` or a folder. Empty is every note. */
    kind: "",
    min_notes: 5,
    /** A cron pattern. This and the next two are off when empty or zero. */
    schedule: "",
    vault_size: 0,
    import_size: 0,
  },
  context: {
    max_tokens: 4000,
    messages: 20,
    passages: 5,
    workflows: 3,
    entities: 5,
    tools: false,
    /** The path of a note. Empty takes the first note of the kind `persona`. */
    persona: "",
  },
  workflows: {} as Record<string, Workflow>,
};

export type Settings = Readonly<typeof DEFAULT_SETTINGS>;

export type PartialSettings = {
  readonly [Key in keyof Settings]?: Settings[Key] extends unknown[] ? Settings[Key] : Partial<Settings[Key]>;
};

const isGroup = (value: unknown): value is object =>
  typeof value === "object" && value !== null && !Array.isArray(value);

export function overlay(base: Settings, over: PartialSettings): Settings {
  const merged: Record<string, unknown> = { ...base };
  for (const [key, value] of Object.entries(over)) {
    const below = merged[key];
    if (value !== undefined) merged[key] = isGroup(below) && isGroup(value) ? { ...below, ...value } : value;
  }
  return merged as Settings;
}
