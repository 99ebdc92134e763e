import { InputError } from "../vault/problem";

export const failure = (message: string): InputError => new InputError(message, "MODEL_FAILED");

/** What lies at a path within parsed JSON of any shape. */
export const fieldOf = (value: unknown, ...path: (string | number)[]): unknown =>
  path.reduce((at, key) => (at && typeof at === "object" ? (at as Record<string, unknown>)[key] : undefined), value);

export function jsonIn(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Reasoning models think aloud first. Some chat templates write the opening tag themselves, so it may be missing. */
function withoutThinking(content: string): string {
  let text = content.trim();
  const bare = /(^|\n)<\/think>/.exec(text);
  if (bare && !text.slice(0, bare.index).includes("<think>")) text = text.slice(bare.index + bare[0].length).trim();
  while (text.startsWith("<think>")) {
    const end = text.indexOf("</think>");
    if (end < 0) throw failure("The model's reply was cut off.");
    text = text.slice(end + "</think>".length).trim();
  }
  return text;
}

export function chatTextIn(reply: unknown): string {
  const choice = fieldOf(reply, "choices", 0);
  const [ending, message] = [fieldOf(choice, "finish_reason"), fieldOf(choice, "message")];
  if (ending === "length") throw failure("The model's reply was cut off.");
  if (ending === "content_filter" || fieldOf(message, "refusal")) throw failure("The model refused to answer.");
  const content = fieldOf(message, "content") ?? "";
  if (!message || typeof content !== "string") throw failure("The model's reply was malformed.");
  const text = withoutThinking(content);
  if (!text) throw failure("The model's reply was empty.");
  return text;
}

function unitVector(values: unknown): Float32Array | undefined {
  if (!Array.isArray(values) || !values.every((value): value is number => Number.isFinite(value))) return undefined;
  const length = Math.sqrt(values.reduce((total, value) => total + value * value, 0));
  return length > 0 && length < Infinity ? Float32Array.from(values, (value) => value / length) : undefined;
}

/** Vectors of length 1 in the order of the inputs, which need not be that of the reply. */
export function vectorsIn(reply: unknown, count: number): Float32Array[] {
  const data = fieldOf(reply, "data");
  const items: unknown[] = Array.isArray(data) && data.length === count ? data : [];
  const byIndex = new Map(items.map((item, at) => [fieldOf(item, "index") ?? at, fieldOf(item, "embedding")]));
  return Array.from({ length: count }, (_, at) => {
    const vector = unitVector(byIndex.get(at));
    if (!vector) throw failure("The model's embeddings were malformed.");
    return vector;
  });
}
