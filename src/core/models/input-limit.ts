import { estimateTokens } from "../language/token-estimate";

/** OpenAI takes 8,192 tokens an input, but local models often take a quarter of that. */
const MAX_INPUT_TOKENS = 2000;
/** OpenAI takes 2,048 inputs and 300,000 tokens a request. A local model must finish a batch within the time-out. */
export const BATCH_SIZE = 16;

/** The start of a text, as far as an embedding model reads. */
export function withinInputLimit(text: string): string {
  let kept = text.slice(0, MAX_INPUT_TOKENS * 4);
  for (let tokens = estimateTokens(kept); tokens > MAX_INPUT_TOKENS; tokens = estimateTokens(kept))
    kept = kept.slice(0, Math.floor((0.95 * kept.length * MAX_INPUT_TOKENS) / tokens));
  // Half of a surrogate pair is not valid text.
  return kept.replace(/[\ud800-\udbff]$/, "");
}
