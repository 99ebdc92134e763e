import { secretsIn } from "../language/secrets";
import { messageOf } from "../vault/problem";
import type { Model } from "../workspace/model";
import type { Workspace } from "../workspace/workspace";
import { EmbeddingCache, keyOf, packed, unpacked } from "./embedding-cache";
import { BATCH_SIZE, withinInputLimit } from "./input-limit";
import { failure } from "./replies";

/** False for a text that must stay on the device, such as one that holds a key or a password. */
export const isSendable = (text: string): boolean => secretsIn(text).length === 0;

export const tellOfModel = (workspace: Workspace, message: string): void =>
  workspace.report({ file: "The model", message });

/** For vectors of length 1. An empty vector is like no other. */
export function cosine(a: Float32Array, b: Float32Array): number {
  if (a.length !== b.length) return 0;
  let total = 0;
  for (let at = 0; at < a.length; at++) total += a[at]! * b[at]!;
  return Math.max(-1, Math.min(1, total));
}

async function vectorsByKey(workspace: Workspace, model: Model, inputs: ReadonlyMap<string, string>) {
  const cache = new EmbeddingCache(workspace.files, model.embeddingModel);
  const cached = await cache.find(inputs.keys());
  const fresh = new Map<string, Int8Array>();
  const ask = async (keys: readonly string[]) => {
    for (let done = 0; done < keys.length; done += BATCH_SIZE) {
      workspace.progress("Asking the model", done, keys.length);
      const batch = keys.slice(done, done + BATCH_SIZE);
      const vectors = await model.embed(batch.map((key) => inputs.get(key)!));
      if (vectors.length !== batch.length) throw failure("The model's embeddings were malformed.");
      batch.forEach((key, at) => fresh.set(key, packed(vectors[at]!)));
    }
  };
  const sizesIn = (vectors: Map<string, Int8Array>) => new Set([...vectors.values()].map(({ length }) => length));
  try {
    await ask([...inputs.keys()].filter((key) => !cached.has(key)));
    // Sizes differ once another model has taken over the name.
    if (sizesIn(new Map([...cached, ...fresh])).size > 1) await ask([...cached.keys()]);
  } finally {
    // What was paid for before a failure need not be asked for again.
    await cache.keep(fresh);
  }
  if (sizesIn(fresh).size > 1) throw failure("The model's embeddings were malformed.");
  return new Map([...cached, ...fresh]);
}

/**
 * One vector for each text; an empty one for a text that is blank or may not be sent.
 * Undefined without an embedding model, and after a failure, which is reported.
 */
export async function embeddingsOf(
  workspace: Workspace,
  texts: readonly string[],
): Promise<Float32Array[] | undefined> {
  const { model } = workspace;
  if (!model?.embeddingModel) return undefined;
  try {
    const inputs = new Map<string, string>();
    const keys = texts.map((text) => {
      const input = withinInputLimit(text.replaceAll("\r\n", "\n").trim());
      if (!input) return "";
      // The whole text is judged, since the cut may fall inside a key.
      if (!isSendable(text)) {
        tellOfModel(workspace, "Text that seems to hold a key or a password was not sent.");
        return "";
      }
      const key = keyOf(input);
      inputs.set(key, input);
      return key;
    });
    const vectors = await vectorsByKey(workspace, model, inputs);
    // Fresh vectors are packed too, so that a second run gives the result of the first.
    return keys.map((key) => unpacked(vectors.get(key) ?? new Int8Array()));
  } catch (error) {
    tellOfModel(workspace, `${messageOf(error)} The offline result stands.`);
    return undefined;
  }
}

/** Each text's cosine with the query, in the order given. A text that was not sent gets the median. */
export async function rerankByMeaning(
  workspace: Workspace,
  query: string,
  texts: readonly string[],
): Promise<number[] | undefined> {
  if (texts.length === 0) return undefined;
  // Without the query's vector, there is no reason to send the texts.
  const all = query.trim() && isSendable(query) ? [query, ...texts] : [query];
  const [asked, ...vectors] = (await embeddingsOf(workspace, all)) ?? [];
  if (!asked?.length) return undefined;
  const scores = vectors.map((vector) => (vector.length > 0 ? cosine(asked, vector) : undefined));
  const known = scores.filter((score) => score !== undefined).sort((a, b) => a - b);
  return scores.map((score) => score ?? known[known.length >> 1] ?? 0);
}
