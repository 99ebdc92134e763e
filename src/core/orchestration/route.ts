import type { Settings } from "../settings/settings";
import type { Trigger, Workflow } from "../settings/workflows";
import { rounded } from "../display/amounts";
import { shiftFor, type Choice } from "./choices";
import { featuresOf, type Features } from "./features";
import { A_NOTE, found, literal, wholeWords } from "./phrases";
import { SKILLS, workflowsOf } from "./registry";
import type { Skill } from "./skill";

export interface RouteOption {
  readonly name: string;
  readonly kind: "skill" | "workflow";
  readonly description: string;
  readonly score: number;
  /** Why it has that score. */
  readonly rules: readonly string[];
}

export interface Route {
  readonly decision: "run" | "notify" | "choose" | "clarify";
  readonly confidence: number;
  readonly skills: readonly string[];
  readonly workflow: string | null;
  readonly reason: string;
  readonly features: Features;
  /** Every skill and workflow, the likeliest first. */
  readonly candidates: readonly RouteOption[];
}

const quotedAll = (phrases: readonly string[]): string =>
  phrases.map((phrase) => `“${phrase.replace(A_NOTE, "that note")}”`).join(", ");

const ASKED_FOR = 0.92;
/** Enough to run, and less than any explicit trigger or workflow. */
export const QUESTIONED = 0.72;
const QUESTION =
  /\?\s*$|(?:^|[,.;:–—-] )(?:what|whats|when|where|which|who|whos|whose|why|how|is|are|was|were|do|does|did|has|have|should|tell me|(?:i )?(?:forget|forgot|can't remember|need to know))\b/i;

/** An explicit trigger starts at 0.88. Implicit ones alone stay under 0.70, so they can offer a skill but never run it. */
function scoreSkill({ name, description, triggers }: Skill, wording: string, features: Features): RouteOption {
  const [explicit, implicit] = [
    found(wording, [literal(name), ...triggers.explicit]),
    found(wording, triggers.implicit),
  ];
  const isAskedFor = triggers.artifacts?.includes(features.artifact_type) ?? false;
  if (isAskedFor) {
    const rules = [`it asks for a ${features.artifact_type.replace("-", " ")}`];
    return { name, kind: "skill", description, score: ASKED_FOR, rules };
  }
  if (explicit.length === 0 && triggers.takesQuestions && QUESTION.test(wording))
    return { name, kind: "skill", description, score: QUESTIONED, rules: ["it asks a question"] };
  const score =
    explicit.length > 0
      ? Math.min(0.85 + explicit.length * 0.03 + implicit.length * 0.02, 0.98)
      : implicit.length > 0
        ? Math.min(0.44 + implicit.length * 0.08, 0.68)
        : 0;
  const rules = [
    ...(explicit.length > 0 ? [`it says ${quotedAll(explicit)}`] : []),
    ...(implicit.length > 0 ? [`${quotedAll(implicit)} suggests it`] : []),
  ];
  return { name, kind: "skill", description, score, rules };
}

/** The conditions of a trigger as words, if all of them hold. */
function conditionsMet(trigger: Trigger, features: Features, request: string): string[] | undefined {
  const { keywords, content_type, artifact_type, signals, min_complexity } = trigger;
  const said = found(request, keywords?.map(literal) ?? []);
  const tests = [
    keywords && ([said.length > 0, `it says ${quotedAll(said)}`] as const),
    content_type && ([content_type.includes(features.content_type), `it is about a ${features.content_type}`] as const),
    artifact_type &&
      ([
        artifact_type.includes(features.artifact_type),
        `it asks for a ${features.artifact_type === "none" ? "result" : features.artifact_type.replace("-", " ")}`,
      ] as const),
    ...(signals ?? []).map(
      (signal) =>
        [
          features.signals.includes(signal),
          `it ${signal.replace("creates_", "creates a ").replace("_", " ")}`,
        ] as const,
    ),
    min_complexity !== undefined &&
      ([features.complexity >= min_complexity, `its complexity is ${features.complexity}`] as const),
  ].filter((test) => test !== undefined && test !== false);
  return tests.length > 0 && tests.every(([holds]) => holds) ? tests.map(([, words]) => words) : undefined;
}

function scoreWorkflow(
  name: string,
  workflow: Workflow,
  features: Features,
  request: string,
  skills: readonly RouteOption[],
): RouteOption {
  const base = { name, kind: "workflow", description: workflow.description } as const;
  const rules = wholeWords(literal(name)).test(request)
    ? ["it is named"]
    : workflow.triggers.map((trigger) => conditionsMet(trigger, features, request)).find(Boolean);
  const own = skills.filter((skill) => skill.score > 0 && workflow.steps.some((step) => step.skill === skill.name));
  const best = Math.max(0, ...own.map(({ score }) => score));
  const cover = own.length > 1 ? ["it asks for several of its steps"] : [];
  if (!rules) return { ...base, score: own.length > 1 ? Math.min(best - 0.05, 0.6) : 0, rules: cover };
  const isPlainNote = features.artifact_type === "learning-note" || features.artifact_type === "simple-note";
  const rival = skills.find(
    (skill) =>
      skill.score >= 0.85 && !own.includes(skill) && SKILLS.some((one) => one.name === skill.name && one.standsAlone),
  );
  const isByKeyword = workflow.triggers.some(
    (trigger) => trigger.keywords && conditionsMet(trigger, features, request),
  );
  if ((rival ?? (isPlainNote && rules[0] !== "it is named")) && !isByKeyword)
    return { ...base, score: 0.65, rules: [...rules, "something else was asked for outright"] };
  return {
    ...base,
    score: Math.min(
      Math.max(0.76 + rules.length * 0.03 + own.length * 0.03 + Number(isByKeyword) * 0.12, best + 0.02),
      0.99,
    ),
    rules: [...rules, ...cover],
  };
}

const spaced = (name: string): string => name.replaceAll("-", "[- ]");

/** Decides what a request asks for. `chosen` is the skill or workflow that the user picked. */
export function route(
  request: string,
  wording: string,
  settings: Settings,
  choices: readonly Choice[] = [],
  chosen?: string,
): Route {
  const workflows = workflowsOf(settings);
  const features = featuresOf(request, wording);
  const skills = SKILLS.map((skill) => scoreSkill(skill, wording, features));
  const candidates = [
    ...[...workflows].map(([name, workflow]) => scoreWorkflow(name, workflow, features, request, skills)),
    ...skills,
  ]
    .map((candidate) => {
      const shift = rounded(shiftFor(candidate.name, features.keywords, choices));
      // What the user picked for a request that nothing matched is at least worth offering.
      const score = rounded(
        Math.max(Math.min((shift > 0 ? Math.max(candidate.score, 0.45) : candidate.score) + shift, 0.99), 0),
      );
      return {
        ...candidate,
        score,
        rules:
          shift === 0
            ? candidate.rules
            : [...candidate.rules, `your earlier choices ${shift > 0 ? "add" : "take off"} ${Math.abs(shift)}`],
      };
    })
    .sort((a, b) => b.score - a.score);
  const only = candidates.find(({ name }) => {
    const named = `(?:the )?${spaced(literal(name))}`;
    return (
      name === chosen ||
      wholeWords(
        `(?:use|run|using) (?:only|just) ${named}|(?:only|just) (?:use|run) ${named}|(?:use|run) ${named}(?: skill| workflow)? (?:only|alone)`,
      ).test(request)
    );
  });
  const best = only ?? candidates[0];
  const confidence = only ? 1 : (best?.score ?? 0);
  const { run_at, notify_at, choose_at } = settings.router;
  // One choice is no choice: it runs, and says why.
  const doubt = candidates.filter(({ score }) => score > 0).length > 1 ? "choose" : "notify";
  const decision =
    confidence >= run_at ? "run" : confidence >= notify_at ? "notify" : confidence >= choose_at ? doubt : "clarify";
  const isDecided = best !== undefined && decision !== "clarify";
  const workflow = isDecided && best.kind === "workflow" ? best.name : null;
  return {
    decision,
    confidence,
    skills: !isDecided ? [] : (workflows.get(workflow ?? "")?.steps.map(({ skill }) => skill) ?? [best.name]),
    workflow,
    reason: only
      ? `${only.description}, because you chose that.`
      : isDecided
        ? `${best.description}, because ${best.rules.join(", and ")}.`
        : "Wellspring did not understand that. What should happen, and to which notes? To undo, or to choose a note's source, use the commands of those names.",
    features,
    candidates,
  };
}
