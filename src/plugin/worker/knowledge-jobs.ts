import type { Rearrangement } from "../../core/knowledge/maps/arrangement";
import { makeMap, scopeFrom, type MapDraft, type ScopeRequest } from "../../core/knowledge/maps/map";
import { piecesOf } from "../../core/markdown/pieces";
import { ask, type AskOptions } from "../../core/orchestration/ask";
import { resetChoices } from "../../core/orchestration/choices";
import { describeThemes } from "../../core/orchestration/with-model";
import { withoutLedger } from "../../core/tracking/carriers/ledger";
import { describeScope } from "../../core/tracking/scope";
import type { Workspace } from "../../core/workspace/workspace";

const MAX_LINES = 200;

const previewOf = ({ path, text, themes, change }: MapDraft) => ({
  path,
  themes,
  change,
  pieces: piecesOf(withoutLedger(text)),
});

export const KNOWLEDGE_JOBS = {
  map: async (workspace: Workspace, request: ScopeRequest, deepen: boolean, wishes: readonly Rearrangement[] = []) => ({
    ...previewOf(
      await makeMap(workspace, await scopeFrom(workspace, request), {
        wishes,
        describe: deepen ? (outline) => describeThemes(workspace, outline) : undefined,
      }),
    ),
    problems: workspace.problems,
  }),

  /** The answer without its graph and outline, which can be large. */
  async ask(workspace: Workspace, request: string, options: AskOptions) {
    const { run, scope, ...route } = await ask(workspace, request, options);
    const { results = [], checks = [], advice = [], passed = true } = run ?? {};
    const document = results.findLast((result) => result.document)?.document;
    return {
      ...route,
      about: describeScope(run?.scope ?? scope ?? { kind: "folder", value: "" }),
      lines: results.flatMap((result) => (document && !result.data ? [] : result.lines)).slice(0, MAX_LINES),
      passages: results.findLast((result) => result.passages)?.passages,
      view: results.findLast((result) => result.view)?.view,
      drafted: document && previewOf(document),
      checks,
      advice,
      passed,
    };
  },

  resetChoices: (workspace: Workspace) => resetChoices(workspace.files),
};
