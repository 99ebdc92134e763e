import { analyze } from "../../tracking/suggestions/analyze";
import { validate } from "../../tracking/validate";
import { counted } from "../../display/amounts";
import { wholeWords } from "../phrases";
import type { Skill } from "../skill";
import { lineageAnswer, WANTS_DEPENDANTS, WANTS_SOURCES } from "./lineage";

const WANTS_PAIRS =
  "suggest|(?:set ?up|start|begin|enable|turn on|configure|get started with) … track(?:ing)?|(?:should|could|worth|ought to|to) (?:i |we )?(?:be )?track(?:ed|ing)?|candidates|recommend|untracked|(?:find|which|what) … (?:sources|derived from|copied from|based on|made from)";

export const track: Skill = {
  name: "track",
  description: "Check which notes derive from which, and which have fallen behind",
  standsAlone: true,
  triggers: {
    explicit: [
      "stale|staleness|out[- ]of[- ]date|outdated|up[- ]to[- ]date|in (?:step|sync|line) with|in sync|out of (?:step|sync)|drift(?:ed|ing)?|(?:fallen|fall|falling|fell|lagging|lags) behind|gone off",
      WANTS_DEPENDANTS,
      WANTS_SOURCES,
      "(?:should|could|to) (?:i |we )?track|freshness|(?:is|are) … behind|(?:caught|catch) up with|no longer (?:match|reflect|agree)\\w*",
      "still … (?:fresh|current|accurate|valid|match|matches|reflect|reflects|agree|agrees)",
      "(?:reflects?|match(?:es)?|agrees? with|consistent with|kept (?:up|pace) with|keeps? up with|aligned with) … (?:sources?|originals?|latest|spec|specification|upstream|changes)|diverged?",
      "^track$|track … (?:notes?|sources?|it|this|against)|tracked|tracking|derived from|derives? from|golden master|lineage|checksums?",
      "(?:sources?|original) … (?:changed|change|moved on|updated)|changed since|needs? (?:updating|refreshing|an update|a refresh|to be (?:updated|refreshed))|(?:suggest|find) … sources",
    ],
    implicit: ["sources?|original", "fresh|current|changed|behind|refresh", "derived|validate|track|summaries"],
  },

  async run(job) {
    const { workspace, request, wording, scope } = job;
    const lineage = scope?.kind === "note" && (await lineageAnswer(workspace, wording, scope.value));
    if (lineage) return lineage;
    const place = scope?.kind === "folder" || scope?.kind === "note" ? scope.value : "";
    if (wholeWords(WANTS_PAIRS).test(request)) {
      const { suggestions } = await analyze(workspace, place);
      const lines = suggestions.map(
        ({ source, derived, evidence }) => `${derived[0]} looks made from ${source}: ${evidence}`,
      );
      return {
        lines: lines.length > 0 ? lines : ["No untracked note looks copied from another."],
        data: suggestions,
        view: { name: "suggestions", state: { scope: place } },
      };
    }
    const { result, error } = await validate(workspace, place);
    const among = scope && !place && scope.kind !== "folder" ? new Set(await job.notes()) : undefined;
    const pick = <T extends { derived: string; source: string }>(list: T[]) =>
      list.filter(({ derived, source }) => !among || among.has(derived) || among.has(source));
    const behind = [
      ...pick(result.stale).map((one) => ({
        ...one,
        line: `${one.derived} is stale: ${one.source} changed. ${one.source_changes[0] ?? ""}`,
      })),
      ...pick(result.stale_upstream).map((one) => ({
        ...one,
        line: `${one.derived} is stale upstream: ${one.path.join(" → ")}`,
      })),
      ...pick(result.missing).map((one) => ({ ...one, line: `${one.derived}: ${one.source} is missing.` })),
      ...pick(result.unconfirmed).map((one) => ({
        ...one,
        line: `${one.derived} has not been checked against ${one.source}.`,
      })),
    ];
    const faults = result.malformed.map(({ file, message }) => `${file}: ${message}`);
    const summary =
      error?.code === "NO_METADATA"
        ? `${error.message} Ask “Set up tracking” for suggestions.`
        : `${counted(pick(result.fresh).length, "relationship")} fresh.`;
    return {
      lines: [...behind.map(({ line }) => line), ...faults, summary],
      data: result,
      view: behind[0] && { name: "review", state: { path: behind[0].derived } },
    };
  },

  checks: () => [],
};
