export const requests = [];

async function send({ url, method = "GET", headers = {}, contentType, body, throw: throws = true }) {
  requests.push({ url, method, headers, body });
  const response = await fetch(url, {
    method,
    body,
    headers: { ...(contentType && { "content-type": contentType }), ...headers },
  });
  const { status } = response;
  if (throws && status >= 400) throw Object.assign(new Error(`Request failed, status ${status}`), { status });
  const arrayBuffer = await response.arrayBuffer();
  const text = new TextDecoder().decode(arrayBuffer);
  return {
    status,
    headers: Object.fromEntries(response.headers),
    arrayBuffer,
    text,
    get json() {
      return JSON.parse(text);
    },
  };
}

/** Goes through `fetch`, so unlike in Obsidian the server must send CORS headers. */
export function requestUrl(given) {
  const response = send(typeof given === "string" ? { url: given } : given);
  for (const part of ["arrayBuffer", "json", "text"]) {
    Object.defineProperty(response, part, { get: () => response.then((settled) => settled[part]) });
  }
  return response;
}

export const request = (given) => requestUrl(given).text;
