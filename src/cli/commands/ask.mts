import * as router from "../../core/orchestration/ask";
import { resetChoices } from "../../core/orchestration/choices";
import { locateFile } from "../../core/tracking/actions";
import { describeScope } from "../../core/tracking/scope";
import { InputError } from "../../core/vault/problem";
import type { Workspace } from "../../core/workspace/workspace";
import { carryOut, type Outcome } from "../session.mjs";

interface Options {
  readonly explain?: boolean;
  readonly dryRun?: boolean;
  readonly write?: boolean;
  readonly active?: string;
  readonly choose?: string;
  readonly resetChoices?: boolean;
}

function explanation({ features, candidates, skills, scope, run }: router.Answer): string[] {
  return [
    ...Object.entries(features).map(([name, value]) => `${name}: ${[value].flat().join(", ") || "none"}`),
    `scope: ${describeScope(scope ?? { kind: "folder", value: "" })}`,
    ...candidates.map(
      ({ score, name, rules }) => `${score.toFixed(2)}  ${name}${rules.length > 0 ? `: ${rules.join("; ")}` : ""}`,
    ),
    `steps: ${skills.join(" → ") || "none"}`,
    ...(run?.checks ?? []).map(({ skill, name, passed }) => `${passed ? "passed" : "FAILED"}  ${skill}: ${name}`),
    "",
  ];
}

export async function ask(workspace: Workspace, words: string[], options: Options): Promise<Outcome> {
  if (options.resetChoices && !options.dryRun) await resetChoices(workspace.files);
  if (words.length === 0 && options.resetChoices)
    return { json: { reset: !options.dryRun }, lines: ["Your earlier choices are forgotten."] };
  if (words.length === 0)
    throw new InputError(
      "Say what you would like done.",
      "BAD_USAGE",
      'For example: wellspring ask "Which notes are stale?"',
    );
  const active = options.active && locateFile(workspace, options.active);
  const answer = await router.ask(workspace, words.join(" "), {
    active,
    chosen: options.choose,
    dryRun: options.dryRun,
  });
  const { run, features, candidates, ...route } = answer;
  const change = await run?.results.findLast((result) => result.change)?.change?.();
  const done = change && (await carryOut(workspace, change, options.write));
  const document = run?.results.findLast((result) => result.document)?.document;
  const choices =
    route.decision === "choose"
      ? candidates.filter(({ score }) => score > 0)
      : route.decision === "clarify"
        ? candidates.filter(({ kind, name }) => kind === "skill" && name !== "explain")
        : [];
  const lines = [
    ...(options.explain ? explanation(answer) : []),
    ...(route.decision === "run" && !options.dryRun
      ? []
      : [route.decision === "choose" ? "Which do you mean? Ask again with --choose NAME." : route.reason]),
    ...choices.map(({ name, description }) => `  ${name.padEnd(29)}${description}`),
    ...(document && !options.write ? [document.text] : (run?.results.flatMap((result) => result.lines) ?? [])),
    ...(run?.advice ?? []),
    ...(done?.lines ?? []),
    ...(done?.lines.length && !options.write ? ["Add --write to change the files."] : []),
  ];
  const results = run?.results.map(({ outline, graph, data, lines: said, document: drafted }) => ({
    lines: said,
    outline,
    graph,
    data,
    output_file: drafted?.path,
    text: drafted?.text,
  }));
  return {
    json: {
      ...route,
      choices: choices.map(({ name }) => name),
      ...(options.explain && { features, candidates }),
      ...run,
      results,
      ...done?.json,
    },
    lines,
    exit: run?.passed === false ? 1 : 0,
  };
}
