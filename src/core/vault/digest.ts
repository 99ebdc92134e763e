import { sha256 } from "js-sha256";

/** SHA-256 of a text's UTF-8 bytes, as 64 hex digits. */
export const digest = (text: string): string => sha256(text);
