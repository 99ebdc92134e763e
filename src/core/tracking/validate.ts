import { dice } from "../lists/overlap";
import { MANIFEST } from "../vault/own-files";
import { isWithin } from "../vault/paths";
import { InputError, type Problem } from "../vault/problem";
import type { Workspace } from "../workspace/workspace";
import { whatChanged } from "./changes/what-changed";
import { isChecksum, shortChecksum } from "./checksum";
import type { Relationship } from "./freshness";
import { absentDerived, doubtsIn, unreciprocated } from "./loose-ends";
import { planRepairs } from "./repair";
import { scanTracking } from "./scan";
import { distinctSources, riskPath, sourceKey } from "./states";

const pairOf = ({ derived, source, anchor, carrier }: Relationship) => ({
  derived,
  source,
  ...(anchor && { anchor }),
  carrier,
});

/** Whether a file that a link could also mean is a version of its source. That may be the real one, edited since. */
async function hasEditedTwin(workspace: Workspace, { source, rivals = [] }: Relationship): Promise<boolean> {
  const texts = rivals.length > 0 ? await workspace.texts([source, ...rivals.slice(0, 20)]) : new Map<string, string>();
  const [own = new Set<string>(), ...others] = [...texts.values()].map(
    (text) => new Set(text.split(/\r?\n/).filter(Boolean)),
  );
  return others.some((lines) => dice(own, lines) >= 0.5 && dice(own, lines) < 1);
}

/** The state of every relationship whose derived note or source lies at a path, upstream first. */
export async function validate(workspace: Workspace, scope = "") {
  const place = workspace.locate(scope);
  const scanned = workspace.allNotes(place).length;
  if (scanned === 0 && ![...workspace.infos.keys()].some((path) => isWithin(path, place))) {
    throw new InputError("The vault has no files.", "NO_FILES", "Give the vault's folder with --vault.");
  }
  const tracker = await scanTracking(workspace);
  const isInScope = ({ derived, source }: { derived: string; source: string }) =>
    isWithin(derived, place) || isWithin(source, place);
  const components = tracker.upstreamFirst();
  const statuses = components.flat().flatMap((path) => tracker.statuses.get(path) ?? []);
  const all = statuses.flatMap(distinctSources).filter(isInScope);
  const having = (...states: string[]) => all.filter(({ state }) => states.includes(state));
  const isAtRisk = ({ source, derived }: Relationship) =>
    (tracker.statuses.get(source)?.state ?? "fresh") !== "fresh" &&
    tracker.statuses.get(derived)?.state === "stale-upstream";
  const { repairs } = await planRepairs(workspace, tracker);
  const movedTo = new Map(repairs.map(({ from, to }) => [from, to]));
  const stale = [];
  for (const one of having("stale")) {
    const { summary, isCosmetic, daysStale, daysSinceConfirmed, before } = await whatChanged(workspace, one);
    stale.push({
      ...pairOf(one),
      status: "stale",
      source_checksum_stored: shortChecksum(one.stored ?? ""),
      source_checksum_current: shortChecksum(one.current ?? ""),
      days_stale: daysStale,
      days_since_confirmed: daysSinceConfirmed,
      source_changes: summary,
      earlier_text_kept: before !== undefined,
      cosmetic: isCosmetic,
    });
  }
  const malformed: (Problem & Partial<ReturnType<typeof pairOf>>)[] = [
    ...having("malformed").map((one) => ({
      ...pairOf(one),
      file: one.carrier === "manifest" ? MANIFEST : one.derived,
      line: one.line,
      message: one.fault ?? "",
    })),
    ...tracker.manifest.problems,
  ];
  const ambiguous = [];
  for (const { of, ...problem } of doubtsIn(statuses).filter((doubt) => isInScope(doubt.of))) {
    workspace.report(problem);
    if (of.state === "fresh" && (await hasEditedTwin(workspace, of)))
      ambiguous.push({ ...pairOf(of), status: "ambiguous", rivals: of.rivals });
  }
  const result = {
    fresh: having("fresh")
      .filter((one) => !isAtRisk(one))
      .map((one) => ({ ...pairOf(one), status: "fresh" })),
    stale,
    stale_upstream: having("fresh")
      .filter(isAtRisk)
      .map((one) => ({
        ...pairOf(one),
        status: "stale-upstream",
        path: [...riskPath((path) => tracker.statuses.get(path), one.source), one.derived],
      })),
    missing: [
      ...having("source-missing", "anchor-missing").map((one) => ({
        ...pairOf(one),
        status: one.state,
        moved_to: movedTo.get(sourceKey(one)),
      })),
      ...absentDerived(tracker)
        .map(({ derived, entry }) => ({
          derived,
          source: entry.target,
          carrier: "manifest",
          status: "derived-missing",
          moved_to: movedTo.get(derived),
        }))
        .filter(isInScope),
    ],
    unconfirmed: having("unconfirmed").map((one) => ({ ...pairOf(one), status: "unconfirmed" })),
    ambiguous,
    malformed,
    unreciprocated: unreciprocated(tracker).filter(isInScope),
    cycles: components.filter(
      (notes) => tracker.statuses.get(notes[0] ?? "")?.inCycle && notes.some((note) => isWithin(note, place)),
    ),
  };
  const wrong = having("malformed").find(({ stored }) => stored && !isChecksum(stored));
  const isEmpty = Object.values(result).every((list) => list.length === 0);
  const error = wrong
    ? {
        code: "CHECKSUM_MISMATCH",
        message: `${wrong.derived}: ${wrong.fault}`,
        suggestion: "Review the note, then mark it fresh with `wellspring refresh`.",
      }
    : isEmpty
      ? {
          code: "NO_METADATA",
          message: `Nothing is tracked${place && ` at ${place}`}.`,
          suggestion: "Find pairs with `wellspring analyze`, or record one with `wellspring establish`.",
        }
      : undefined;
  return { result, scanned, tracked: all.length, error };
}

export type Validation = Awaited<ReturnType<typeof validate>>;
