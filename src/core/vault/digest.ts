import { sha256 } from "js-sha256";

/** SHA-256 of a text's UTF-8 bytes, as 64 hex digits. */
export const digest = (text: string): string => sha256(text);

/** 53 bits in about ten characters. It tells texts apart within one note, far faster than a digest. */
export function shortHash(text: string): string {
  let [low, high] = [0x811c9dc5, text.length];
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    low = Math.imul(low ^ code, 0x01000193);
    high = Math.imul(high ^ (high >>> 15), 0x9e3779b1) + code;
  }
  return ((high >>> 11) * 2 ** 32 + (low >>> 0)).toString(36);
}
