import type { Model } from "../workspace/model";
import { BATCH_SIZE, withinInputLimit } from "./input-limit";
import { chatTextIn, failure, vectorsIn } from "./replies";
import { postJson, type Transport } from "./request";

export type { Transport } from "./request";

export interface ModelSettings {
  /** The base address of an OpenAI-compatible server, which mostly ends in `/v1`. */
  endpoint: string;
  chatModel: string;
  embeddingModel: string;
  timeoutSeconds: number;
}

const DEFAULT_TIMEOUT_SECONDS = 60;
const LONGEST_TIMEOUT_SECONDS = 3600;

const CHARACTERS_PER_TOKEN = 4;
/** No tokenizer is this much thriftier than the estimate. Short prompts fit any context. */
const [LEAST_READ, FEWEST_TOKENS] = [0.7, 2000];

/** Ollama drops what exceeds its context, 4,096 tokens by default, and only its count of tokens shows that. */
function cutShort(turns: readonly { content: string }[], reply: unknown): string | undefined {
  const read = (reply as { usage?: { prompt_tokens?: unknown } } | null)?.usage?.prompt_tokens;
  const sent = Math.round(
    turns.map(({ content }) => content.replace(/\s+/g, " ")).join("").length / CHARACTERS_PER_TOKEN,
  );
  if (typeof read !== "number" || read <= 0 || sent < FEWEST_TOKENS || read >= sent * LEAST_READ) return undefined;
  return `The model read ${read} tokens of about ${sent}, so its answer may miss part of your notes. Raise its context length (in Ollama, OLLAMA_CONTEXT_LENGTH), or send less.`;
}

/** Makes no request, and never throws: a bad setting fails the first call, so that it cannot stop offline work. */
export function createModel(settings: ModelSettings, transport: Transport, key = ""): Model {
  const [chatModel, embeddingModel] = [settings.chatModel.trim(), settings.embeddingModel.trim()];
  const seconds = settings.timeoutSeconds > 0 ? settings.timeoutSeconds : DEFAULT_TIMEOUT_SECONDS;
  const timeoutMs = Math.ceil(Math.min(seconds, LONGEST_TIMEOUT_SECONDS) * 1000);
  const connection = { endpoint: settings.endpoint, key: key.trim(), timeoutMs, transport };
  return {
    chatModel,
    embeddingModel,

    async chat(messages) {
      if (!chatModel) throw failure("No chat model is set.");
      // Models differ in which options they accept, so none is sent.
      const turns = messages.map(({ role, content }) => ({ role, content }));
      const reply = await postJson(connection, "chat/completions", {
        model: chatModel,
        messages: turns,
        stream: false,
      });
      const warning = cutShort(turns, reply);
      if (warning) transport.warn?.(warning);
      return chatTextIn(reply);
    },

    async embed(texts) {
      if (!embeddingModel) throw failure("No embedding model is set.");
      const vectors: Float32Array[] = [];
      for (let done = 0; done < texts.length; done += BATCH_SIZE) {
        // An empty input would fail its whole batch.
        const input = texts.slice(done, done + BATCH_SIZE).map((text) => withinInputLimit(text.trim()) || ".");
        const reply = await postJson(connection, "embeddings", { model: embeddingModel, input });
        vectors.push(...vectorsIn(reply, input.length));
      }
      if (vectors.some(({ length }) => length !== vectors[0]?.length))
        throw failure("The model's embeddings were malformed.");
      return vectors;
    },
  };
}

/** Tries each model that is set, with fixed words. Gives a sentence for the user, or throws one. */
export async function testConnection(model: Model): Promise<string> {
  const results: string[] = [];
  if (model.chatModel) {
    await model.chat([{ role: "user", content: "Reply with the word OK." }]);
    results.push(`${model.chatModel} answers`);
  }
  if (model.embeddingModel) {
    const [vector] = await model.embed(["A test of the connection."]);
    results.push(`${model.embeddingModel} gives embeddings of ${vector?.length} dimensions`);
  }
  if (results.length === 0) throw failure("Name a chat model or an embedding model first.");
  return `Connected: ${results.join(", and ")}.`;
}
