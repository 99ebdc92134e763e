import { reachable } from "../../tracking/lineage";
import { scanDeclaring } from "../../tracking/scan";
import type { Workspace } from "../../workspace/workspace";
import { A_NOTE, wholeWords } from "../phrases";
import type { Result } from "../skill";

const LEANS =
  "(?:depend(?:s|ent|ing)?|rel(?:y|ies|ying)|based|built|builds?|draws?|derived?s?|made|comes?|came|generated|copied|written|pulls?|hangs?|feeds?)";
export const WANTS_DEPENDANTS = `${LEANS} (?:on|upon|from|off(?: of)?) (?:the |my )?${A_NOTE}|(?:downstream|dependants|dependents) … ${A_NOTE}|${A_NOTE}(?:'s)? … (?:downstream|dependants|dependents|feeds? into|as (?:a|their|its) source)|(?:change|edit|update|rewrite|delete|touch)\\w* … ${A_NOTE}.* (?:affect\\w*|breaks?|stale|updat\\w+|impact\\w*|else)|(?:affect|impact|break)\\w* … (?:change|edit|update|rewrite|delete)\\w* … ${A_NOTE}`;
export const WANTS_SOURCES = `${A_NOTE} … ${LEANS} (?:on|upon|from|off)(?=\\W*$)|(?:sources?|upstream|origins?|dependencies) (?:of|for|behind|from) (?:the |my )?${A_NOTE}|${A_NOTE}'s (?:sources?|dependencies)|feeds? (?:into )?(?:the |my )?${A_NOTE}|(?:what|which) sources? … ${A_NOTE}`;

/** Which notes are made from a note, or which it is made from, if the request asks for either. */
export async function lineageAnswer(workspace: Workspace, wording: string, path: string): Promise<Result | undefined> {
  const isUpward = wholeWords(WANTS_SOURCES).test(wording);
  if (!isUpward && !wholeWords(WANTS_DEPENDANTS).test(wording)) return undefined;
  const tracker = await scanDeclaring(workspace);
  const next = (note: string) => (isUpward ? tracker.sourcesOf(note) : [...tracker.dependantsOf(note)].sort());
  const direct = next(path);
  const all = [...reachable(direct, next)].filter((note) => note !== path);
  const lineOf = (note: string) => {
    const through = direct.includes(note) ? undefined : all.find((other) => next(other).includes(note));
    const { state = "fresh" } = (!isUpward && tracker.statuses.get(note)) || {};
    const remarks = [through && `through ${through}`, state !== "fresh" && state.replace("-", " ")].filter(Boolean);
    return `  ${note}${remarks.length > 0 ? ` (${remarks.join("; ")})` : ""}`;
  };
  const none = isUpward ? `${path} has no tracked source.` : `No note is tracked as made from ${path}.`;
  return {
    lines:
      all.length > 0
        ? [isUpward ? `${path} is made from:` : `Made from ${path}:`, ...all.map(lineOf)]
        : [`${none} Ask “Set up tracking” for suggestions.`],
    data: { file: path, [isUpward ? "sources" : "dependants"]: all },
    view: all.length > 0 ? { name: "lineage", state: { path } } : undefined,
  };
}
