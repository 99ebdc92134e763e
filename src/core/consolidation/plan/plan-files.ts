import * as v from "valibot";
import { unique } from "../../lists/grouping";
import { isRecord } from "../../markdown/yaml";
import { STRATEGIES } from "../../settings/settings";
import { KINDS } from "../../statements/kinds/kind";
import { withoutBom } from "../../vault/encoding";
import { InputError, messageOf } from "../../vault/problem";
import { noteName } from "../../vault/paths";
import { CHOICE, VERBS } from "../choices/choices";
import type { Request } from "./request";
import type { Conflict, GivenPlan } from "./plan";

const id = v.pipe(v.union([v.string(), v.number()]), v.transform(String));
const strategy = v.picklist(STRATEGIES);
const kind = v.optional(v.picklist(KINDS));

const choices = v.optional(
  v.array(v.pipe(v.string(), v.regex(CHOICE, `must be an id after one of ${VERBS.join(", ")}`))),
);

const CLUSTERS = v.object({
  clusters: v.array(
    v.object({
      id,
      files: v.array(v.string()),
      theme: v.nullish(v.string()),
      primary_file: v.nullish(v.string()),
      suggested_primary: v.nullish(v.string()),
      strategy: v.optional(strategy),
      kind,
      suggested_kind: kind,
    }),
  ),
});

const lines = v.union([
  v.pipe(v.string(), v.regex(/^[1-9]\d*(-\d+)?$/, 'must be a range such as "10-45"')),
  v.pipe(
    v.tuple([v.number(), v.number()]),
    v.transform((range) => range.join("-")),
  ),
]);

const listed = v.pipe(
  v.union([v.string(), v.object({ file: v.string() }), v.object({ path: v.string() })]),
  v.transform((entry) => (typeof entry === "string" ? entry : "file" in entry ? entry.file : entry.path)),
);
const LISTING = v.union(
  [v.object({ notes: v.array(listed) }), v.object({ files: v.array(listed) })],
  "must list `notes` or `files`",
);

/** To the end of any note. */
const ALL_LINES = "1-99999999";

const feed = v.object({
  file: v.string(),
  lines: v.optional(lines, ALL_LINES),
  action: v.pipe(
    v.optional(v.string(), ""),
    v.transform((action) => (action === "primary" ? ("primary" as const) : ("supplementary" as const))),
  ),
});

const PLAN = v.object({
  cluster_id: id,
  title: v.optional(v.string()),
  output_file: v.string(),
  strategy: v.optional(strategy, "authority"),
  kind,
  reason: v.optional(v.string()),
  choices,
  primary_file: v.optional(v.string()),
  files: v.optional(
    v.pipe(v.array(v.object({ file: v.string(), checksum: v.optional(v.string(), "") })), v.minLength(1)),
  ),
  sections: v.array(
    v.object({
      heading: v.string(),
      level: v.optional(v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(6))),
      sources: v.optional(v.array(feed), []),
      conflicts: v.optional(
        v.array(v.looseObject({ id: v.optional(v.string()), keep: v.optional(v.nullable(v.string())) })),
        [],
      ),
    }),
  ),
});

function checked<T>(file: string, text: string, schemaFor: (value: unknown) => v.GenericSchema<unknown, T>): T {
  let value: unknown;
  try {
    value = JSON.parse(withoutBom(text));
  } catch (error) {
    throw new InputError(`${file} is not valid JSON: ${messageOf(error)}`);
  }
  const result = v.safeParse(schemaFor(value), value, { abortEarly: true });
  if (result.success) return result.output;
  throw new InputError(`${file}: ${v.getDotPath(result.issues[0]) ?? "the file"}: ${result.issues[0].message}`);
}

export const parseClusters = (file: string, text: string): Request[] =>
  checked(file, text, () => CLUSTERS).clusters.map((cluster) => ({
    id: cluster.id,
    files: cluster.files,
    title: cluster.theme ?? undefined,
    strategy: cluster.strategy,
    // `cluster` prints each suggestion under two names. Only one that someone changed overrides what the notes show.
    kind: cluster.kind === cluster.suggested_kind ? undefined : cluster.kind,
    primary: cluster.primary_file === cluster.suggested_primary ? undefined : (cluster.primary_file ?? undefined),
  }));

/** The notes that `inventory` or `relationships` has listed. */
export function parseListing(file: string, text: string): string[] {
  const listing = checked(file, text, () => LISTING);
  return "notes" in listing ? listing.notes : listing.files;
}

function givenPlan(plan: v.InferOutput<typeof PLAN>): GivenPlan {
  const sections = plan.sections.map(({ heading, level, sources, conflicts }) => {
    const marks = level === undefined ? /^\s*(#{1,6})\s+/.exec(heading) : null;
    const decided = conflicts.filter((one) => one.id !== undefined && one.keep !== undefined) as unknown as Conflict[];
    return {
      heading: heading.slice(marks?.[0].length),
      level: level ?? marks?.[1]?.length ?? 2,
      sources,
      conflicts: decided,
    };
  });
  const top = sections[0]?.level === 1 ? sections.shift() : undefined;
  const title =
    (plan.title ?? (plan.files ? undefined : top?.heading))?.replace(/\s+/g, " ").trim() || noteName(plan.output_file);
  const feeds = [...(top?.sources ?? []), ...sections.flatMap(({ sources }) => sources)];
  const named = unique([...feeds.filter(({ action }) => action === "primary"), ...feeds].map(({ file }) => file));
  return {
    ...plan,
    title,
    files: plan.files ?? named.map((file) => ({ file, checksum: "" })),
    sections: [
      { sources: [], conflicts: [], ...top, heading: title, level: 1 },
      ...sections.map((one) => ({ ...one, level: Math.max(one.level, 2) })),
    ],
  };
}

const ONE_PLAN = v.pipe(
  PLAN,
  v.transform((plan) => ({ plans: [plan] })),
);

/** A file has `plans`, or is one plan. */
export const parsePlans = (file: string, text: string): GivenPlan[] =>
  checked(file, text, (value) =>
    isRecord(value) && "sections" in value ? ONE_PLAN : v.object({ plans: v.array(PLAN) }),
  ).plans.map(givenPlan);
