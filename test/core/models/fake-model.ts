import type { Message } from "../../../src/core/workspace/model";
import { wordVector } from "../../model-server";

/** A model in memory that records what it is sent. */
export class FakeModel {
  chatModel = "talker";
  embeddingModel = "embedder";
  readonly chats: (readonly Message[])[] = [];
  readonly embedded: string[] = [];
  vectorOf: (text: string) => number[] = wordVector;

  constructor(private readonly reply: string | Error = "") {}

  async chat(messages: readonly Message[]) {
    this.chats.push(messages);
    if (this.reply instanceof Error) throw this.reply;
    return this.reply;
  }

  async embed(texts: readonly string[]) {
    this.embedded.push(...texts);
    return texts
      .map(this.vectorOf)
      .map((values) => Float32Array.from(values, (value) => value / Math.hypot(...values)));
  }
}

export function fail(): never {
  throw new Error("It broke.");
}
