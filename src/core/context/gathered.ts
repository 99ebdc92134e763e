import type { Message } from "../workspace/model";

/** A stretch of one note, as a model will read it. */
export interface Passage {
  /** The same from one query to the next, so that a switch keeps its meaning. */
  readonly id: string;
  readonly file: string;
  readonly heading: string;
  /** From 1. */
  readonly line: number;
  /** A link to its place. */
  readonly link: string;
  /** Empty where the note is only named, because another passage holds its text. */
  readonly text: string;
  readonly score: number;
  readonly stale: boolean;
}

export interface Tool {
  readonly name: string;
  readonly description: string;
  /** Its branch of the tree. */
  readonly group: string;
  readonly file?: string;
}

/** All that a query could use, best first and before any budget. Plain data, so that it can leave a worker. */
export interface Gathered {
  readonly query: string;
  readonly thread?: string;
  readonly persona?: Passage;
  readonly history: readonly Message[];
  /** How many messages of the thread come before `history`. */
  readonly earlier: number;
  readonly knowledge: readonly Passage[];
  readonly workflows: readonly Passage[];
  readonly entities: readonly Passage[];
  readonly summaries: readonly string[];
  readonly tools: readonly Tool[];
}
