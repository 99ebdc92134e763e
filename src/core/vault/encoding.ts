export type Encoding = "utf-8" | "utf-16le" | "utf-16be";

const strictDecoder = (encoding: Encoding) => new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
const utf8 = strictDecoder("utf-8");

export function encodingOf(bytes: Uint8Array): Encoding {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  return bytes[0] === 0xfe && bytes[1] === 0xff ? "utf-16be" : "utf-8";
}

/** Keeps a byte-order mark and never guesses, so that `encode` gives the same bytes back. */
export function decode(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  let text: string;
  try {
    text = (encoding === "utf-8" ? utf8 : strictDecoder(encoding)).decode(bytes);
  } catch {
    throw new Error(`is not valid ${encoding.toUpperCase()}, perhaps a legacy code page. Save it as UTF-8.`);
  }
  if (text.includes("\0")) {
    throw new Error("holds NUL bytes: it is binary, or UTF-16 without a byte-order mark. Save it as UTF-8.");
  }
  // Read as one long line, its properties would count as prose.
  if (!text.includes("\n") && /\r./.test(text)) {
    throw new Error("ends its lines with CR alone, as old Macs did. Save it with LF or CRLF.");
  }
  return text;
}

export function encode(text: string, encoding: Encoding = "utf-8"): Uint8Array {
  if (encoding === "utf-8") return new TextEncoder().encode(text);
  const view = new DataView(new ArrayBuffer(text.length * 2));
  for (let at = 0; at < text.length; at++) view.setUint16(at * 2, text.charCodeAt(at), encoding === "utf-16le");
  return new Uint8Array(view.buffer);
}

export const withoutBom = (text: string): string => (text.startsWith("\uFEFF") ? text.slice(1) : text);
export const lineEndOf = (text: string): string => (text[text.indexOf("\n") - 1] === "\r" ? "\r\n" : "\n");

/** The text with LF line ends and no byte-order mark. */
export const plainText = (text: string): string => withoutBom(text).replaceAll("\r\n", "\n");

export const sameBytes = (a: Uint8Array, b: Uint8Array): boolean =>
  a.length === b.length && a.every((byte, at) => byte === b[at]);
