import { wordsOf } from "../../language/tokens";
import { literalSpans, masked, visibleText } from "../../markdown/inline";
import { Note } from "../../markdown/note";
import { pattern, WIKI } from "../../markdown/wikilinks";
import { statedNoteOf } from "../../statements/stated-note";
import { cellsOf, type Statement } from "../../statements/statement";
import { addTo, groupBy } from "../../lists/grouping";
import { BLOCK_MARKS, codeLines, spelled, spelledLine, withoutOurMarks } from "./spelling";

const LINK = pattern("g")`${WIKI.link}|\[[^[\]]*\]\([^()]*\)`;

/** Where a statement may end: after a full stop, or at a line break that is not in the middle of a sentence. */
const BREAK = /[.!?][*_"'”’)\]]*(?=\s)|[。！？]|\n(?!\s*\p{Ll})| {2}\n/gu;
/** A Basic Memory line: `[category] text #tag (source)`. */
const OBSERVATION = /^\[[^\]\n]{2,}\] ([^]*?)( #[^\s#]+)? \([^()]*\)(?: \^[\w-]+)?$/;

/** What a statement says, as the gate compares it. A callout's type is not part of its title. */
export function spellingOf({ form, text }: Pick<Statement, "form" | "text">): string {
  if (form === "row") return cellsOf(text).map(spelled).join("\t").trimEnd();
  return spelled(form === "title" ? text.replace(/^\s*\[![^\]]*\][-+]?/, "") : text);
}

function sentencesIn(text: string): string[] {
  const visible = masked(text, literalSpans(text)).replace(LINK, (link) => "X".repeat(link.length));
  const ends = [...visible.matchAll(BREAK)].map((match) => match.index + match[0].length);
  return [...ends, text.length].map((end, at) => spelled(text.slice(ends[at - 1] ?? 0, end).trim())).filter(Boolean);
}

/** A stretch of the note from one place where a statement may start to the next. */
interface Stretch {
  readonly spelling: string;
  readonly statement: Statement;
  next?: Stretch;
}

/** A quote that ends with a block id is one statement. What it holds is read too, as a note under another name. */
function statementsIn(note: Note): Statement[] {
  return statedNoteOf(note).statements.flatMap((statement) => {
    if (statement.form !== "opaque" || !statement.text.startsWith(">") || note.path.endsWith(">>>")) return statement;
    const inner = statement.text.replace(/^> ?\[!.*/, "").replace(/^> ?/gm, "");
    return [statement, ...statementsIn(new Note(`${statement.at} ${note.path}>`, `\n${inner}`))];
  });
}

/** Whether some line has these words in a row. */
export function mentions(lines: readonly string[], text: string): boolean {
  const words = ` ${wordsOf(text).join(" ")} `;
  return lines.some((line) => ` ${wordsOf(line).join(" ")} `.includes(words));
}

const firstWord = (spelling: string): string => spelling.slice(0, spelling.indexOf(" "));

/** A finished note, ready to be asked where it says something. It knows nothing of the plan. */
export class Reading {
  readonly note: Note;
  private readonly wholes = new Map<string, Statement[]>();
  private readonly statements: readonly Statement[];
  private readonly body: readonly string[];
  private stretches?: Map<string, Stretch[]>;
  private lines?: ReadonlySet<string>;
  private code?: string;
  private headings?: string;

  constructor(written: Note) {
    this.note = new Note(written.path, withoutOurMarks(written.text));
    this.body = this.note.lines.slice(this.note.bodyLine);
    this.statements = statementsIn(this.note);
    for (const statement of this.statements)
      if (statement.form !== "code" && statement.form !== "opaque")
        addTo(this.wholes, spellingOf(statement), statement);
  }

  /** The statements of the note that are this one. */
  wholesOf(spelling: string): readonly Statement[] {
    return this.wholes.get(spelling) ?? [];
  }

  /** The same, where the note's sentences part otherwise than the source's did. */
  runsOf(spelling: string): Statement[] {
    this.stretches ??= this.readStretches();
    const says = (first: Stretch) => {
      let at = 0;
      for (
        let one: Stretch | undefined = first;
        one && at < spelling.length && spelling.startsWith(one.spelling, at);
        one = one.next
      )
        at += one.spelling.length;
      return at === spelling.length;
    };
    return (this.stretches.get(firstWord(spelling)) ?? []).filter(says).map(({ statement }) => statement);
  }

  private readStretches(): Map<string, Stretch[]> {
    const all: Stretch[] = [];
    const addRun = (run: Stretch[]) =>
      run.forEach((stretch, at) => all.push(Object.assign(stretch, { next: run[at + 1] })));
    const stretchesOf = (text: string, statement: Statement) =>
      sentencesIn(text).map((spelling) => ({ spelling, statement }));
    const statements = this.statements.filter(({ form }) => form === "prose" || form === "opaque");
    for (const sentences of groupBy(
      statements,
      ({ file, paragraph, form }) => `${paragraph} ${form} ${file}`,
    ).values()) {
      const [first] = sentences as [Statement];
      if (first.form === "opaque")
        addRun(first.text.split("\n").flatMap((line) => stretchesOf(line.replace(BLOCK_MARKS, ""), first)));
      else addRun(sentences.flatMap((statement) => stretchesOf(statement.text, statement)));
      const [, observed, tag] = OBSERVATION.exec(sentences.map(({ gap, text }) => gap + text).join("")) ?? [];
      // The last word may be the statement's own tag.
      for (const text of observed ? [observed, observed + (tag ?? "")] : [])
        addRun([{ spelling: spelled(text), statement: first }]);
    }
    return groupBy(
      all.filter(({ spelling }) => spelling),
      ({ spelling }) => firstWord(spelling),
    );
  }

  hasLine(line: string): boolean {
    this.lines ??= new Set(this.body.map(spelledLine));
    const spelling = spelledLine(line);
    return !spelling || this.lines.has(spelling);
  }

  /** A heading may live on in a longer one, in a link to the source, or as a title in the list of sources. */
  hasHeading(heading: string): boolean {
    const plain = heading.replace(/^[*_]*\d{1,2}[.)] /, "");
    const wordsIn = (text: string) => ` ${wordsOf(text).join(" ")} `;
    this.headings ??= this.body
      .filter(
        (line, at) =>
          /#|^> \d|^\*Also headed|^- \[topic\]|^- consolidates/.test(line) ||
          /^\s*[=-]+\s*$/.test(this.body[at + 1] ?? ""),
      )
      .map((line) => wordsIn(visibleText(line)) + wordsIn(spelled(line)))
      .join("\n");
    return (
      [visibleText(plain), spelled(plain)].some(
        (text) => this.headings!.includes(wordsIn(text)) || wordsOf(text).length === 0,
      ) || this.hasLine(plain)
    );
  }

  hasCode(lines: readonly string[]): boolean {
    this.code ??= `\n${codeLines(this.body).join("\n")}\n`;
    return this.code.includes(`\n${codeLines(lines).join("\n")}\n`);
  }
}
