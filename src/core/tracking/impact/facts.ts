import { claimOf, type Claim, type Term } from "../../language/claim";
import { sentenceSpans } from "../../language/sentences";
import { visibleText } from "../../markdown/inline";
import type { Note } from "../../markdown/note";
import { withoutComments } from "../../markdown/unseen";
import { statedNoteOf } from "../../statements/stated-note";
import { cellsOf, type Statement } from "../../statements/statement";
import { isNote } from "../../vault/paths";
import { foldTest } from "../../workspace/folds";
import { isBookkeeping } from "../../workspace/readable";

/** The least that can stop being true: a sentence, a table's cell, a property, a heading or a line of code. */
export class Fact {
  private read?: { claim: Claim; terms: readonly Term[] };

  constructor(
    /** From 0. A wrapped sentence runs up to `endLine`, which is excluded. */
    readonly line: number,
    readonly endLine: number,
    readonly form: "sentence" | "cell" | "setting" | "heading",
    /** As the note has it. */
    readonly text: string,
    /** What says what it is about, and does not stand in it: its row and column, its key or its parent item. */
    readonly label: string,
    readonly heading: string,
    /** Shared by the sentences of a paragraph, and the cells of a row. */
    readonly paragraph: number,
    /** A quotation, a done task or an entry in a log: it tells of the past, and stays true of that. */
    readonly isRecord = false,
  ) {}

  get claim(): Claim {
    return this.reading.claim;
  }

  /** Those of its claim, and its web addresses. */
  get terms(): readonly Term[] {
    return this.reading.terms;
  }

  /** For people. */
  get shown(): string {
    const said = visibleText(this.text).replace(/\s+/g, " ");
    return this.label && this.form !== "sentence" ? `${this.label}: ${said}` : said;
  }

  private get reading() {
    if (this.read) return this.read;
    const claim = claimOf(this.text.replace(/<(https?:[^\s<>]+)>/g, "$1"));
    const at = claim.text.length;
    const blank = { start: at, end: at, weight: 1, lead: "", article: "", inBrackets: false, isDenied: false } as const;
    const addresses = claim.addresses.map((text): Term => ({ ...blank, kind: "code", key: text, text }));
    return (this.read = { claim, terms: [...claim.terms.map(withFigure), ...addresses] });
  }
}

/** The figure in "30psi" or "py3.10", which otherwise read as names. */
function withFigure(term: Term): Term {
  const [, before = "", digits] =
    (term.kind === "name" && /^([a-z]{0,3})(\d+(?:\.\d+)?)[a-z]{0,4}$/i.exec(term.text)) || [];
  const isIdentifier = before !== "" && !digits?.includes(".");
  const [figure] = digits && !isIdentifier ? claimOf(digits).terms : [];
  const start = term.start + before.length;
  return figure
    ? { ...term, ...figure, start, end: start + digits!.length, isDenied: term.isDenied }
    : { ...term, text: term.text.trim() };
}

const SETTING = /^\s*(?:-\s+|export\s+)?["']?([\p{L}_][\p{L}\p{N}_ .-]{0,60}?)["']?\s*(?:::?\s|=)\s*(.*?)[,;]?\s*$/u;
const CONFIGURATION = /^\s*(?:[\w.-]+\s*=|[\p{L}][\p{L}\p{N} _-]{0,40}:: |\[[\w.-]+\]\s*$)/u;
/** Each note gives its own. */
const OWN_KEYS = /^(?:created|modified|updated|last[_ ]modified|title|aliases|tags?)$/i;
/** A wrapped line goes on in lower case. */
const LINE_BREAK = /\n(?=\s*[^\s\p{Ll}\d(])|\n(?=\s*[\w.-]+\s*[=:])/gu;

const spaced = (key: string): string => key.replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2").replace(/[_.-]+/g, " ");

/** Lines of code, YAML or any other file. A line that gives no key belongs to the last that did. */
function settingsIn(lines: readonly string[], first: number, heading: string): Fact[] {
  let [table, parent] = ["", ""];
  return lines.flatMap((written, at) => {
    const [, key, value] = SETTING.exec(written) ?? [];
    const opened = /^\s*\[+([\w. -]+)\]+\s*$/.exec(written)?.[1];
    if (opened) table = spaced(opened);
    if (key && !/^\s/.test(written)) parent = value ? "" : key;
    const text = (value ?? written.replace(/^\s*(?:-|#+|\/\/)\s/, "")).trim().replace(/^(["'])(.*)\1$/, "$2");
    const label = [parent, key].flatMap((one) => (one ? spaced(one) : [])).join(" ");
    const isOwn = [parent, key ?? ""].some(
      (one) => isBookkeeping(one.toLowerCase()) || (!heading && OWN_KEYS.test(one)),
    );
    if (opened || isOwn || !/[\p{L}\p{N}]/u.test(text) || /^\s*(?:```|~~~)/.test(written)) return [];
    return new Fact(first + at, first + at + 1, "setting", text, label, table || heading, -first - at - 1);
  });
}

function cellFacts({ text, lines, paragraph, context }: Statement, heading: string): Fact[] {
  const cells = cellsOf(text);
  const subject = visibleText(cells[0] ?? "");
  return cells.flatMap((cell, at) => {
    const column = visibleText(context.header?.[at] ?? "");
    const label = [at > 0 && subject, column].filter(Boolean).join(", ");
    return cell ? new Fact(lines.start, lines.end, "cell", cell, label, heading, paragraph) : [];
  });
}

function sentenceFacts(statement: Statement, heading: string, isQuoted: boolean): Fact[] {
  const { text, lines, paragraph, context } = statement;
  const label = [context.parent?.form === "prose" ? context.parent.text : "", context.label].filter(Boolean).join(", ");
  const isRecord = isQuoted || context.day !== undefined || /^\[[xX-]\] |^~~.*~~$/.test(text);
  let line = lines.start;
  return text.split(LINE_BREAK).flatMap((piece) => {
    const [start, end] = [line, (line += piece.split("\n").length)];
    if (CONFIGURATION.test(piece)) return settingsIn(piece.split("\n"), start, heading);
    // A quotation, or an item that another plugin parses, is one statement however many sentences it has.
    return sentenceSpans(piece.replace(/[“”「」]/g, '"')).map(
      (span) =>
        new Fact(
          start,
          end,
          "sentence",
          piece.slice(span.start, span.end),
          visibleText(label),
          heading,
          paragraph,
          isRecord,
        ),
    );
  });
}

function factsIn(note: Note): Fact[] {
  if (!isNote(note.path)) return settingsIn(note.lines, 0, "");
  const facts = settingsIn(note.lines.slice(1, Math.max(note.bodyLine - 1, 1)), 1, "");
  const isFolded = foldTest(note);
  const quotes = note.blocks.filter(
    ({ kind, start }) => kind === "quote" && !/^[\s>]*\[!(?!quote|cite)/i.test(note.lines[start]!),
  );
  const isIn = (line: number) => (block: { start: number; end: number }) => block.start <= line && line < block.end;
  for (const { section, statements } of statedNoteOf(note).sections) {
    const heading = visibleText(section.heading);
    if (heading) facts.push(new Fact(section.start, section.start + 1, "heading", heading, "", "", -section.start - 1));
    for (const statement of statements) {
      const { form, lines } = statement;
      if (isFolded(lines.start) || form === "title") continue;
      const said = form === "code" ? statement.text : withoutComments(statement.text);
      if (form === "row") facts.push(...cellFacts(statement, heading));
      else if (form === "code")
        facts.push(...settingsIn(/^\s*```mermaid/.test(said) ? [] : said.split("\n"), lines.start, heading || "code"));
      else facts.push(...sentenceFacts({ ...statement, text: said }, heading, quotes.some(isIn(lines.start))));
    }
  }
  return facts;
}

const known = new WeakMap<Note, readonly Fact[]>();

export function factsOf(note: Note): readonly Fact[] {
  if (!known.has(note)) known.set(note, factsIn(note));
  return known.get(note)!;
}
