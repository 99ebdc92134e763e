import { gatherConventions, type Conventions } from "../knowledge/conventions";
import { scopeNotes } from "../knowledge/maps/map";
import type { Step } from "../settings/workflows";
import { describeScope, namedIn, type Scope } from "../tracking/scope";
import { rounded } from "../display/amounts";
import { unique } from "../lists/grouping";
import { InputError } from "../vault/problem";
import type { Workspace } from "../workspace/workspace";
import { readChoices, recordChoice } from "./choices";
import { withoutSlips } from "./phrases";
import { SKILLS, workflowsOf } from "./registry";
import { QUESTIONED, route, type Route } from "./route";
import type { Check, Job, Products, Result } from "./skill";
import { explain, keepRouting } from "./skills/explain";
import { subjectOf, type Subject } from "./subject";

const MAX_REQUEST = 2000;

export interface AskOptions {
  /** The open note. */
  readonly active?: string;
  /** The skill or workflow that the user picked. */
  readonly chosen?: string;
  /** Decide, but neither run nor learn. */
  readonly dryRun?: boolean;
}

export interface Run {
  readonly results: readonly Result[];
  readonly checks: readonly (Check & { readonly skill: string })[];
  /** The lowest share of passed checks among the steps. */
  readonly quality: number;
  readonly passed: boolean;
  readonly attempts: number;
  readonly scope?: Scope;
  readonly lookups: number;
  /** What is missing, and how to mend it. */
  readonly advice: readonly string[];
}

export interface Answer extends Route {
  readonly scope?: Scope;
  /** The notes that the request names. */
  readonly files?: readonly string[];
  readonly run?: Run;
}

async function attemptOnce(
  workspace: Workspace,
  request: string,
  { features }: Route,
  steps: readonly Step[],
  { scope, wording, isExplicit }: Subject,
  attempt: number,
): Promise<Run> {
  let notes: Promise<string[]> | undefined;
  let conventions: Promise<Conventions> | undefined;
  const base = {
    workspace,
    request,
    wording,
    isExplicit,
    features,
    scope,
    attempt,
    notes: () => (notes ??= scopeNotes(workspace, scope ?? { kind: "folder", value: "" })),
  };
  const outputs = new Map<string, Result>();
  const checks: (Check & { skill: string })[] = [];
  const results: Result[] = [];
  let quality = 1;
  try {
    for (const step of steps) {
      const skill = SKILLS.find(({ name }) => name === step.skill);
      if (!skill) continue;
      const given = (step.inputs ?? [...outputs.keys()]).flatMap((name) => outputs.get(name) ?? []);
      const inputs: Products = {
        outline: given.findLast((one) => one.outline)?.outline,
        graph: given.findLast((one) => one.graph)?.graph,
      };
      const job: Job = {
        ...base,
        inputs,
        conventions: () => (conventions ??= base.notes().then((paths) => gatherConventions(workspace, paths))),
      };
      const result = await skill.run(job);
      const own = skill.checks(result, job);
      outputs.set(step.output ?? step.skill, result);
      results.push(result);
      checks.push(...own.map((check) => ({ ...check, skill: skill.name })));
      if (own.length > 0) quality = Math.min(quality, rounded(own.filter(({ passed }) => passed).length / own.length));
    }
  } catch (error) {
    if (!(error instanceof InputError) || error.code !== "NO_FILES") throw error;
    return {
      results: [],
      checks: [],
      quality: 0,
      passed: false,
      attempts: attempt + 1,
      scope,
      lookups: 0,
      advice: [`${error.message} ${error.suggestion}`],
    };
  }
  const { strict, min_quality } = workspace.settings.router;
  const advice = unique(checks.filter(({ passed }) => !passed).map((check) => check.advice));
  const passed = strict ? advice.length === 0 : quality >= min_quality;
  return {
    results,
    checks,
    quality,
    passed,
    attempts: attempt + 1,
    scope,
    lookups: (await conventions)?.lookups ?? 0,
    advice,
  };
}

/** Runs the steps, and again with less certain names if the output falls short. The scope stays what the user said. */
async function runSteps(workspace: Workspace, request: string, decided: Route, subject: Subject): Promise<Run> {
  const steps =
    workflowsOf(workspace.settings).get(decided.workflow ?? "")?.steps ?? decided.skills.map((skill) => ({ skill }));
  const first = await attemptOnce(workspace, request, decided, steps, subject, 0);
  if (first.passed || workspace.settings.router.max_retries === 0 || !first.results.some(({ graph }) => graph))
    return first;
  const second = await attemptOnce(workspace, request, decided, steps, subject, 1);
  return { ...(second.quality > first.quality ? second : first), attempts: 2 };
}

/** Routes a request in plain words, and runs it if the route is sure enough. Nothing is written to a note. */
export async function ask(
  workspace: Workspace,
  given: string,
  { active, chosen, dryRun }: AskOptions = {},
): Promise<Answer> {
  if (given.length > MAX_REQUEST) throw new InputError(`A request can be at most ${MAX_REQUEST} characters long.`);
  const request = given.replace(/\s+/g, " ").replace(/[’‘]/g, "'").trim();
  const found = subjectOf(withoutSlips(request), workspace, active);
  const choices = await readChoices(workspace.files);
  const masked = route(request, found.wording, workspace.settings, choices, chosen);
  // What looked like a topic may have been the request itself: "tell me about stale notes".
  const isGuessed = masked.confidence <= QUESTIONED && !/\b(?:about|on|regarding)\b/i.test(request);
  const isUnsure = found.scope?.kind === "search" && (isGuessed || masked.decision === "clarify");
  const whole = isUnsure ? route(request, request, workspace.settings, choices) : masked;
  const isWhole = whole.confidence > masked.confidence && whole.decision !== "clarify";
  const subject: Subject = isWhole ? { wording: request } : found;
  const { scope, fault } = subject;
  const decided = { ...(isWhole ? whole : masked), scope, ...(namedIn(scope).length > 0 && { files: namedIn(scope) }) };
  if (chosen && !decided.candidates.some(({ name }) => name === chosen))
    throw new InputError(`${chosen} is neither a skill nor a workflow.`);
  if (dryRun) return decided;
  const isExplaining = decided.skills[0] === explain.name;
  if (!isExplaining) {
    const others = decided.candidates.slice(1, 3).flatMap(({ score, description }) => (score > 0 ? description : []));
    const about = describeScope(scope ?? { kind: "folder", value: "" });
    await keepRouting(workspace.files, { request, reason: decided.reason, about, others });
  }
  if (decided.decision === "choose" || decided.decision === "clarify") return decided;
  if (chosen) await recordChoice(workspace.files, { name: chosen, keywords: decided.features.keywords });
  if (!fault || isExplaining) return { ...decided, run: await runSteps(workspace, request, decided, subject) };
  const run = { results: [], checks: [], quality: 0, passed: false, attempts: 0, lookups: 0, advice: [fault] };
  return { ...decided, run };
}
