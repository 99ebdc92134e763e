import type { Passage } from "../context/gathered";
import type { Conventions } from "../knowledge/conventions";
import type { Graph } from "../knowledge/graph/graph";
import type { MapDraft } from "../knowledge/maps/map";
import type { Outline } from "../knowledge/outline/outline";
import type { ArtifactType } from "../settings/workflows";
import type { Scope } from "../tracking/scope";
import type { Change } from "../vault/edits";
import type { Workspace } from "../workspace/workspace";
import type { Features } from "./features";

/** What skills hand to one another. */
export interface Products {
  readonly outline?: Outline;
  readonly graph?: Graph;
  readonly document?: MapDraft;
}

export interface Job {
  readonly workspace: Workspace;
  readonly request: string;
  /** See `Subject`. */
  readonly wording: string;
  readonly isExplicit?: boolean;
  readonly features: Features;
  /** Unset if the request names nothing. */
  readonly scope?: Scope;
  /** The notes in the scope, or in the vault. Throws if there are none. */
  notes(): Promise<string[]>;
  conventions(): Promise<Conventions>;
  readonly inputs: Products;
  /** Zero at first. A retry takes in less certain names. */
  readonly attempt: number;
}

export interface Result extends Products {
  /** What was found, for people. */
  readonly lines: readonly string[];
  /** The same as passages, where it answers a question. */
  readonly passages?: readonly Passage[];
  /** The same for programs, if no product holds it. */
  readonly data?: unknown;
  /** The plugin's view in which the user takes it from here. */
  readonly view?: { readonly name: string; readonly state: object };
  /** What it would write. Nothing is written before the user has seen it. */
  readonly change?: () => Promise<Change>;
}

export interface Check {
  readonly name: string;
  readonly passed: boolean;
  /** What is missing and how to mend it, if it failed. */
  readonly advice: string;
}

export interface Skill {
  readonly name: string;
  readonly description: string;
  /** Patterns for `wholeWords`. An explicit one asks for this skill, and an implicit one only suggests it. */
  readonly triggers: {
    readonly explicit: readonly string[];
    readonly implicit: readonly string[];
    /** Results that only this skill makes. */
    readonly artifacts?: readonly ArtifactType[];
    /** It takes the questions that nothing else does. */
    readonly takesQuestions?: boolean;
  };
  /** It does a job of its own, so its explicit triggers outrank any workflow that it is not part of. */
  readonly standsAlone?: boolean;
  run(job: Job): Promise<Result>;
  checks(result: Result, job: Job): Check[];
}
