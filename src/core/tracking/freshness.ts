import type { Carrier } from "../settings/settings";
import { groupBy } from "../lists/grouping";
import { pathFault } from "../vault/paths";
import type { Declaration } from "./carriers/declaration";
import { isChecksum, matches, shortChecksum, type Checksum } from "./checksum";

/** What was found where a declaration points. */
export type Found =
  | { readonly path: string; readonly current: Checksum; readonly isRepeated?: boolean }
  | {
      readonly path: string;
      readonly state: "source-missing" | "anchor-missing" | "malformed";
      readonly fault?: string;
    };

/** What a source's text says about one note derived from it. */
export interface Relationship {
  readonly derived: string;
  /** The source's path, or the name as written if it is missing. */
  readonly source: string;
  readonly anchor: string;
  readonly state: "fresh" | "stale" | "source-missing" | "anchor-missing" | "malformed" | "unconfirmed";
  readonly carrier: Carrier;
  readonly index: number;
  readonly line: number;
  readonly stored?: string;
  readonly current?: Checksum;
  readonly derivedAt?: string;
  readonly fault?: string;
  /** The other files that its link could mean. */
  readonly rivals?: readonly string[];
  /** The source has this heading more than once. */
  readonly isRepeated?: boolean;
  /** The source has joined a map's scope, and is recorded nowhere yet. */
  readonly isNew?: boolean;
}

/** Why a relationship may be about another text than was meant. */
export function doubtOf({ source, anchor, rivals, isRepeated }: Relationship): string | undefined {
  if (rivals)
    return `its link to ${source} could also mean ${rivals.slice(0, 3).join(" or ")}. Choose its source again.`;
  return isRepeated ? `${source} has the heading ${anchor} more than once, and only the first is tracked.` : undefined;
}

export function faultOf({ fault, carrier, target }: Declaration): string | undefined {
  const wrong = carrier === "properties" ? undefined : pathFault(target);
  return fault ?? (wrong && `The source's path ${wrong}.`);
}

export function relationshipOf(
  derived: string,
  declaration: Declaration,
  found: Found,
  stored: string | undefined,
): Relationship {
  const { anchor, carrier, index, line, derivedAt } = declaration;
  const isRepeated = "current" in found && found.isRepeated;
  const base = {
    derived,
    source: found.path,
    anchor,
    carrier,
    index,
    line,
    stored,
    derivedAt,
    ...(isRepeated && { isRepeated }),
  };
  if ("state" in found) return { ...base, state: found.state, fault: found.fault };
  const { current } = found;
  if (declaration.isNew) return { ...base, current, stored: undefined, state: "stale", isNew: true };
  if (!stored) return { ...base, current, state: "unconfirmed" };
  if (!isChecksum(stored)) {
    return {
      ...base,
      current,
      state: "malformed",
      fault: `The stored checksum ${JSON.stringify(stored)} is not 8 to 64 hex digits.`,
    };
  }
  return { ...base, current, state: matches(current, stored) ? "fresh" : "stale" };
}

/**
 * Gives each source in properties its checksum. People reorder and delete items in either list, so a checksum goes
 * first to the source whose text it matches, then by position, and what is left goes in order.
 */
export function pairChecksums(
  currents: readonly (Checksum | undefined)[],
  stored: readonly string[],
): (string | undefined)[] {
  const free = new Map(stored.entries());
  const paired: (string | undefined)[] = currents.map(() => undefined);
  const assign = (choose: (current: Checksum | undefined, index: number) => number | undefined) =>
    currents.forEach((current, index) => {
      const at = paired[index] === undefined ? choose(current, index) : undefined;
      if (at === undefined || !free.has(at)) return;
      paired[index] = free.get(at);
      free.delete(at);
    });
  assign((current, index) => (current && matches(current, stored[index] ?? "") ? index : undefined));
  const inPlace = free.size;
  const byPrefix = groupBy([...free], ([, value]) => shortChecksum(value));
  assign(
    (current = "") =>
      byPrefix.get(shortChecksum(current))?.find(([at, value]) => free.has(at) && matches(current, value))?.[0],
  );
  if (free.size === inPlace) assign((_, index) => index);
  assign(() => free.keys().next().value);
  return paired.map((value) => value || undefined);
}
