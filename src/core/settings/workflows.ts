export const CONTENT_TYPES = ["document", "system", "notes", "general"] as const;
export const ARTIFACT_TYPES = [
  "learning-note",
  "simple-note",
  "knowledge-base",
  "diagram",
  "summary",
  "map",
  "note",
  "graph",
  "outline",
  "none",
] as const;
export const SIGNALS = ["creates_note", "needs_extraction", "needs_decomposition"] as const;

export type ContentType = (typeof CONTENT_TYPES)[number];
export type ArtifactType = (typeof ARTIFACT_TYPES)[number];
export type Signal = (typeof SIGNALS)[number];

/** Every condition that is given must hold. A list needs one of its items, except that all `signals` are needed. */
export interface Trigger {
  readonly keywords?: readonly string[];
  readonly content_type?: readonly ContentType[];
  readonly artifact_type?: readonly ArtifactType[];
  readonly signals?: readonly Signal[];
  readonly min_complexity?: number;
}

export interface Step {
  readonly skill: string;
  /** The outputs of earlier steps that it may use. All of them by default. */
  readonly inputs?: readonly string[];
  /** The skill's name by default. */
  readonly output?: string;
}

/** Plain data. Nothing in it is ever run as code or read as a pattern. */
export interface Workflow {
  readonly description: string;
  /** Any one of them will do. */
  readonly triggers: readonly Trigger[];
  readonly steps: readonly Step[];
}
