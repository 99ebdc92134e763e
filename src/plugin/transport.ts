import { requestUrl } from "obsidian";
import type { Transport } from "../core/models/client";

/** The plugin's only way onto the network. */
export const transport: Transport = {
  // requestUrl cannot be aborted, so a reply that comes too late is ignored.
  post: ({ url, headers, body, timeoutMs }) =>
    new Promise((resolve, reject) => {
      const timer = window.setTimeout(() => reject(new Error("The request timed out.")), timeoutMs);
      void requestUrl({ url, method: "POST", headers, body, throw: false })
        .then(
          (response) => resolve({ status: response.status, headers: response.headers, text: response.text }),
          reject,
        )
        .finally(() => window.clearTimeout(timer));
    }),
  wait: (ms) => new Promise((resolve) => window.setTimeout(resolve, ms)),
};
