import type { Block } from "../markdown/blocks";
import { fenced } from "../markdown/inline";
import { sentenceSpans } from "../language/sentences";
import { estimateTokens } from "../language/token-estimate";
import { termsOf } from "../language/terms";

/** A line of more characters is parted into sentences. */
const MAX_PIECE = 400;
const MOST_PER_CHARACTER = 3;

/** A stretch that is kept or left whole. */
interface Piece {
  readonly block: Block;
  readonly line: number;
  readonly text: string;
}

function cutUp(text: string, most: number): string[] {
  if (text.length * MOST_PER_CHARACTER <= most || (text.length <= MAX_PIECE && estimateTokens(text) <= most))
    return [text];
  const ends = sentenceSpans(text).map(({ end }) => end);
  return ends
    .map((end, at) => text.slice(ends[at - 1] ?? 0, at === ends.length - 1 ? undefined : end))
    .flatMap((sentence) =>
      sentence.length < most * 10 && estimateTokens(sentence) <= most
        ? sentence
        : (sentence.match(/[^]{1,60}(?:\s|$)|[^]{1,60}/gu) ?? []),
    );
}

/** The lines that frame a block, and must come with any part of it. */
const frameOf = ({ kind, fence }: Block): number => (kind === "table" ? 2 : fence ? 1 : 0);

function piecesOf(block: Block, lines: readonly string[], most: number): Piece[] {
  const isClosed = block.fence && lines[block.end - 1]?.trim().startsWith(block.fence);
  const start = block.start + frameOf(block);
  return lines.slice(start, isClosed ? block.end - 1 : block.end).flatMap((text, at) => {
    if (!text.trim() && block.kind !== "code") return [];
    return cutUp(`${text}\n`, most).map((part) => ({ block, line: start + at, text: part }));
  });
}

function joined(pieces: readonly Piece[], lines: readonly string[]): string {
  const texts = new Map<Block, string>();
  for (const { block, text } of pieces) texts.set(block, (texts.get(block) ?? "") + text);
  const framed = [...texts].map(([block, text]) => {
    const frame = lines.slice(block.start, block.start + frameOf(block));
    if (block.fence) return fenced(text.trimEnd(), /[\w+#-]+/.exec(frame[0] ?? "")?.[0]);
    const own = [...frame, text.trimEnd()].join("\n");
    // A cut can fall inside code that is nested in a list or a callout.
    const fences = own.match(/^[ \t>]*(?:```+|~~~+)/gm) ?? [];
    return fences.length % 2 === 1 ? `${own}\n${fences.at(-1)}` : own;
  });
  return framed.join("\n\n");
}

/** The run of pieces, within `most` tokens, that holds most of the query. A repeated term adds little. */
function bestRun(pieces: readonly Piece[], weights: ReadonlyMap<string, number>, most: number): Piece[] {
  const costs = pieces.map(({ text }) => estimateTokens(text));
  const terms = pieces.map(({ text }) => termsOf(text).filter((term) => weights.has(term)));
  const counts = new Map<string, number>();
  let [score, cost, end] = [0, 0, 0];
  const take = (at: number, step: number) => {
    cost += step * costs[at]!;
    for (const term of terms[at]!) {
      const count = counts.get(term) ?? 0;
      counts.set(term, count + step);
      score += (step * weights.get(term)!) / Math.max(count, count + step) ** 2;
    }
  };
  let best = { start: 0, end: 0, score: -1 };
  for (let start = 0; start < pieces.length; take(start++, -1)) {
    while (end < pieces.length && (end === start || cost + costs[end]! <= most)) take(end++, 1);
    // Starting at a match, or just before one, keeps what follows it, which is usually the answer.
    const mayStart = start === 0 || terms[start]!.length > 0 || (terms[start + 1]?.length ?? 0) > 0;
    if (mayStart && score > best.score + 1e-6) best = { start, end, score };
  }
  return pieces.slice(best.start, best.end);
}

/** A section's text, or its best part if it is longer than `most` tokens. `line` counts from 0. */
export function excerptOf(
  lines: readonly string[],
  blocks: readonly Block[],
  weights: ReadonlyMap<string, number>,
  most: number,
): { text: string; line: number } {
  const body = blocks.filter(
    ({ kind, start, end }) => kind !== "heading" && kind !== "rule" && lines.slice(start, end).some(Boolean),
  );
  const pieces = body.flatMap((block) => piecesOf(block, lines, most));
  const run = bestRun(pieces, weights, most);
  const text = joined(run, lines).trim();
  const [before, after] = [run[0] === pieces[0] ? "" : "…\n\n", run.at(-1) === pieces.at(-1) ? "" : "\n\n…"];
  return { text: text && before + text + after, line: (before ? run[0]?.line : run[0]?.block.start) ?? 0 };
}
