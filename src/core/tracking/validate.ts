import { MANIFEST } from "../vault/own-files";
import { isWithin } from "../vault/paths";
import { InputError, type Problem } from "../vault/problem";
import type { Workspace } from "../workspace/workspace";
import { isChecksum, shortChecksum } from "./checksum";
import type { Relationship } from "./freshness";
import { scanTracking } from "./scan";
import { distinctSources, riskPath } from "./states";
import type { Tracker } from "./tracker";

const pairOf = ({ derived, source, anchor, carrier }: Relationship) => ({
  derived,
  source,
  ...(anchor && { anchor }),
  carrier,
});

function unreciprocated(tracker: Tracker): { source: string; derived: string }[] {
  return [...tracker.declared].flatMap(([source, { listed }]) =>
    listed
      .filter((derived) => !tracker.sourcesOf(tracker.resolver.exact(derived) ?? derived).includes(source))
      .map((derived) => ({ source, derived })),
  );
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
  const absent = [...tracker.manifest.declarations].filter(
    ([path]) => !tracker.resolver.exact(path) && isWithin(path, place),
  );
  const malformed: (Problem & Partial<ReturnType<typeof pairOf>>)[] = [
    ...having("malformed").map((one) => ({
      ...pairOf(one),
      file: one.carrier === "manifest" ? MANIFEST : one.derived,
      line: one.line,
      message: one.fault ?? "",
    })),
    ...tracker.manifest.problems,
  ];
  const result = {
    fresh: having("fresh")
      .filter((one) => !isAtRisk(one))
      .map((one) => ({ ...pairOf(one), status: "fresh" })),
    stale: having("stale").map((one) => ({
      ...pairOf(one),
      status: "stale",
      source_checksum_stored: shortChecksum(one.stored ?? ""),
      source_checksum_current: shortChecksum(one.current ?? ""),
      source_changes: [] as string[],
    })),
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
        moved_to: undefined as string | undefined,
      })),
      ...absent.flatMap(([derived, entries]) =>
        entries.map(({ target }) => ({
          derived,
          source: target,
          carrier: "manifest",
          status: "derived-missing",
          moved_to: undefined,
        })),
      ),
    ],
    unconfirmed: having("unconfirmed").map((one) => ({ ...pairOf(one), status: "unconfirmed" })),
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
