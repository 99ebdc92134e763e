import * as v from "valibot";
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

const PLANS = v.object({
  plans: v.array(
    v.object({
      cluster_id: id,
      title: v.optional(v.string()),
      output_file: v.string(),
      strategy: v.optional(strategy, "authority"),
      kind,
      reason: v.optional(v.string()),
      choices,
      primary_file: v.optional(v.string()),
      files: v.pipe(v.array(v.object({ file: v.string(), checksum: v.string() })), v.minLength(1)),
      sections: v.array(
        v.object({
          heading: v.string(),
          level: v.optional(v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(6)), 2),
          sources: v.array(
            v.object({
              file: v.string(),
              lines,
              action: v.optional(v.picklist(["primary", "supplementary"]), "supplementary"),
            }),
          ),
          conflicts: v.optional(v.array(v.looseObject({ id: v.string(), keep: v.nullable(v.string()) })), []),
        }),
      ),
    }),
  ),
});

function checked<T>(file: string, text: string, schema: v.GenericSchema<unknown, T>): T {
  let value: unknown;
  try {
    value = JSON.parse(withoutBom(text));
  } catch (error) {
    throw new InputError(`${file} is not valid JSON: ${messageOf(error)}`);
  }
  const result = v.safeParse(schema, value, { abortEarly: true });
  if (result.success) return result.output;
  throw new InputError(`${file}: ${v.getDotPath(result.issues[0]) ?? "the file"}: ${result.issues[0].message}`);
}

export const parseClusters = (file: string, text: string): Request[] =>
  checked(file, text, CLUSTERS).clusters.map((cluster) => ({
    id: cluster.id,
    files: cluster.files,
    title: cluster.theme ?? undefined,
    strategy: cluster.strategy,
    // `cluster` prints each suggestion under two names. Only one that someone changed overrides what the notes show.
    kind: cluster.kind === cluster.suggested_kind ? undefined : cluster.kind,
    primary: cluster.primary_file === cluster.suggested_primary ? undefined : (cluster.primary_file ?? undefined),
  }));

export const parsePlans = (file: string, text: string): GivenPlan[] =>
  checked(file, text, PLANS).plans.map((plan) => {
    const title = plan.title?.replace(/\s+/g, " ").trim() || noteName(plan.output_file);
    const sections = plan.sections.map((section) => ({
      ...section,
      conflicts: section.conflicts as unknown as Conflict[],
    }));
    const top = sections[0]?.level === 1 ? sections.shift() : undefined;
    return {
      ...plan,
      title,
      sections: [{ sources: [], conflicts: [], ...top, heading: title, level: 1 }, ...sections],
    };
  });
