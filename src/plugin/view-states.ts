/** What each view is opened with. Obsidian saves these with the layout, so every field is optional. */
export interface ViewStates {
  sidebar: object;
  review: { path?: string };
  suggestions: { scope?: string };
  lineage: { path?: string };
  update: { path?: string; add?: string[] };
  map: { path?: string; search?: string };
  ask: object;
  duplicates: { scope?: string };
  context: { query?: string; limit?: string };
  rewrite: { path?: string; anchor?: string };
  /** `opens` is a note whose group is shown first. */
  consolidate: { scope?: string; files?: string[]; opens?: string };
  "merge-into": { files?: string[]; isPicked?: boolean };
  settle: { path?: string };
  look: object;
}

export type ViewName = keyof ViewStates;

export const viewType = (name: ViewName): string => `wellspring-${name}`;
