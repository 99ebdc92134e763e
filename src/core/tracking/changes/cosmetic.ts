import type { Block } from "../../markdown/blocks";
import { fenceOf } from "../../markdown/fence";
import { literalSpans, masked } from "../../markdown/inline";
import type { Link } from "../../markdown/links";
import { Note } from "../../markdown/note";
import { isRecord, parseYaml } from "../../markdown/yaml";
import { openLinkAt } from "../../markdown/wikilinks";
import { applySplices } from "../../vault/edits";
import { byCodePoint, isNote, noteName } from "../../vault/paths";
import type { Resolver } from "../../vault/resolver";

const endsInLink = (text: string): boolean => /\]\([^)]*$|:\/\/\S*$/.test(text) || openLinkAt(text) !== undefined;
const MODIFIED =
  /^(modified|updated|last[ _-]?(modified|updated)|date[ _-]?(modified|updated)|modified[ _-]?(at|date)|updated[ _-]?at|lastmod)$/i;

const sorted = (value: unknown): unknown =>
  isRecord(value)
    ? Object.entries(value)
        .sort(([a], [b]) => byCodePoint(a, b))
        .map(([key, inner]) => [key, sorted(inner)])
    : value;

/** A line with one spelling for each mark. Code and math inside it stay as they are. */
function evened(line: string): string {
  const visible = masked(line, literalSpans(line));
  const marks = [...visible.matchAll(/\b_+(?=[^\s_])|_+\b|\s+/g)].flatMap(({ 0: mark, index }) => {
    const isInAddress = mark[0] === "_" && endsInLink(visible.slice(Math.max(index - 300, 0), index));
    return isInAddress
      ? []
      : { start: index, end: index + mark.length, text: mark[0] === "_" ? "*".repeat(mark.length) : " " };
  });
  return applySplices(line, marks).trim();
}

/** The values as they are written. Read as numbers, 07700 would equal 7700. */
function writtenProperties(note: Note): Record<string, unknown> {
  const parsed = note.frontmatter.end > 0 ? parseYaml(fenceOf(note.text)?.yaml ?? "", true) : undefined;
  return parsed && "value" in parsed && isRecord(parsed.value) ? parsed.value : {};
}

/** Quote and list markers. A year before a full stop and a plus before an amount are text, although they open a list. */
const MARKERS = /^(?:[\s>]|[-*]\s|\+\s(?!\s*[\d\p{Sc}])|\d{1,3}[.)]\s)+/u;

/** What is left of a note when everything that a linter may change is made the same. */
function essenceOf(note: Note): string {
  const kept = Object.fromEntries(Object.entries(writtenProperties(note)).filter(([key]) => !MODIFIED.test(key)));
  const out = [note.frontmatter.broken ? note.text.slice(0, note.frontmatter.end) : JSON.stringify(sorted(kept))];
  const walk = (block: Block, depth: string) => {
    const lines = note.lines.slice(block.start, block.end);
    if (block.children.length > 0) {
      const mark =
        block.kind === "quote" ? ">" : block.kind === "item" ? (/^[\s>]*\d/.test(lines[0] ?? "") ? "1" : "-") : "";
      for (const child of block.children) walk(child, depth + mark);
    } else if (block.heading) out.push(`${depth}#${block.heading.level} ${evened(block.heading.text)}`);
    else if (block.kind === "rule") out.push("---");
    else if (block.kind === "code" || block.kind === "math") out.push(...lines);
    else {
      const own = lines.map((line) => evened(depth ? line.replace(MARKERS, "") : line));
      const rows = block.kind === "table" ? own.map((row, at) => (at === 1 ? "" : row.replace(/ ?\| ?/g, "|"))) : own;
      for (const row of rows) if (row) out.push(`${depth} ${row}`);
    }
  };
  for (const block of note.blocks) walk(block, "");
  return out.join("\n");
}

/**
 * Whether an edit is only what a linter or a rename does. If so, gives the renames that links followed.
 * A link has followed a rename if its old name leads nowhere now, and its new one leads to a note that the text did not name.
 */
export function cosmeticChange(before: Note, after: Note, resolver: Resolver): { renames: string[] } | undefined {
  if (!isNote(after.path) || before.links.length !== after.links.length) return undefined;
  const leadsTo = ({ path }: Link) => resolver.resolve(path, after.path);
  const known = new Set(before.links.map(leadsTo));
  const renames = new Map<string, string>();
  const followed = before.links.flatMap((old, at) => {
    const now = after.links[at];
    if (!now || old.path === now.path || old.anchor !== now.anchor || !leadsTo(now)) return [];
    const isRespelled = leadsTo(old) === leadsTo(now) || noteName(old.path) === noteName(now.path);
    if (!isRespelled && (leadsTo(old) || known.has(leadsTo(now)))) return [];
    if (!isRespelled) renames.set(noteName(old.path), noteName(now.path));
    const whole = old.label === noteName(old.path) || (old.label === undefined && now.label === noteName(now.path));
    const [from, to] = whole && now.label === noteName(now.path) ? [old, now] : [old.target, now.target];
    return { start: from.start, end: from.end, text: after.text.slice(to.start, to.end) };
  });
  if (essenceOf(new Note(after.path, applySplices(before.text, followed))) !== essenceOf(after)) return undefined;
  return { renames: [...renames].map(([from, to]) => `${from} → ${to}`) };
}
