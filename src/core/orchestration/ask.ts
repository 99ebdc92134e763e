import { gatherConventions, type Conventions } from "../knowledge/conventions";
import { scopeNotes } from "../knowledge/maps/map";
import type { Step } from "../settings/workflows";
import { describeScope, type Scope } from "../tracking/scope";
import { rounded, unique } from "../vault/collections";
import { InputError } from "../vault/problem";
import type { Workspace } from "../workspace/workspace";
import { readChoices, recordChoice } from "./choices";
import { SKILLS, workflowsOf } from "./registry";
import { route, type Route } from "./route";
import type { Check, Job, Products, Result } from "./skill";
import { subjectOf } from "./subject";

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
  readonly run?: Run;
}

/** The next scope to try. A folder or a tag is what the user said, so it stays. */
function widened(scope: Scope | undefined): Scope | undefined {
  if (scope?.kind === "note") return { ...scope, kind: "around" };
  return scope?.kind === "search" && !scope.value.includes(" OR ")
    ? { ...scope, value: scope.value.split(/\s+/).join(" OR ") }
    : scope;
}

async function attemptOnce(
  workspace: Workspace,
  request: string,
  { features }: Route,
  steps: readonly Step[],
  scope: Scope | undefined,
  attempt: number,
): Promise<Run> {
  let notes: Promise<string[]> | undefined;
  let conventions: Promise<Conventions> | undefined;
  const base = {
    workspace,
    request,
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

/** Runs the steps, and again with wider context while the output falls short. The best attempt stands. */
async function runSteps(workspace: Workspace, request: string, decided: Route, first: Scope | undefined): Promise<Run> {
  const steps =
    workflowsOf(workspace.settings).get(decided.workflow ?? "")?.steps ?? decided.skills.map((skill) => ({ skill }));
  let best = await attemptOnce(workspace, request, decided, steps, first, 0);
  let scope = first;
  for (let attempt = 1; !best.passed && attempt <= workspace.settings.router.max_retries; attempt++) {
    // The first retry takes in less certain names. The scope widens after that, or at once if it was empty.
    const isSameScope = attempt === 1 && best.results.some(({ graph }) => graph);
    const next = isSameScope ? scope : widened(scope);
    if (!isSameScope && JSON.stringify(next) === JSON.stringify(scope)) break;
    scope = next;
    const run = await attemptOnce(workspace, request, decided, steps, scope, attempt);
    best = { ...(run.quality > best.quality ? run : best), attempts: attempt + 1 };
  }
  const isWider = best.scope && JSON.stringify(best.scope) !== JSON.stringify(first);
  return isWider && best.scope
    ? { ...best, advice: [`Too little was found, so this draws on ${describeScope(best.scope)}.`, ...best.advice] }
    : best;
}

/** Routes a request in plain words, and runs it if the route is sure enough. Nothing is written to a note. */
export async function ask(
  workspace: Workspace,
  given: string,
  { active, chosen, dryRun }: AskOptions = {},
): Promise<Answer> {
  if (given.length > MAX_REQUEST) throw new InputError(`A request can be at most ${MAX_REQUEST} characters long.`);
  const request = given.replace(/\s+/g, " ").replace(/[’‘]/g, "'").trim();
  const { scope, wording, lacksActive } = subjectOf(request, workspace, active);
  const choices = await readChoices(workspace.files);
  const masked = route(request, wording, workspace.settings, choices, chosen);
  // What looked like a topic may have been the request itself: "tell me about stale notes".
  const whole =
    masked.decision === "clarify" && scope?.kind === "search"
      ? route(request, request, workspace.settings, choices)
      : undefined;
  const isWhole = whole !== undefined && whole.decision !== "clarify";
  const decided = { ...(isWhole ? whole : masked), scope: isWhole ? undefined : scope };
  if (chosen && !decided.candidates.some(({ name }) => name === chosen))
    throw new InputError(`${chosen} is neither a skill nor a workflow.`);
  if (dryRun || decided.decision === "choose" || decided.decision === "clarify") return decided;
  if (chosen) await recordChoice(workspace.files, { name: chosen, keywords: decided.features.keywords });
  if (!lacksActive) return { ...decided, run: await runSteps(workspace, request, decided, decided.scope) };
  const advice = ["No note is open, so “this” points at nothing. Open the note, or name it."];
  return { ...decided, run: { results: [], checks: [], quality: 0, passed: false, attempts: 0, lookups: 0, advice } };
}
