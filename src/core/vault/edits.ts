/** One change to one file. `before: null` creates it, and `after: null` deletes it. */
export interface Edit {
  readonly path: string;
  readonly before: string | null;
  readonly after: string | null;
  /** Send a deleted file to the trash. A file that is only moving is removed instead. */
  readonly trash?: boolean;
}

/** Everything that one request would do. Previews, dry runs, writing and undo all start from this. */
export interface Change {
  readonly label: string;
  readonly edits: readonly Edit[];
  /** Texts that the edits were computed from, by path. If one differs by the time of writing, nothing is written. */
  readonly basis?: Readonly<Record<string, string>>;
  /** It only writes a report, which Undo passes over on its way to the user's last change. */
  readonly isReport?: boolean;
  /** Texts to keep in `.wellspring/texts`, by key, for later diffs and merges. */
  readonly keep?: Readonly<Record<string, string>>;
}

/** A replacement of the characters from `start` up to `end`. */
export interface Splice {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** Of two splices that overlap, the one that starts first applies. */
export function applySplices(text: string, splices: readonly Splice[]): string {
  let result = "";
  let at = 0;
  for (const splice of [...splices].sort((a, b) => a.start - b.start || a.end - b.end)) {
    if (splice.start < at) continue;
    result += text.slice(at, splice.start) + splice.text;
    at = splice.end;
  }
  return result + text.slice(at);
}
