import { createServer, type IncomingHttpHeaders } from "node:http";
import type { AddressInfo } from "node:net";

export interface ModelRequest {
  path: string;
  headers: IncomingHttpHeaders;
  body: { model?: string; input?: string[]; messages?: { role: string; content: string }[] };
}

export interface ModelAnswer {
  status?: number;
  headers?: Record<string, string>;
  /** A string is sent as it is, and anything else as JSON. */
  body?: unknown;
  delayMs?: number;
}

export const DEFAULT_REPLY = "This is the model's reply.";
const DIMENSIONS = 64;

/** The `body` of an answer. */
export const chatReply = (content: string, finishReason = "stop") => ({
  choices: [{ index: 0, message: { role: "assistant", content }, finish_reason: finishReason }],
});

export const embeddingReply = (vectors: readonly (readonly number[])[]) => ({
  data: vectors.map((embedding, index) => ({ index, embedding })),
});

/** Texts with the same words get the same vector. */
export function wordVector(text: string): number[] {
  const vector = new Array<number>(DIMENSIONS).fill(0.01);
  for (const word of text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []) {
    const hash = [...word].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) % 65_521, 7);
    vector[hash % DIMENSIONS]! += hash & DIMENSIONS ? 1 : -1;
  }
  return vector;
}

function usualAnswer({ path, body }: ModelRequest): ModelAnswer {
  if (path === "/v1/chat/completions") return { body: chatReply(DEFAULT_REPLY) };
  if (path === "/v1/embeddings") return { body: embeddingReply((body.input ?? []).map(wordVector)) };
  return { status: 404, body: { error: { message: "No such route." } } };
}

/** An OpenAI-compatible server on a free loopback port. What `answer` leaves out is answered as usual. */
export async function startModelServer(answer?: (request: ModelRequest) => ModelAnswer | undefined) {
  const requests: ModelRequest[] = [];
  const server = createServer(async (incoming, response) => {
    response.setHeader("Access-Control-Allow-Origin", "*");
    response.setHeader("Access-Control-Allow-Headers", "Authorization, Content-Type");
    response.setHeader("Access-Control-Allow-Private-Network", "true");
    response.setHeader("Access-Control-Expose-Headers", "Retry-After");
    if (incoming.method === "OPTIONS") return void response.writeHead(204).end();
    let text = "";
    for await (const chunk of incoming.setEncoding("utf8")) text += chunk;
    const request = { path: incoming.url ?? "", headers: incoming.headers, body: JSON.parse(text || "{}") };
    requests.push(request);
    const { status = 200, headers, body, delayMs = 0 } = { ...usualAnswer(request), ...answer?.(request) };
    const timer = setTimeout(() => {
      response.writeHead(status, { "Content-Type": "application/json", ...headers });
      response.end(typeof body === "string" ? body : JSON.stringify(body));
    }, delayMs);
    response.on("close", () => clearTimeout(timer));
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  return {
    endpoint: `http://127.0.0.1:${(server.address() as AddressInfo).port}/v1`,
    requests,
    close: () =>
      new Promise<void>((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
}
