import { isMap, isNode, isScalar } from "yaml";
import * as v from "valibot";
import { parseYaml, type Yaml } from "../markdown/yaml";
import { plainText } from "../vault/encoding";
import { pathFault } from "../vault/paths";
import { InputError } from "../vault/problem";
import { CARRIERS, CONTEXT_MODES, SETTINGS_FILE, STRATEGIES, type PartialSettings } from "./settings";
import { isSchedule } from "./triggers";
import { ARTIFACT_TYPES, CONTENT_TYPES, SIGNALS } from "./workflows";

const flag = v.boolean("must be true or false");
const text = v.string("must be text");
const texts = v.array(text, "must be a list");
const SHARE = "must be a number from 0 to 1";
const share = v.pipe(v.number(SHARE), v.minValue(0, SHARE), v.maxValue(1, SHARE));
const path = v.pipe(
  text,
  v.check((given) => !pathFault(given), "must be a path inside the vault"),
);
const oneOf = <const T extends readonly string[]>(options: T) =>
  v.picklist(options, `must be one of ${options.join(", ")}`);
const group = <T extends v.ObjectEntries>(entries: T) =>
  v.partial(
    v.strictObject(entries, (issue) =>
      issue.expected === "never"
        ? `is not a setting. The settings here are ${Object.keys(entries).join(", ")}`
        : "must be a group of `key: value` lines",
    ),
  );

const count = (most: number) => {
  const message = `must be a whole number from 0 to ${most}`;
  return v.pipe(v.number(message), v.integer(message), v.minValue(0, message), v.maxValue(most, message));
};
const someOf = <const T extends readonly string[]>(options: T) => v.array(oneOf(options), "must be a list");
const keysOf = (what: string) => (issue: v.BaseIssue<unknown>) =>
  issue.expected === "never" ? `is not part of ${what}` : `is missing, or is not ${what}`;

const trigger = group({
  keywords: texts,
  content_type: someOf(CONTENT_TYPES),
  artifact_type: someOf(ARTIFACT_TYPES),
  signals: someOf(SIGNALS),
  min_complexity: share,
});
const step = v.strictObject({ skill: text, inputs: v.optional(texts), output: v.optional(text) }, keysOf("a step"));

export const WORKFLOWS_SCHEMA = v.record(
  v.pipe(text, v.regex(/^[\p{L}\p{N}-]+$/u, "must be a name of letters, digits and hyphens")),
  v.strictObject(
    {
      description: text,
      triggers: v.array(trigger, "must be a list"),
      steps: v.pipe(
        v.array(step, "must be a list"),
        v.minLength(1, "must have a step"),
        v.maxLength(12, "must have at most 12 steps"),
      ),
    },
    keysOf("a workflow"),
  ),
  "must be workflows by name",
);

export const SETTINGS_SCHEMA = group({
  exclude: texts,
  similarity_threshold: share,
  default_strategy: oneOf(STRATEGIES),
  keep_originals: flag,
  archive_path: v.pipe(path, v.regex(/[^./]/, "must name a folder")),
  preserve_frontmatter: texts,
  output: group({ folder: path, add_source_comments: flag, add_merge_frontmatter: flag, update_internal_links: flag }),
  tracking: group({ carrier: oneOf(CARRIERS) }),
  maps: group({ folder: path, template: path }),
  router: group({
    run_at: share,
    notify_at: share,
    choose_at: share,
    context: oneOf(CONTEXT_MODES),
    max_lookups: count(1000),
    min_quality: share,
    strict: flag,
    max_retries: count(5),
    min_convergence: share,
    min_confidence: share,
    min_entities: count(1000),
    min_relations: count(1000),
    disabled_workflows: texts,
  }),
  duplicates: group({
    threshold: share,
    kind: text,
    min_notes: count(1_000_000),
    schedule: v.pipe(text, v.check(isSchedule, "must be a cron pattern, such as 0 9 * * 1")),
    vault_size: count(10_000_000),
    import_size: count(1_000_000),
  }),
  context: group({
    max_tokens: count(10_000_000),
    messages: count(1000),
    passages: count(200),
    workflows: count(200),
    entities: count(200),
    tools: flag,
    persona: path,
  }),
  workflows: WORKFLOWS_SCHEMA,
});

/** Reads a YAML file against a schema. Throws with the line and cause of each wrong key or value. */
export function checkedYaml<T>(file: string, source: string, schema: v.GenericSchema<unknown, T>): T {
  const yaml = parseYaml(plainText(source));
  if ("fault" in yaml) throw new InputError(`${file}:${yaml.line}: ${yaml.fault}`);
  const result = v.safeParse(schema, yaml.value ?? {});
  if (result.success) return result.output;
  const faults = result.issues.map((issue) => {
    const keys = issue.path?.map((step) => step.key) ?? [];
    return `${file}:${lineOf(yaml, keys)}: ${keys.join(".") || "the file"} ${issue.message}.`;
  });
  throw new InputError(faults.join("\n"));
}

function lineOf(yaml: Yaml, keys: readonly unknown[]): number {
  if (keys.length === 0) return 1;
  const parent = yaml.document.getIn(keys.slice(0, -1), true);
  const node = isMap(parent)
    ? parent.items.find(({ key }) => isScalar(key) && String(key.value) === keys.at(-1))?.key
    : yaml.document.getIn(keys, true);
  return isNode(node) && node.range ? yaml.lineAt(node.range[0]) : lineOf(yaml, keys.slice(0, -1));
}

export const parseSettings = (source: string): PartialSettings => checkedYaml(SETTINGS_FILE, source, SETTINGS_SCHEMA);
