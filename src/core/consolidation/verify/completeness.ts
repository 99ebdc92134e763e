import { Note } from "../../markdown/note";
import { statedNoteOf } from "../../statements/stated-note";
import type { Statement } from "../../statements/statement";
import { withoutComments } from "../../tracking/comment-spans";
import { counted } from "../../display/amounts";
import { shortened } from "../../display/quoting";
import { InputError } from "../../vault/problem";
import type { Choices } from "../choices/choices";
import { choicesIn, headingIdsOf, idsOf, isLeftOut, isSectionLeftOut, isSectionRenamed } from "../choices/ids";
import { opensWithSources } from "../upkeep/first-layout";
import { keepsContext } from "./context";
import { mentions, Reading, spellingOf } from "./reading";
import { betweenEmbeds, codeLines, withoutOurMarks } from "./spelling";

export interface Loss {
  readonly file: string;
  readonly line: number;
  readonly text: string;
  /** What a choice calls it. */
  readonly id?: string;
}

export interface Completeness {
  /** Statements, headings and definitions in the sources. */
  readonly checked: number;
  /** Those that the note says fewer times than its sources do. */
  readonly repeats: number;
  readonly lost: Loss[];
  /** Absent by the user's choice. */
  readonly leftOut: Loss[];
}

class Gate {
  checked = 0;
  repeats = 0;
  readonly lost: Loss[] = [];
  readonly leftOut: Loss[] = [];
  private readonly asked = new Map<string, number>();
  /** That layout was made with no regard to context, and is held to what it promised. */
  private readonly mindsContext: boolean;

  constructor(
    private readonly reading: Reading,
    private readonly choices: Choices,
  ) {
    this.mindsContext = !opensWithSources(reading.note);
  }

  check(given: Note): void {
    const { reading, choices } = this;
    const text = withoutOurMarks(given.text);
    const source = text === given.text ? given : new Note(given.path, text);
    const { statements, definitions, sections } = statedNoteOf(source);
    const lost: Loss[] = [];
    const expect = (isKept: boolean, line: number, words: string, id?: string, isChosen = false) => {
      this.checked++;
      if (!isKept) (isChosen ? this.leftOut : lost).push({ file: source.path, line: line + 1, text: words.trim(), id });
    };
    for (const one of statements) {
      const isKept = this.has(one, source);
      expect(isKept, one.lines.start, one.text, isKept ? undefined : idsOf(one)[0], isLeftOut(choices, one));
    }
    for (const block of definitions)
      expect(this.hasLines(source.lines.slice(block.start, block.end)), block.start, source.slice(block));
    const keysAt = new Map(sections.map(({ section, headings }) => [section.start, headings]));
    for (const { heading, start, end } of source.blocks) {
      if (!heading) continue;
      const keys = keysAt.get(start) ?? [];
      const ids = headingIdsOf(source.path, keys);
      const isKept =
        reading.hasHeading(withoutComments(heading.text)) ||
        (end - start > 2 && this.hasLines(source.lines.slice(start, end - 1))) ||
        choices.has("rename", ids);
      expect(isKept, start, heading.text, ids[0], isSectionLeftOut(choices, source.path, keys));
    }
    for (const loss of lost.sort((a, b) => a.line - b.line)) this.lost.push(loss);
  }

  private hasLines(lines: readonly string[]): boolean {
    return lines.every((line) => this.reading.hasLine(line) || this.hasAroundEmbeds(line));
  }

  private hasAroundEmbeds(text: string): boolean {
    const pieces = betweenEmbeds(text);
    return (
      pieces.length > 1 &&
      pieces.every(
        (piece) =>
          !spellingOf({ form: "prose", text: piece }) ||
          mentions(this.reading.note.lines, spellingOf({ form: "prose", text: piece })),
      )
    );
  }

  private has(statement: Statement, source: Note): boolean {
    const { reading } = this;
    const { form, text, lines } = statement;
    const written = () => source.lines.slice(lines.start, lines.end);
    if (form === "code") return codeLines(written()).length === 0 || reading.hasCode(written());
    if (form === "opaque") return this.hasLines(written());
    const spelling = spellingOf(statement);
    if (!spelling) return true;
    const { choices } = this;
    const isPlaced =
      !choices.isEmpty &&
      (choices.has("keep", idsOf(statement)) || isSectionRenamed(choices, source.path, statement.context.headings));
    const isInPlace = (found: Statement) =>
      !this.mindsContext || isPlaced || keepsContext(statement, found, reading.note);
    const wholes = reading.wholesOf(spelling);
    const times = this.asked.get(spelling) ?? 0;
    this.asked.set(spelling, times + 1);
    const isKept =
      wholes.some(isInPlace) ||
      reading.runsOf(spelling).some(isInPlace) ||
      this.hasAroundEmbeds(text) ||
      this.isInWholeBlock(statement, wholes);
    if (isKept && times >= Math.max(wholes.length, 1)) this.repeats++;
    return isKept;
  }

  /** A table or a callout that has gained a block id is read as one block. */
  private isInWholeBlock({ form, text }: Statement, wholes: readonly Statement[]): boolean {
    return form !== "prose" && wholes.length === 0 && this.reading.hasLine(text);
  }
}

/** Checks each statement, heading and definition of some sources against the note that was made from them. */
export function checkCompleteness(
  sources: readonly Note[],
  reading: Reading,
  choices = choicesIn(reading.note),
): Completeness {
  const gate = new Gate(reading, choices);
  for (const source of sources) gate.check(source);
  return { checked: gate.checked, repeats: gate.repeats, lost: gate.lost, leftOut: gate.leftOut };
}

export class LossError extends InputError {
  constructor(
    path: string,
    readonly lost: readonly Loss[],
  ) {
    const example = `${lost[0]?.file}:${lost[0]?.line}: ${shortened(lost[0]?.text ?? "", 80)}`;
    super(`${path} would lose ${counted(lost.length, "statement")}, such as ${example}`, "INCOMPLETE");
  }
}

/** The gate before every write of merged text. */
export function assertComplete(sources: readonly Note[], merged: Note, choices?: Choices): Completeness {
  const completeness = checkCompleteness(sources, new Reading(merged), choices);
  if (completeness.lost.length > 0) throw new LossError(merged.path, completeness.lost);
  return completeness;
}
