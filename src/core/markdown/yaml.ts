import { Document, LineCounter, parseDocument } from "yaml";
import { messageOf } from "../vault/problem";
import { flawIn, MAX_ALIASES } from "./yaml-flaws";

const MAX_CHARACTERS = 8_000_000;

export interface Yaml {
  readonly document: Document.Parsed;
  readonly value: unknown;
  /** The line, from 1, of a character. */
  lineAt(offset: number): number;
}

export interface YamlFault {
  readonly line: number;
  readonly fault: string;
}

/** With `asText` every scalar is a string, as checksums need: `1e234567` is a YAML number. */
export function parseYaml(text: string, asText = false): Yaml | YamlFault {
  if (text.length > MAX_CHARACTERS) return { line: 1, fault: "it is over 8 million characters long" };
  if (/[[{]{200}/.test(text)) return { line: 1, fault: "it is nested over 200 levels deep" };
  const lineCounter = new LineCounter();
  const lineAt = (offset: number) => lineCounter.linePos(offset).line;
  try {
    const schema = asText ? "failsafe" : "core";
    const document = parseDocument(text, {
      lineCounter,
      schema,
      prettyErrors: false,
      logLevel: "silent",
      uniqueKeys: false,
    });
    const [error] = document.errors;
    if (error) return { line: lineAt(error.pos[0]), fault: error.message };
    const flaw = flawIn(document.contents);
    if (flaw) return { line: lineAt(flaw.offset), fault: flaw.fault };
    return { document, value: document.toJS({ maxAliasCount: MAX_ALIASES }), lineAt };
  } catch (error) {
    return { line: 1, fault: messageOf(error) };
  }
}

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** A string as one YAML scalar on one line, quoted unless it would plainly read back as the same string. */
export function yamlText(text: string): string {
  const isPlain = /^\p{L}[\p{L}\p{N} ._/()-]*$/u.test(text) && !/ $|^(true|false|null|yes|no|on|off|y|n)$/i.test(text);
  const escaped = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return isPlain ? text : JSON.stringify(text).replace(/[\u007f-\u009f\u2028\u2029\ufeff]/g, escaped);
}

export const propertyLines = (properties: Record<string, unknown>): string[] =>
  Object.values(properties).some((value) => value !== undefined)
    ? [new Document(properties).toString({ lineWidth: 0 }).trimEnd()]
    : [];
