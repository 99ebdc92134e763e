import { leavesOf, parseBlocks, type Block } from "../../markdown/blocks";
import { fenced, masked, type Span } from "../../markdown/inline";
import { beforeBlockId, BLOCK_ID } from "../../markdown/note";
import { sentenceSpans } from "../../markdown/sentences";
import type { Source } from "../plan/source";
import { isLabel, isLeadIn, keyOf, openingDay, type Statement } from "./statement";

/** A block in the form that a merge can add to and take from. */
export interface Part {
  readonly kind: "paragraph" | "whole" | "list" | "item" | "table" | "row" | "quote";
  readonly source: Source;
  /** As the source has it. An item's is without its marker and indent. */
  readonly text: string;
  /** A list's first marker, a table's header lines, or a callout's first line. */
  readonly opener: string;
  /** How many statements and children it had in the source. */
  readonly size: number;
  /** Where it lies in its source, for a block at the top level. */
  readonly lines?: Span;
  statements: Statement[];
  children: Part[];
}

const MARKER = /^\s*(?:[-+*]|\d{1,9}[.)])/;
const CALLOUT = /^\s*\[![^\]\n]+\]/;
const MAX_DEPTH = 12;

/** Turns the blocks of one section into parts. `lines` are the source's, with links rewritten for the new note. */
export function partsOf(source: Source, lines: readonly string[], blocks: readonly Block[]): Part[] {
  return new PartReader(source).read(blocks, { lines, first: 0, shift: 0, depth: 0 });
}

/** Lines without the marks of the blocks around them. `first` is the number that blocks give to `lines[0]`. */
interface View {
  readonly lines: readonly string[];
  readonly first: number;
  /** What to add to a block's line to get the source's. */
  readonly shift: number;
  readonly depth: number;
}

const linesOf = ({ lines, first }: View, { start, end }: Pick<Block, "start" | "end">) =>
  lines.slice(start - first, end - first);

class PartReader {
  private label = "";
  private listLabel = "";
  private day?: number;
  private previous?: Statement;

  constructor(private readonly source: Source) {}

  read(blocks: readonly Block[], view: View): Part[] {
    const isLoneId = (block: Block | undefined) =>
      block?.kind === "paragraph" && /^\s*\^[\w-]+\s*$/.test(linesOf(view, block).join("\n"));
    const parts: Part[] = [];
    for (let at = 0; at < blocks.length; at++) {
      const block = blocks[at] as Block;
      // A block that an id names stays whole, so that a link to it means what it meant.
      const id = isLoneId(blocks[at + 1]) ? blocks[++at] : undefined;
      const part = id ? this.whole({ ...block, kind: "html", end: id.end }, view) : this.part(block, view);
      parts.push(view.depth === 0 ? { ...part, lines: { start: block.start, end: (id ?? block).end } } : part);
    }
    return parts;
  }

  private part(block: Block, view: View): Part {
    const lines = linesOf(view, block);
    const text = lines.join("\n");
    const last = lines.at(-1) ?? "";
    const isNamed = BLOCK_ID.test(last) && (block.kind !== "list" || last.trim().startsWith("^"));
    if (block.kind === "paragraph") return this.paragraph(sealedMarks(text.trim()), block.start + view.shift);
    if (isNamed || view.depth >= MAX_DEPTH || (block.kind !== "code" && swallows(block, lines)))
      return this.whole(block, view);
    if (block.kind === "table") {
      const rows = lines
        .slice(2)
        .map((row, at) => this.single("row", "row", row.trim(), block.start + view.shift + at + 2));
      return this.made(
        "table",
        text,
        lines
          .slice(0, 2)
          .map((line) => line.trim())
          .join("\n"),
        [],
        rows,
      );
    }
    if (block.kind === "quote") {
      const inner = lines.map((line) => line.replace(/^ {0,3}> ?/, ""));
      const opener = CALLOUT.test(inner[0] ?? "") ? (inner.shift() ?? "") : "";
      const shift = block.start + view.shift + (opener ? 1 : 0);
      return this.made(
        "quote",
        text,
        opener,
        [],
        this.read(parseBlocks(inner), { lines: inner, first: 0, shift, depth: view.depth + 1 }),
      );
    }
    if (block.kind !== "list") return this.whole(block, view);
    const items = block.children.map((item) => this.item(item, view));
    const indent = /^ */.exec(text)?.[0].length ?? 0;
    return this.made(
      "list",
      lines.map((line) => dedented(line, indent)).join("\n"),
      MARKER.exec(text)?.[0].trim() ?? "-",
      [],
      items,
    );
  }

  private item(block: Block, view: View): Part {
    const [head = "", ...rest] = linesOf(view, block);
    const marker = MARKER.exec(head)?.[0] ?? "";
    const start = marker.replaceAll("\t", "    ").length;
    const spaces = /^ */.exec(head.slice(marker.length))?.[0].length ?? 0;
    const width = start + (spaces >= 1 && spaces <= 4 && head.length > marker.length + spaces ? spaces : 1);
    const lines = [head.slice(marker.length + width - start), ...rest.map((line) => dedented(line, width))];
    const isPlain = lines.length === 1 && block.children[0]?.kind === "paragraph";
    const blocks = isPlain ? [{ kind: "paragraph", start: 0, end: 1, children: [] } as const] : parseBlocks(lines);
    // Labels inside an item name its parts, not what follows the item.
    const outer = [this.label, this.listLabel, this.day] as const;
    [this.label, this.listLabel] = ["", this.label || this.listLabel];
    const children = this.read(blocks, { lines, first: 0, shift: block.start + view.shift, depth: view.depth + 1 });
    [this.label, this.listLabel, this.day] = outer;
    return this.made("item", lines.join("\n"), "", [], children);
  }

  private paragraph(text: string, line: number): Part {
    const id = BLOCK_ID.exec(text);
    const body = id?.index ? beforeBlockId(text) : text;
    const anchor = { blockId: id?.index ? id[1] : undefined };
    let [end, at] = [0, line];
    const statements = sentenceSpans(body).map((span) => {
      const [gap, sentence] = [body.slice(end, span.start), body.slice(span.start, span.end)];
      at += gap.split("\n").length - 1;
      const statement = this.statement("prose", sentence, at, gap, anchor);
      at += sentence.split("\n").length - 1;
      end = span.end;
      return statement;
    });
    return this.made("paragraph", text, "", statements, []);
  }

  private whole(block: Block, view: View): Part {
    const shape = block.kind === "code" ? "code" : "opaque";
    return this.single("whole", shape, sealed(block, linesOf(view, block)), block.start + view.shift);
  }

  private single(kind: Part["kind"], shape: Statement["shape"], text: string, line: number): Part {
    return this.made(kind, text, "", [this.statement(shape, text, line, "", {})], []);
  }

  private statement(
    shape: Statement["shape"],
    text: string,
    line: number,
    gap: string,
    anchor: Statement["anchor"],
  ): Statement {
    const key =
      shape === "prose"
        ? keyOf(text)
        : shape === "row"
          ? cellsOf(text).map(keyOf).join("\t")
          : text.replace(/[ \t]+$/gm, "");
    const wording = { text, key, source: this.source, line: line + 1 };
    const isNewLabel = shape === "prose" && isLabel(text);
    if (shape === "prose") this.day = openingDay(text) ?? this.day;
    this.previous = {
      wording,
      shape,
      gap,
      label: isNewLabel ? "" : this.label,
      nearestLabel: isNewLabel ? "" : this.label || this.listLabel,
      day: this.day,
      previous: this.previous,
      rivals: [],
      anchor,
    };
    if (isNewLabel) this.label = key;
    return this.previous;
  }

  private made(kind: Part["kind"], text: string, opener: string, statements: Statement[], children: Part[]): Part {
    return { kind, source: this.source, text, opener, size: statements.length + children.length, statements, children };
  }
}

function dedented(line: string, width: number): string {
  let [column, at] = [0, 0];
  for (; column < width && (line[at] === " " || line[at] === "\t"); at++)
    column += line[at] === "\t" ? 4 - (column % 4) : 1;
  return " ".repeat(Math.max(column - width, 0)) + line.slice(at);
}

/** Whether a block that was never closed would take in whatever comes after it. */
function swallows(block: Block, lines: readonly string[]): boolean {
  if (!["code", "html", "comment"].includes(leavesOf([block]).at(-1)?.kind ?? "")) return false;
  return parseBlocks([...lines, "", "after"]).at(-1)?.start !== lines.length + 1;
}

function sealed(block: Block, lines: readonly string[]): string {
  const text = lines.join("\n");
  if (!swallows(block, lines)) return text;
  return block.fence ? `${text}\n${block.fence}` : fenced(text);
}

/** A `%%` or `$$` that nothing closes would pair with the next one in the new note. */
function sealedMarks(text: string): string {
  if (!/%%|\$\$/.test(text)) return text;
  const visible = masked(text);
  return text.replace(/%%|\$\$/g, (mark, at: number) =>
    visible.startsWith(mark, at) && text[at - 1] !== "\\" ? `\\${mark[0]}\\${mark[0]}` : mark,
  );
}

export function cellsOf(row: string): string[] {
  const cells =
    row
      .trim()
      .replace(/^\|/, "")
      .match(/(?:\\.?|[^|\\])*(?:\||$)/g) ?? [];
  return cells.filter(Boolean).map((cell) => cell.replace(/\|$/, "").trim());
}

export const statementsIn = (part: Part): Statement[] => [...part.statements, ...part.children.flatMap(statementsIn)];

/** An item's first sentence, which says what the item is. */
export const headOf = (part: Part): Statement | undefined => part.statements[0] ?? part.children[0]?.statements[0];

/** The sentence that introduces the next block, if this part ends with one. */
export function leadInOf(part: Part | undefined): Statement | undefined {
  const last = part?.kind === "paragraph" ? part.statements.at(-1) : undefined;
  return last && isLeadIn(last.wording.text) ? last : undefined;
}

export const isOrdered = (list: Part): boolean => /^\d/.test(list.opener);
