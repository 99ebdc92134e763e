import { distinctSources, type State } from "../core/tracking/states";
import type { Services } from "./services";

// Other people's templates and queries call this, so it only ever grows. Paths start at the vault's root.

export interface NoteState {
  readonly path: string;
  readonly state: State | "untracked";
  readonly sources: readonly { readonly path: string; readonly anchor: string; readonly state: State }[];
  readonly openConflicts: number;
}

export interface AffectedLine {
  /** From 1. */
  readonly line: number;
  readonly text: string;
  readonly source: string;
  readonly before: string;
  readonly after: string | null;
  readonly fix: string | null;
}

export interface NearNote {
  readonly file: string;
  readonly kind: string;
  readonly reason: string;
  readonly passages: readonly { readonly relation: string; readonly line: number; readonly text: string }[];
}

/** `app.plugins.plugins.wellspring.api`. It reads, and never writes to a note or calls a model. */
export interface WellspringApi {
  readonly version: 1;
  /** Resolves once every tracked note has been checked. */
  ready(): Promise<void>;
  stateOf(path: string): NoteState;
  /** The tracked notes that are not fresh. */
  stale(): NoteState[];
  /** The notes that are made from one. */
  dependantsOf(path: string): string[];
  impact(path: string): Promise<AffectedLine[]>;
  related(path: string): Promise<NearNote[]>;
  /** The passages that bear on a query, as Markdown. */
  context(query: string, maxTokens?: number): Promise<string>;
  /** Calls back when any state changes. Gives the function that ends that. */
  onChange(listener: () => void): () => void;
}

export function apiOf({ board, conflicts, engine, watcher }: Services): WellspringApi {
  const unasked = { isUnasked: true };
  const stateOf = (path: string): NoteState => {
    const status = board.statuses.get(path);
    const sources = distinctSources(status ?? { sources: [] }).map(({ source, anchor, state }) => ({
      path: source,
      anchor,
      state,
    }));
    return { path, state: status?.state ?? "untracked", sources, openConflicts: conflicts.notes.get(path)?.count ?? 0 };
  };
  const onChange = (listener: () => void) => {
    let isLive = false;
    // A caller's fault must not stop the badges.
    const stops = [board, conflicts].map((store) =>
      store.subscribe(() => void (isLive && window.setTimeout(listener))),
    );
    isLive = true;
    return () => stops.forEach((stop) => stop());
  };
  return {
    version: 1,
    async ready() {
      if (!board.isReady)
        await new Promise<void>((resolve) => {
          const stop = onChange(() => board.isReady && (stop(), resolve()));
        });
      await watcher.settled();
    },
    stateOf,
    stale: () => [...board.attention.keys()].sort().map(stateOf),
    dependantsOf: (path) => board.dependantsOf(path),
    impact: async (path) => [...(await engine.run("impact", [path], unasked)).affected],
    related: async (path) => (await engine.run("related", [path], unasked)).notes,
    context: async (query, maxTokens) => (await engine.run("packedContext", [query, { maxTokens }], unasked)).prompt,
    onChange,
  };
}
