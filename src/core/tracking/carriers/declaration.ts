import type { Carrier } from "../../settings/settings";

/** One carrier's record that a note is made from a source, as it is written. */
export interface Declaration {
  readonly carrier: Carrier;
  /** A link's path in properties, and a path from the vault's root elsewhere. */
  readonly target: string;
  readonly anchor: string;
  /** Its position among the note's declarations in that carrier. */
  readonly index: number;
  readonly line: number;
  /** Unset in properties, whose checksums stand in a list of their own. */
  readonly stored?: string;
  readonly derivedAt?: string;
  readonly fault?: string;
  /** Not written at all: it stands for a note that has joined a map's scope. */
  readonly isNew?: boolean;
}

/** What to write for one source. */
export interface SourceRecord {
  readonly target: string;
  readonly anchor: string;
  readonly checksum: string;
}

/** By a declaration's index: the fields to replace, or `null` to remove it. */
export type Revisions = ReadonlyMap<number, Partial<SourceRecord> | null>;

export interface CarrierUpdate {
  readonly revised: Revisions;
  readonly added: readonly SourceRecord[];
  /** The day to record wherever a checksum is written. */
  readonly today: string;
}

export const withAnchor = (target: string, anchor: string): string => (anchor ? `${target}#${anchor}` : target);

/** Splits `docs/C# notes.md#Setup` after the extension, since a file's name may hold `#`. */
export function splitSourcePath(written: string): { target: string; anchor: string } {
  const hash = written.search(/\.md#/i);
  return hash < 0
    ? { target: written, anchor: "" }
    : { target: written.slice(0, hash + 3), anchor: written.slice(hash + 4) };
}
