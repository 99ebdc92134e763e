import { setTimeout as wait } from "node:timers/promises";
import { createModel, type Transport } from "../core/models/client";
import { InputError } from "../core/vault/problem";
import type { Model } from "../core/workspace/model";

const transport: Transport = {
  async post({ url, headers, body, timeoutMs }) {
    // A redirect would carry the notes to a host that the user did not name.
    const response = await fetch(url, {
      method: "POST",
      headers,
      body,
      redirect: "error",
      signal: AbortSignal.timeout(timeoutMs),
    });
    return { status: response.status, headers: Object.fromEntries(response.headers), text: await response.text() };
  },
  wait: (ms) => wait(ms),
  warn: (message) => console.error(`warning: ${message}`),
};

/** The model that the environment names. No file in a vault has a say in this. */
export function modelFromEnvironment(): Model {
  const {
    WELLSPRING_MODEL_URL: endpoint,
    WELLSPRING_CHAT_MODEL: chatModel = "",
    WELLSPRING_EMBEDDING_MODEL: embeddingModel = "",
  } = process.env;
  if (!endpoint)
    throw new InputError(
      "--model needs WELLSPRING_MODEL_URL.",
      "NO_MODEL",
      "Also set WELLSPRING_CHAT_MODEL, WELLSPRING_EMBEDDING_MODEL, or both.",
    );
  const timeoutSeconds = Number(process.env.WELLSPRING_MODEL_TIMEOUT) || 120;
  return createModel(
    { endpoint, chatModel, embeddingModel, timeoutSeconds },
    transport,
    process.env.WELLSPRING_API_KEY,
  );
}
