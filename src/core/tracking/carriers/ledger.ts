import { lineEndOf, plainText } from "../../vault/encoding";

// A map has a source for each note in it, too many to open with. It keeps them in a comment at its end: the same
// YAML as properties would hold, hidden from readers. Obsidian follows renames in such a comment too.

const OPENING = "%% wellspring";
const LEDGER = /(?:\r?\n)*^%% wellspring[ \t]*\r?\n((?:(?!%%).*\r?\n)*)%%[ \t]*$/m;

function find(text: string): RegExpExecArray | undefined {
  const at = text.lastIndexOf(`\n${OPENING}`);
  if (at < 0 || !/^wellspring: *["']?map/m.test(text)) return undefined;
  const from = text.slice(0, at).trimEnd().length;
  const match = LEDGER.exec(text.slice(from));
  return match ? Object.assign(match, { index: from + match.index }) : undefined;
}

/** The ledger's YAML, and how many lines stand before it. */
export function ledgerIn(text: string): { yaml: string; linesBefore: number } | undefined {
  const match = find(text);
  if (!match) return undefined;
  const linesBefore = text.slice(0, text.indexOf(OPENING, match.index)).split("\n").length;
  return { yaml: plainText(match[1]!), linesBefore };
}

export function withoutLedger(text: string): string {
  const match = find(text);
  return match ? text.slice(0, match.index) + text.slice(match.index + match[0].length) : text;
}

/** The text with this YAML as its ledger, at its end. A `%%` can only stand in a quoted string, where it is escaped. */
export function withLedger(text: string, yaml: string): string {
  if (!yaml.trim()) return withoutLedger(text);
  const ledger = `\n\n${OPENING}\n${plainText(yaml).trimEnd().replaceAll("%%", "%\\x25")}\n%%\n`;
  return withoutLedger(text).trimEnd() + ledger.replaceAll("\n", lineEndOf(text));
}
