import { withoutProperties } from "../markdown/fence";
import type { Note } from "../markdown/note";
import { digest } from "../vault/digest";
import { plainText } from "../vault/encoding";
import { withoutLedger } from "./carriers/ledger";
import { withoutComments } from "./comment-spans";

export const TRACKING_KEYS = ["derived_from", "source_checksums", "derived_at"] as const;

/** 64 hex digits. What is stored is a prefix of at least 8. */
export type Checksum = string;

export const isChecksum = (value: string): boolean => /^[0-9a-f]{8,64}$/i.test(value);
export const shortChecksum = (checksum: string): string => checksum.slice(0, 8).toLowerCase();
export const matches = (current: Checksum, stored: string): boolean =>
  isChecksum(stored) && current.startsWith(stored.toLowerCase());

function withoutTrailingSpace(line: string): string {
  let end = line.length;
  while (line[end - 1] === " " || line[end - 1] === "\t") end--;
  return line.slice(0, end);
}

const tidied = (text: string): string =>
  withoutComments(plainText(text).split("\n").map(withoutTrailingSpace).join("\n"));

/** The text that a checksum stands for: a whole file, or the part that an anchor names. Undefined if that is gone. */
export function trackedText(source: Note, anchor = ""): string | undefined {
  if (!anchor) return withoutProperties(tidied(withoutLedger(source.text)), TRACKING_KEYS);
  const lines = source.linesOf(anchor);
  return lines && `${tidied(source.slice(lines)).trimEnd()}\n`;
}

export function checksumOf(source: Note, anchor = ""): Checksum | undefined {
  const text = trackedText(source, anchor);
  return text === undefined ? undefined : digest(text);
}
