import { anchorKey } from "../../markdown/links";
import { Note } from "../../markdown/note";
import { sharedShingles } from "../../search/shingles";
import { rounded } from "../../display/amounts";
import { sharedCount } from "../../lists/overlap";
import { isWithin } from "../../vault/paths";
import { counted, percent } from "../../display/amounts";
import { InputError } from "../../vault/problem";
import type { Workspace } from "../../workspace/workspace";
import { scanDeclaring } from "../scan";
import { leanOf } from "./direction";
import { pairKey, readDismissals } from "./dismissals";
import { evidenceOf, type Evidence } from "./evidence";
import { Passages } from "./passages";

/** The share of a note's runs of words that must come from a source. Texts that only share a subject stay under it. */
const LEAST_OVERLAP = 0.07;
const LEAST_RUNS = 12;
/** Without a clear direction, only this much shared text is worth a suggestion. */
const UNDIRECTED_OVERLAP = 2 / 3;
const MANY_RUNS = 40;
const CLEAR_LEAN = 1;
/** With this much in common, one note surely came from the other, even if it is unclear which. */
const COPIED = 0.85;
/** Only this many of the best suggestions are read statement by statement. */
const MAX_READ = 200;
const CANDIDATES = 12;

export interface Suggestion extends Evidence {
  readonly source: string;
  readonly derived: readonly [string];
  readonly confidence: "high" | "medium" | "low";
  readonly overlap: number;
  readonly evidence: string;
}

const NONE = new Uint32Array();

/** Whether a third note shares just the same text with the source, as notes filled in from one form do. */
function isForm(passages: Passages, source: number, derived: number, shared: Uint32Array): boolean {
  const { shingles } = passages;
  const shareOf = (note: number) => shared.length / (shingles[note]?.length ?? 1);
  if (shareOf(derived) >= 0.8) return false;
  return [...(passages.shared[source] ?? [])].some(([third, count]) => {
    if (third === derived || Math.abs(count - shared.length) > 0.2 * shared.length) return false;
    return sharedShingles(shared, shingles[third] ?? NONE).length >= 0.85 * shared.length;
  });
}

/** One shared sentence is all of a short note, and still little evidence. */
function gradeOf(overlap: number, runs: number, lean: number): Suggestion["confidence"] {
  if (overlap >= COPIED && runs >= MANY_RUNS) return "high";
  if (overlap < 0.2 || runs < 25) return "low";
  return overlap >= 0.5 && runs >= MANY_RUNS && lean >= 2 ? "high" : "medium";
}

/** Proposes which notes were made from which, those that already disagree first, and then the surest. Tracked and dismissed pairs are left out. */
export async function analyze(
  workspace: Workspace,
  scope = "",
): Promise<{ suggestions: Suggestion[]; scanned: number; tracked: number }> {
  const place = workspace.locate(scope);
  const own = workspace.notes(place);
  if (own.length === 0)
    throw new InputError(
      `There are no notes${place && ` at ${place}`}.`,
      "NO_FILES",
      "Name a folder that holds Markdown notes.",
    );
  const passages = await Passages.read(workspace, own);
  const { paths, shingles, every } = passages;
  const tracker = await scanDeclaring(workspace);
  const settled = await readDismissals(workspace.files, "sources");
  for (const note of tracker.statuses.keys())
    for (const source of tracker.sourcesOf(note)) settled.add(pairKey(source, note));
  const suggestions: Suggestion[] = [];
  const sharedRuns = new Map<Suggestion, Uint32Array>();
  for (const [derived, path] of paths.entries()) {
    workspace.progress("Weighing pairs", derived, paths.length);
    const all = shingles[derived] ?? NONE;
    const isEnough = (count: number) => count >= LEAST_OVERLAP * all.length && count * every >= LEAST_RUNS && count > 2;
    const candidates = [...(passages.shared[derived] ?? [])]
      .filter(([, count]) => isEnough(count))
      .sort((a, b) => b[1] - a[1])
      .slice(0, CANDIDATES);
    if (candidates.length === 0) continue;
    const texts = await workspace.texts([path, ...candidates.map(([note]) => paths[note] ?? "")]);
    const noteAt = (note: number) => new Note(paths[note] ?? "", texts.get(paths[note] ?? "") ?? "");
    const note = noteAt(derived);
    const weighed = candidates.map(([at]) => {
      const source = noteAt(at);
      const theirs = shingles[at] ?? NONE;
      const isTracked = tracker.sourcesOf(path).includes(source.path);
      return {
        at,
        source,
        isTracked,
        shared: sharedShingles(all, theirs),
        lean: leanOf(workspace, source, note, theirs.length / all.length),
      };
    });
    // The likeliest source explains its passages first, so two notes made from one source are not paired with each other.
    weighed.sort(
      (a, b) =>
        Number(b.isTracked) - Number(a.isTracked) || b.lean.score - a.lean.score || b.shared.length - a.shared.length,
    );
    const explained = new Set<number>();
    for (const { at, source, shared, lean, isTracked } of weighed) {
      const fresh = shared.filter((hash) => !explained.has(hash)).length;
      const overlap = fresh / all.length;
      const isDirected =
        lean.score >= CLEAR_LEAN ||
        (overlap >= UNDIRECTED_OVERLAP &&
          fresh * every >= MANY_RUNS &&
          (lean.score > 0 || (lean.score === 0 && at < derived)));
      if (!isTracked && (!isDirected || !isEnough(fresh) || fresh < shared.length / 2)) continue;
      const isFirst = explained.size === 0;
      for (const hash of shared) explained.add(hash);
      const isInScope = isWithin(path, place) || isWithin(source.path, place);
      if (
        !isInScope ||
        settled.has(pairKey(path, source.path)) ||
        (!isFirst && overlap < 2 * LEAST_OVERLAP) ||
        isForm(passages, at, derived, shared)
      )
        continue;
      const headingsOf = ({ sections }: Note) =>
        new Set(sections.filter(({ level }) => level > 1).map(({ heading }) => anchorKey(heading)));
      const headings = sharedCount(headingsOf(note), headingsOf(source));
      const evidence = [
        ...(headings > 0 ? [`${counted(headings, "heading")} ${headings === 1 ? "matches" : "match"}`] : []),
        `${percent(shared.length / all.length)} of the text overlaps`,
        ...lean.reasons,
        ...(lean.score < CLEAR_LEAN ? ["it is unclear which came first"] : []),
      ];
      const confidence = gradeOf(overlap, fresh * every, lean.score);
      suggestions.push({
        source: source.path,
        derived: [path],
        confidence,
        overlap: rounded(shared.length / all.length),
        evidence: evidence.join(", "),
        disagreements: [],
      });
      sharedRuns.set(suggestions.at(-1)!, shared);
    }
  }
  const rank = ({ confidence, overlap }: Suggestion) => ["low", "medium", "high"].indexOf(confidence) + overlap / 2;
  const tracked = [...tracker.statuses.values()].flatMap(({ sources }) => sources).length;
  suggestions.sort((a, b) => rank(b) - rank(a));
  for (const [at, one] of suggestions.slice(0, MAX_READ).entries()) {
    workspace.progress("Reading the pairs", at, Math.min(suggestions.length, MAX_READ));
    const [source, derived] = [...(await workspace.texts([one.source, ...one.derived]))].map(
      ([path, text]) => new Note(path, text),
    );
    if (source && derived) suggestions[at] = { ...one, ...evidenceOf(source, derived, sharedRuns.get(one)!) };
  }
  const disagrees = ({ disagreements }: Suggestion) => Number(disagreements.length > 0);
  return { suggestions: suggestions.sort((a, b) => disagrees(b) - disagrees(a)), scanned: paths.length, tracked };
}
