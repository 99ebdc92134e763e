import { escapedText, quoted } from "../../markdown/inline";
import { inert } from "../../markdown/syntaxes";
import type { Statement } from "../../statements/statement";
import { groupBy } from "../../lists/grouping";
import { endsSentence, entriesIn, type Entry, type Piece } from "../arrange/piece";
import type { Aside } from "../arrange/places";
import type { Conflict } from "../plan/plan";
import { itemText } from "./blocks";
import { textOf, type Style } from "./style";

/** An aside, and the entry that it stands under. */
export interface Placed extends Aside {
  readonly entry: Entry;
}

export const asidesIn = (piece: Piece, { places }: Style): Placed[] =>
  entriesIn(piece).flatMap((entry) => places.asidesOf(entry).map((aside) => ({ ...aside, entry })));

export const conflictOf = ({ decision }: Aside): Conflict | undefined =>
  decision.action === "fold" ? undefined : decision.conflict;

export function headerOf({ file, context: { header = [] } }: Statement, style: Style): string {
  return style.relinked(file, `| ${header.join(" | ")} |\n|${"---|".repeat(header.length)}`, "blocks");
}

const inertText = (statement: Statement, style: Style): string =>
  statement.form === "prose" ? inert(textOf(statement, style)) : textOf(statement, style);

function standalone(statement: Statement, style: Style): string {
  const text = inertText(statement, style);
  if (statement.form === "title") return quoted(text);
  if (statement.form !== "prose" || !statement.context.list) return text;
  const line = style.sources.find(({ path }) => path === statement.file)?.note.lines[statement.lines.start] ?? "";
  const step = statement.gap ? undefined : /^[\s>]*(\d{1,9})[.)] /.exec(line)?.[1];
  return itemText("-", step ? `${step}\\. ${text}` : text);
}

/** Statements of one source as a reader needs them: rows under their header, items with a dash, sentences in a run. */
export function framed(statements: readonly Statement[], style: Style): string {
  const blocks = statements.map((statement, at) => {
    const { form, context, paragraph, gap } = statement;
    const before = statements[at - 1]?.form === form ? statements[at - 1] : undefined;
    if (form === "row") {
      const row = textOf(statement, style);
      return before && before.context.header === context.header
        ? `\n${row}`
        : `\n\n${headerOf(statement, style)}\n${row}`;
    }
    if (form === "prose" && before?.paragraph === paragraph && endsSentence(before.text) && !context.list)
      return `${gap}${inertText(statement, style)}`;
    const isTight = form === "prose" && (at === 0 || (context.list && before?.context.list));
    return `${isTight ? "\n" : "\n\n"}${standalone(statement, style)}`;
  });
  return blocks.join("");
}

const inOwnOrder = (asides: readonly Aside[]): Statement[] =>
  asides.map(({ statement }) => statement).sort((a, b) => a.at - b.at);

/** The one callout that holds a section's other wordings. */
export function renderVariants(asides: readonly Aside[], style: Style): string {
  const bySource = [...groupBy(asides, ({ statement }) => statement.file)];
  if (bySource.length === 0) return "";
  const bodies = bySource.map(([file, own], at) => {
    const text = framed(inOwnOrder(own), style);
    return bySource.length === 1
      ? text
      : `${at > 0 ? "\n" : ""}\n*From ${style.credits.link(file)}*\n\n${text.replace(/^\n+/, "")}`;
  });
  return quoted(
    `[!quote]- Variant: ${bySource.map(([file]) => style.credits.link(file)).join(", ")}${bodies.join("")}`,
  );
}

const TITLES = { supersede: "[!quote]- Superseded", doubt: "[!question] May disagree" } as const;

/** A callout for each conflict. */
export function renderConflicts(asides: readonly Placed[], style: Style): string[] {
  const { credits } = style;
  const groups = groupBy(
    asides,
    (aside) => `${aside.decision.action} ${conflictOf(aside)?.id} ${aside.statement.file}`,
  );
  return [...groups.values()].map((group) => {
    const [{ statement, decision, entry }] = group as [Placed];
    const description = escapedText(conflictOf(group[0]!)?.description ?? "");
    if (decision.action === "supersede" || decision.action === "doubt")
      return quoted(
        `${TITLES[decision.action]}: ${credits.link(statement.file)} · ${description}${framed(inOwnOrder(group), style)}`,
      );
    const version = (name: string, statements: readonly Statement[]) =>
      `**Version ${name}** (${credits.link(statements[0]!.file)})\n\n${framed(statements, style).replace(/^\n+/, "")}`;
    const versions = [version("A", [entry.shown]), version("B", inOwnOrder(group))];
    return quoted(`[!warning] Conflict · ${description}\n${versions.join("\n\n")}\n\n* [ ] Decide which version holds`);
  });
}
