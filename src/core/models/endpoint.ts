import { InputError } from "../vault/problem";

const PRIVATE_IPV4 = /^(127|10|192\.168|172\.(1[6-9]|2\d|3[01])|100\.(6[4-9]|[7-9]\d|1[01]\d|12[0-7]))\./;
const PRIVATE_IPV6 = /^\[(::1\]|f[cd][\da-f]{2}:)/;
/** Names that are reserved for one machine or one network. */
const PRIVATE_NAME = /^localhost$|\.(localhost|local|internal|home\.arpa)$/;

const isPrivate = (host: string): boolean =>
  /^[\d.]+$/.test(host) ? PRIVATE_IPV4.test(host) : PRIVATE_IPV6.test(host) || PRIVATE_NAME.test(host);

const refusal = (message: string) => new InputError(message, "BAD_ENDPOINT");

function parsed(endpoint: string): URL | undefined {
  try {
    return new URL(endpoint);
  } catch {
    return undefined;
  }
}

/** Where one kind of request goes. An error never repeats the endpoint, since a key may have been pasted into it. */
export function addressOf(endpoint: string, route: string, hasKey: boolean): string {
  if (!endpoint.trim()) throw refusal("No endpoint is set for the model.");
  const url = parsed(endpoint.trim());
  if (!url || !/^https?:$/.test(url.protocol)) throw refusal("The endpoint must start with http:// or https://.");
  if (url.username || url.password) throw refusal("The endpoint must not hold a name or a password.");
  if (hasKey && url.protocol === "http:" && !isPrivate(url.hostname))
    throw refusal("A key is sent over http:// only to this device or a private network. Use https://.");
  // People paste a bare host, or the full address of one route, as often as the base.
  const base = url.pathname.replace(/\/+$/, "").replace(/\/(chat\/completions|embeddings)$/, "") || "/v1";
  return `${url.origin}${base}/${route}${url.search}`;
}
