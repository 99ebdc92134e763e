export interface Message {
  readonly role: "system" | "user" | "assistant";
  readonly content: string;
}

/** The port to a language model. A workspace has one only if the user has turned it on. Calls throw an error fit to show. */
export interface Model {
  /** Empty if none is set. */
  readonly chatModel: string;
  readonly embeddingModel: string;
  /** The whole reply. One that was cut off is an error. */
  chat(messages: readonly Message[]): Promise<string>;
  /** One vector of length 1 for each text, in order. */
  embed(texts: readonly string[]): Promise<Float32Array[]>;
}
