import { localDay, localTime, readDate } from "../../language/dates";
import { textsOf } from "../../markdown/frontmatter";
import { escapedText } from "../../markdown/inline";
import { linkTo, linksIn } from "../../markdown/links";
import { wordsOf } from "../../language/tokens";
import { unique } from "../../lists/grouping";
import { isNote, noteName, withoutExtension } from "../../vault/paths";
import { isOrdered } from "../../statements/part";
import { isTask, type Statement } from "../../statements/statement";
import type { ArrangedSection } from "../arrange/arrange";
import type { Carried } from "../arrange/carry";
import type { Piece } from "../arrange/piece";
import type { Aside } from "../arrange/places";
import { renderPiece } from "./blocks";
import { asidesIn, headerOf } from "./callouts";
import { ANOTHER_VERSION } from "../../workspace/folds";
import { headingOf, relinkedHeading } from "./headings";
import { renderCarried } from "./sections";
import { textOf, type Style } from "./style";

// Basic Memory reads `- [category] text #tag (context)` and `- relation [[Target]]`, and passes over callouts.

const CATEGORIES: readonly (readonly [string, RegExp])[] = [
  ["question", /[?？]\W*$/],
  ["decision", /\b(decided|chose|decision|agreed)\b/i],
  ["requirement", /\b(must|required?|requires|shall|never)\b|必须/i],
  ["problem", /\b(bug|fails?|failed|broken|problem|symptom)\b/i],
];
const ASIDE_CATEGORIES = { supersede: "superseded", fold: "variant", open: "conflict", doubt: "conflict" } as const;

/** Line breaks stay where joining would turn angle brackets into a link or a tag, or run list items together. */
const oneLine = (text: string): string =>
  text.replace(/\s*\n\s*/g, /<[^>]*\n|\n\s*([-+*]|\d+[.)]) /.test(text) ? "\n  " : " ");

const slugOf = (text: string): string => wordsOf(text).join("-");

/** Its parser rejects a whole note whose `created` or `modified` is no ISO date. */
export function withIsoDates(properties: Readonly<Record<string, unknown>>): Record<string, unknown> {
  const entries = Object.entries(properties).map(([key, value]): [string, unknown] => {
    if (!/^(?:created|modified)$/.test(key) || value === undefined) return [key, value];
    const date = readDate(textsOf(value)[0] ?? "");
    return typeof date === "object"
      ? [key, date.hasTime ? localTime(date.time) : localDay(date.time)]
      : [`${key}_as_written`, value];
  });
  return Object.fromEntries(entries);
}

export const basicMemoryProperties = (path: string, title: string, tags: unknown) => ({
  type: "note",
  tags: tags ?? [slugOf(title) || "consolidated"],
  permalink: withoutExtension(path).split("/").map(slugOf).join("/"),
  format: "basic-memory",
});

class Observations {
  constructor(
    private readonly style: Style,
    private readonly tag: string,
  ) {}

  observed(category: string, text: string, file: string, tag = ""): string {
    return `- [${category}] ${oneLine(text)}${tag && ` #${tag}`} (${escapedText(noteName(file)).replace(/[()]/g, "")})`;
  }

  linesOf(piece: Piece, category: string, indent: string): string[] {
    const { part, entries, children, blockId } = piece;
    const indented = (lines: readonly string[]) => lines.map((line) => (line.startsWith("\n") ? line : indent + line));
    if (piece.pointsTo) return [`\n${renderPiece(piece, this.style)}\n`];
    if (part.kind === "paragraph" || part.kind === "quote") {
      // A line must end with its source, so the id stands beneath it.
      const id = blockId ? `\n\n${indent}  ^${this.style.blockId(blockId)}\n` : "";
      const own = entries.flatMap((entry, at) => [
        this.said(entry.shown, CATEGORIES.find(([, pattern]) => pattern.test(entry.shown.text))?.[0] ?? category) +
          (at === entries.length - 1 ? id : ""),
        ...this.style.places.asidesOf(entry).flatMap((aside) => this.other(aside, "  ")),
      ]);
      return [...indented(own), ...children.flatMap((child) => this.linesOf(child, "quote", indent))];
    }
    const hasHead = children[0]?.part.kind === "paragraph";
    if (part.kind === "item")
      return children.flatMap((child, at) => this.linesOf(child, category, indent + (at > 0 && hasHead ? "  " : "")));
    if (part.kind === "list")
      return children.flatMap((item) => this.linesOf(item, isOrdered(part) ? "step" : category, indent));
    // Code, math and tables are no observations. They stay as they are, with any other version after them.
    return [
      block(renderPiece(piece, this.style)),
      ...asidesIn(piece, this.style).flatMap((aside) => this.other(aside, "")),
    ];
  }

  private said(statement: Statement, category: string): string {
    const text = textOf(statement, this.style);
    if (isTask(statement)) return `- ${oneLine(text)}`;
    if (statement.form !== "title") return this.observed(category, text, statement.file, this.tag);
    const [, kind = "", title = ""] = /\[!([^\]]+)\][-+]?(.*)/.exec(text) ?? [];
    return this.observed(kind, title.trim() || kind, statement.file);
  }

  private other({ statement, decision }: Aside, indent: string): string[] {
    const { form, file } = statement;
    const category = ASIDE_CATEGORIES[decision.action];
    if (form === "prose" || form === "title") return [indent + this.said(statement, category)];
    const header = form === "row" ? `${headerOf(statement, this.style)}\n` : "";
    return [this.observed(category, ANOTHER_VERSION, file), block(header + textOf(statement, this.style))];
  }
}

const block = (text: string): string => `\n${/^(\t| {4})/.test(text) ? "<!-- -->\n\n" : ""}${text}\n`;

/** The blocks of the note beneath its title. */
export function basicMemoryBlocks(
  sections: readonly ArrangedSection[],
  carried: readonly Carried[],
  style: Style,
): string[] {
  const blocks = sections.flatMap((section, at) => {
    const { planned, headings, children } = section;
    const slug = slugOf(planned.heading).slice(0, 40);
    const observations = new Observations(style, /\D/.test(slug) ? slug : "");
    const topics = headings
      .filter(({ block: { heading } }) => heading?.text && heading.text !== planned.heading)
      .map((heading) => observations.observed("topic", relinkedHeading(heading, style), heading.source.path));
    const lines = [...topics, ...children.flatMap((piece) => observations.linesOf(piece, "fact", ""))];
    return [
      at === 0 ? "" : `${"#".repeat(planned.level)} ${headingOf(section, style)}`,
      lines.join("\n").replace(/^\n|\n$/g, ""),
      ...carried.filter((one) => one.section === planned).map((one) => renderCarried(one, style)),
    ];
  });
  const linked = unique(
    linksIn(blocks.join("\n\n"))
      .filter(({ path, embed, style: form }) => form === "wiki" && path && !embed)
      .map(({ path }) => path),
  );
  const own = style.sources.map(({ path }) => style.credits.link(path));
  const related = linked
    .filter((path) => isNote(path) || !/\.\w{2,4}$/.test(path))
    .map((path) => linkTo(path))
    .filter((link) => !own.includes(link));
  const relations = [...own.map((link) => `- consolidates ${link}`), ...related.map((link) => `- relates_to ${link}`)];
  return [...blocks, "## Relations", relations.join("\n")];
}
