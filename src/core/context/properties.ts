import { termsOf } from "../language/terms";
import { textsOf } from "../markdown/frontmatter";
import type { Note } from "../markdown/note";
import { estimateTokens } from "../language/token-estimate";
import { withoutImageData } from "../markdown/unseen";
import { isRecord } from "../markdown/yaml";
import { shortened } from "../display/quoting";
import { isBookkeeping } from "../workspace/readable";

const MAX_VALUE_LENGTH = 400;

function valuesOf(value: unknown): string[] {
  if (isRecord(value)) return Object.entries(value).flatMap(([key, inner]) => `${key}: ${valuesOf(inner).join(", ")}`);
  return Array.isArray(value) && value.some(isRecord) ? value.flatMap(valuesOf) : textsOf(value);
}

/** A note's properties as a list, within `most` tokens. Those that hold a term of the query get room first. */
export function propertyList(note: Note, weights: ReadonlyMap<string, number>, most: number, onlyMatching: boolean) {
  const items = Object.entries(note.properties).flatMap(([key, value]) => {
    const said = withoutImageData(valuesOf(value).join(", ")).replace(/\s+/g, " ");
    if (!said || isBookkeeping(key.toLowerCase())) return [];
    const line = `- ${key.replace(/\s+/g, " ")}: ${shortened(said, MAX_VALUE_LENGTH)}`;
    return { line, matches: termsOf(line).some((term) => weights.has(term)) };
  });
  const kept = new Set<string>();
  for (const { line } of [...items.filter(({ matches }) => matches), ...(onlyMatching ? [] : items)]) {
    const cost = estimateTokens(line) + 1;
    if (kept.has(line) || cost > most) continue;
    kept.add(line);
    most -= cost;
  }
  return items.flatMap(({ line }) => (kept.has(line) ? line : [])).join("\n");
}
