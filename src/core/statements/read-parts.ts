import { readDate } from "../language/dates";
import { sentenceSpans } from "../language/sentences";
import { parseBlocks, type Block } from "../markdown/blocks";
import type { Span } from "../markdown/inline";
import { beforeBlockId, BLOCK_ID, type Note } from "../markdown/note";
import { isParsedLine } from "../markdown/syntaxes";
import { shortHash } from "../vault/digest";
import { keyOf } from "./key";
import type { Part } from "./part";
import { sealed, sealedMarks, swallows } from "./sealing";
import { cellsOf, isLabel, type Context, type Statement } from "./statement";
import { withWholes } from "./wholes";

const MARKER = /^\s*(?:[-+*]|\d{1,9}[.)])/;
const CALLOUT = /^\s*\[![^\]\n]+\]/;
const DETAIL = /^[*_]*\p{L}{1,20}[*_]*[:：][*_]* ?[^\s:*_][^\n]{0,40}$/u;
const MAX_DEPTH = 12;

/** Lines without the marks of the blocks around them. */
interface View {
  readonly lines: readonly string[];
  /** What to add to a block's line to get the note's. */
  readonly shift: number;
  readonly depth: number;
}

const linesOf = ({ lines }: View, { start, end }: Span) => lines.slice(start, end);
const spanOf = ({ shift }: View, { start, end }: Span): Span => ({ start: start + shift, end: end + shift });

/** Reads a note's blocks in order, and keeps track of what stands above each statement. */
export class PartReader {
  readonly statements: Statement[] = [];
  private context: Context = { headings: [], section: 0, label: "" };
  private paragraphs = 0;
  private readonly uses = new Map<string, number>();

  constructor(private readonly note: Note) {}

  readSection(blocks: readonly Block[], headings: readonly string[], section: number): Part[] {
    this.context = { headings, section, label: "" };
    return this.read(blocks, { lines: this.note.lines, shift: 0, depth: 0 });
  }

  private read(blocks: readonly Block[], view: View, isItem = false): Part[] {
    const isLoneId = (block: Block | undefined) =>
      block?.kind === "paragraph" && /^\s*\^[\w-]+\s*$/.test(linesOf(view, block).join("\n"));
    const parts: Part[] = [];
    for (let at = 0; at < blocks.length; at++) {
      const block = blocks[at]!;
      // A block that an id names stays whole, so that a link to it means what it meant.
      const id = isLoneId(blocks[at + 1]) ? blocks[++at] : undefined;
      const part = id ? this.whole({ ...block, kind: "html", end: id.end }, view) : this.part(block, view);
      if (parts.push(part) === 1 && isItem && part.kind === "paragraph")
        this.context = { ...this.context, parent: part.statements[0] };
    }
    return parts;
  }

  private part(block: Block, view: View): Part {
    const lines = linesOf(view, block);
    const last = lines.at(-1) ?? "";
    if (block.kind === "paragraph") return this.paragraph(sealedMarks(lines.join("\n").trim()), spanOf(view, block));
    const isNamed = BLOCK_ID.test(last) && (block.kind !== "list" || last.trim().startsWith("^"));
    if (isNamed || view.depth >= MAX_DEPTH || (block.kind !== "code" && swallows(block, lines)))
      return this.whole(block, view);
    if (block.kind === "table") return this.nested(() => this.table(lines, spanOf(view, block)));
    if (block.kind === "quote") return this.nested(() => this.quote(lines, spanOf(view, block), view.depth));
    if (block.kind !== "list") return this.whole(block, view);
    const list = { start: block.start + view.shift, isOrdered: /^\s*\d/.test(lines[0] ?? "") };
    const children = block.children.map((item) => this.nested(() => this.item(item, view), { list }));
    const indent = /^[ \t]*/.exec(lines[0] ?? "")?.[0].replaceAll("\t", "    ").length ?? 0;
    const text = lines.map((line) => dedented(line, indent)).join("\n");
    return this.made("list", text, spanOf(view, block), { opener: children[0]?.opener ?? "-", children });
  }

  /** Labels and dates inside a block say nothing of what follows it. */
  private nested(read: () => Part, within: Partial<Context> = {}): Part {
    const outer = this.context;
    this.context = { ...outer, ...within };
    const part = read();
    this.context = outer;
    return part;
  }

  private table(lines: readonly string[], span: Span): Part {
    const [header = "", rule = "", ...rows] = lines.map((line) => line.trim());
    const opener = `${header}\n${rule}`;
    if (rows.length === 0) return this.single("whole", "opaque", opener, span);
    this.context = { ...this.context, header: cellsOf(header) };
    const rowSpan = (at: number) => ({ start: span.start + at + 2, end: span.start + at + 3 });
    const children = rows.map((row, at) => this.single("row", "row", row, rowSpan(at)));
    return this.made("table", lines.join("\n"), span, { opener, children });
  }

  private quote(lines: readonly string[], span: Span, depth: number): Part {
    const inner = lines.map((line) => line.replace(/^ {0,3}> ?/, ""));
    const title = CALLOUT.test(inner[0] ?? "") ? inner.shift()?.trim() : undefined;
    const statements = title ? [this.statement("title", title, { start: span.start, end: span.start + 1 })] : [];
    if (title) this.context = { ...this.context, parent: statements[0] };
    const view = { lines: inner, shift: span.start + statements.length, depth: depth + 1 };
    return this.made("quote", lines.join("\n"), span, {
      statements,
      children: this.read(withWholes(parseBlocks(inner), inner), view),
    });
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
    const children = this.read(
      withWholes(blocks, lines),
      { lines, shift: block.start + view.shift, depth: view.depth + 1 },
      true,
    );
    return this.made("item", lines.join("\n"), spanOf(view, block), { opener: marker.trim(), children });
  }

  private paragraph(text: string, span: Span): Part {
    const id = BLOCK_ID.exec(text);
    const body = id?.index ? beforeBlockId(text) : text;
    const breaksIn = (piece: string) => piece.split("\n").length - 1;
    let [end, line] = [0, span.start];
    this.paragraphs++;
    let record: Statement | undefined;
    const statements = this.spansIn(body).map((sentence) => {
      const [gap, words] = [body.slice(end, sentence.start), body.slice(sentence.start, sentence.end)];
      const start = line + breaksIn(gap);
      [end, line] = [sentence.end, start + breaksIn(words)];
      // "Phone: …" beneath "Landlord: Sue" is hers.
      const isDetail = record !== undefined && gap.includes("\n") && DETAIL.test(words);
      const lines = { start, end: line + 1 };
      const outer = this.context;
      const statement = isDetail
        ? this.statement("prose", words, lines, gap, { ...outer, parent: record })
        : this.sentence(words, lines, gap);
      if (sentence.start === 0 && !outer.parent && DETAIL.test(words)) record = statement;
      return statement;
    });
    return this.made("paragraph", text, span, { statements, blockId: id?.index ? id[1] : undefined });
  }

  /** An item that another tool parses is one statement with its fields. Outside a list, each field is one. */
  private spansIn(text: string): Span[] {
    if (!isParsedLine(text)) return sentenceSpans(text);
    if (this.context.list || text.includes("<%")) return [{ start: 0, end: text.length }];
    return [...text.matchAll(/\S(?:.*\S)?/g)].map(({ index, 0: line }) => ({ start: index, end: index + line.length }));
  }

  private sentence(text: string, lines: Span, gap: string): Statement {
    const [day, labels] = [openingDay(text), isLabel(text)];
    if (day || labels) this.context = { ...this.context, label: "", day: day ?? this.context.day };
    const statement = this.statement("prose", text, lines, gap);
    if (labels) this.context = { ...this.context, label: statement.key };
    return statement;
  }

  private whole(block: Block, view: View): Part {
    const form = block.kind === "code" ? "code" : "opaque";
    return this.single("whole", form, sealed(block, linesOf(view, block)), spanOf(view, block));
  }

  private single(kind: Part["kind"], form: Statement["form"], text: string, lines: Span): Part {
    return this.made(kind, text, lines, { statements: [this.statement(form, text, lines)] });
  }

  private statement(form: Statement["form"], text: string, lines: Span, gap = "", context = this.context): Statement {
    const { note, statements } = this;
    const key = keyFor(form, text);
    const hash = shortHash(`${context.headings.join("\n")}\n${context.parent?.key ?? ""}\n${key}`);
    const earlier = this.uses.get(hash) ?? 0;
    this.uses.set(hash, earlier + 1);
    const id = `${note.path}#${hash}${earlier > 0 ? `-${earlier + 1}` : ""}`;
    const paragraph = form === "prose" ? this.paragraphs : ++this.paragraphs;
    const statement = { id, file: note.path, at: statements.length, lines, form, text, key, gap, paragraph, context };
    statements.push(statement);
    return statement;
  }

  private made(kind: Part["kind"], text: string, lines: Span, rest: Partial<Part>): Part {
    return { kind, file: this.note.path, text, lines, opener: "", statements: [], children: [], ...rest };
  }
}

function keyFor(form: Statement["form"], text: string): string {
  if (form === "row") return cellsOf(text).map(keyOf).join("\t");
  return form === "prose" || form === "title" ? keyOf(text) : text.replace(/[ \t]+$/gm, "");
}

function dedented(line: string, width: number): string {
  let [column, at] = [0, 0];
  for (; column < width && (line[at] === " " || line[at] === "\t"); at++)
    column += line[at] === "\t" ? 4 - (column % 4) : 1;
  return " ".repeat(Math.max(column - width, 0)) + line.slice(at);
}

/** The date with which a log entry opens: on a line of its own, or before a colon or a dash. */
function openingDay(text: string): number | undefined {
  if (!/\d{4}/.test(text.slice(0, 34))) return undefined;
  const opening = /^[*_]*(.{6,30}?)[*_]*(?:[:：][*_]*(?:\s|$)| [-–—] |\n|$)/.exec(text)?.[1];
  const date = opening ? readDate(opening) : undefined;
  return typeof date === "object" ? date.time : undefined;
}
