import { messageOf } from "../vault/problem";
import { addressOf } from "./endpoint";
import { failure, fieldOf, jsonIn } from "./replies";

/** The core has neither timers nor a network, so each host supplies them. */
export interface Transport {
  /** Tells the user of a doubt about a reply that is used all the same. */
  warn?(message: string): void;
  /** Rejects on a time-out or a network failure. */
  post(request: {
    url: string;
    headers: Record<string, string>;
    body: string;
    timeoutMs: number;
  }): Promise<{ status: number; headers: Record<string, string>; text: string }>;
  wait(ms: number): Promise<void>;
}

export interface Connection {
  readonly endpoint: string;
  readonly key: string;
  readonly timeoutMs: number;
  readonly transport: Transport;
}

const RETRIES = 2;
const FIRST_WAIT_MS = 1000;
/** Someone is waiting for the result, and the offline one is ready. */
const LONGEST_WAIT_MS = 30_000;
const MAX_REPLY_LENGTH = 20_000_000;
const MAX_DETAIL_LENGTH = 200;
/** A key of which this many characters in a row are shown counts as shown. */
const KEY_PIECE = 6;
/** These come as 429 like a rate limit, but waiting does not help. */
const EXHAUSTED = /insufficient_quota|credit_balance_exhausted|(spend|usage)_limit_exceeded/;

/** Someone else's words, made fit to show. Servers echo a wrong key whole, escaped, or with its middle starred. */
function detail(text: string, key: string): string {
  const size = Math.min(KEY_PIECE, key.length);
  const pieces = key ? Array.from({ length: key.length - size + 1 }, (_, at) => key.slice(at, at + size)) : [];
  const showsKey = (word: string) => word.includes("***") || pieces.some((piece) => word.includes(piece));
  const words = text.trim().split(/\s+/, MAX_DETAIL_LENGTH);
  const shown = words.map((word) => (showsKey(word) ? "[key]" : word)).join(" ");
  return shown && ` (${shown.slice(0, MAX_DETAIL_LENGTH)})`;
}

/** OpenAI's errors are objects with a message; Ollama's own are plain strings. */
const complaintIn = (reply: unknown): string =>
  [fieldOf(reply, "error", "message"), fieldOf(reply, "error"), fieldOf(reply, "message")].find(
    (value) => typeof value === "string",
  ) ?? "";

function meaningOf(status: number): string {
  if (status === 401) return "The server wants a valid key";
  if (status === 403) return "The server refused access";
  if (status === 404) return "The server knows no such model or address";
  if (status === 429) return "The server is limiting requests";
  return status >= 500 ? "The server failed" : "The server rejected the request";
}

function waitBefore(retry: number, headers: Record<string, string>): number {
  const asked = Object.entries(headers).find(([name]) => name.toLowerCase() === "retry-after")?.[1] ?? "";
  const askedMs = /^[\d.\s]*$/.test(asked) ? Number(asked) * 1000 : Date.parse(asked) - Date.now();
  // Chance keeps devices that failed together from trying again together.
  return Math.max(askedMs || 0, Math.round(FIRST_WAIT_MS * 2 ** retry * (1 + Math.random() / 4)));
}

/** The parsed reply. A time-out is not tried again, since a local model may still be busy with the first request. */
export async function postJson(connection: Connection, route: string, payload: object): Promise<unknown> {
  const { endpoint, key, timeoutMs, transport } = connection;
  const url = addressOf(endpoint, route, key !== "");
  if (/[^!-~]/.test(key)) throw failure("The key holds a space or a character that cannot be sent.");
  const headers = { "Content-Type": "application/json", ...(key ? { Authorization: `Bearer ${key}` } : {}) };
  const body = JSON.stringify(payload);
  for (let retry = 0; ; retry++) {
    const response = await transport.post({ url, headers, body, timeoutMs }).catch((error: unknown) => {
      throw failure(`The model did not answer${detail(messageOf(error), key)}.`);
    });
    const { status, text } = response;
    if (text.length > MAX_REPLY_LENGTH) throw failure("The model's reply was too large.");
    const reply = jsonIn(text);
    const said = detail(complaintIn(reply), key);
    if (status >= 200 && status < 300) {
      if (fieldOf(reply, "error")) throw failure(`The server reported an error${said}.`);
      if (reply === undefined) throw failure(`The model's reply was ${text.trim() ? "malformed" : "empty"}.`);
      return reply;
    }
    if (status === 402 || (status === 429 && EXHAUSTED.test(text)))
      throw failure(`The account's quota is used up: HTTP ${status}${said}.`);
    const wait = waitBefore(retry, response.headers);
    if ((status !== 429 && status < 500) || retry === RETRIES || wait > LONGEST_WAIT_MS)
      throw failure(`${meaningOf(status)}: HTTP ${status}${said}.`);
    await transport.wait(wait);
  }
}
