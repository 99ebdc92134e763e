import { shortened } from "../../display/quoting";
import { sizeOf } from "../../language/claim";
import { unique } from "../../lists/grouping";
import { leavesOf } from "../../markdown/blocks";
import { literalSpans } from "../../markdown/inline";
import { linksIn } from "../../markdown/links";
import { Note } from "../../markdown/note";
import { newMarkup } from "../../models/markup";
import { Audit } from "../../tracking/impact/audit";
import { factsOf, type Fact } from "../../tracking/impact/facts";
import { Support } from "../../tracking/impact/support";
import type { Resolver } from "../../vault/resolver";
import { isOwnWords } from "../decide/overrule";
import type { Composition } from "../synthesis/compose";
import { codeLines } from "../verify/spelling";
import { MixUps } from "./mix-ups";
import { distinctIn, type Distinct } from "./material";

// This checks facts by their wording, and not by their meaning.

/** A statement with figures, names, links, commands or a negation that the rewrite lacks. */
export interface Lacking {
  readonly id: string;
  readonly file: string;
  readonly line: number;
  readonly text: string;
  readonly words: readonly string[];
}

/** Something in the rewrite that no source gives. */
export interface Invented {
  /** In the rewrite, from 1. */
  readonly line: number;
  readonly kind: "figure" | "name" | "negation" | "link" | "command" | "markup";
  readonly reason: string;
}

export interface Checked {
  readonly lacking: readonly Lacking[];
  readonly invented: readonly Invented[];
  /** The statements of which it says too little to count as said. */
  readonly unsaid: readonly Distinct[];
}

/** A rewrite that has this share of a statement's terms says it. */
const SAID = 0.5;
/** A denial in the rewrite answers to one in a source from this share on. */
const DENIED = 0.25;
const ADDRESS = /\b[a-z][a-z\d+.-]{1,20}:\/\/[^\s<>()[\]"'`|*]+/gi;
const REMARK = /^(?:```|~~~|#|\/\/)|^[^\p{L}\p{N}]*$/u;
/** A page needs these, and they hide nothing. */
const FREE_MARKUP = new Set(["a heading", "a callout", "frontmatter or a rule"]);

/** A command may go on after a backslash. */
const joined = (text: string): string => text.replace(/\\\n[\s>]*/g, " ");
const spaced = (text: string): string => joined(text).replace(/\s+/g, " ").trim();
const addressesIn = (text: string): string[] =>
  (text.match(ADDRESS) ?? []).map((address) => address.replace(/[.,;:!?/]+$/, ""));
const commandsIn = (code: string): string[] =>
  codeLines(joined(code).split("\n"))
    .map((line) => spaced(line).replace(/^\$ /, ""))
    .filter((line) => !REMARK.test(line));
const spansIn = (text: string): string[] =>
  literalSpans(text).flatMap(({ kind, start, end }) =>
    kind === "code" ? spaced(text.slice(start, end).replace(/^`+|`+$/g, "")) : [],
  );

/** Whether a text has a command whole: "-n 1" is not in "-n 10". */
function hasCommand(text: string, command: string): boolean {
  const isInWord = (a = "", b = "") => /^[\w-]{2}$/.test(a + b);
  for (let at = text.indexOf(command); at >= 0; at = text.indexOf(command, at + 1))
    if (!isInWord(text[at - 1], command[0]) && !isInWord(command.at(-1), text[at + command.length])) return true;
  return false;
}

class Check {
  private readonly audit: Audit;
  private readonly sources: readonly Note[];

  constructor(
    composition: Composition,
    private readonly distinct: readonly Distinct[],
    private readonly rewrite: Note,
    private readonly resolver: Resolver,
  ) {
    // The user's own words in the merge editor are a source too.
    const own = distinct.flatMap(({ statement }) => (isOwnWords(statement) ? statement.text : []));
    this.sources = [
      ...composition.sources.map(({ note }) => note),
      ...(own.length > 0 ? [new Note("Your words.md", own.join("\n\n"))] : []),
    ];
    this.audit = new Audit(this.sources.map((note) => ({ note })));
  }

  /** Where a text's links lead, outside the merged notes. */
  private targetsOf(text: string, from: string): string[] {
    const inside = new Set([from, ...this.sources.map(({ path }) => path)]);
    const notes = linksIn(text).map(({ path }) => this.resolver.resolve(path, from) ?? path);
    return unique([...notes.filter((path) => !inside.has(path)), ...addressesIn(text)]);
  }

  lacking(support: Support): Lacking[] {
    const { rewrite, distinct } = this;
    const missing = this.audit.missingFrom(rewrite);
    const lowered = rewrite.text.toLowerCase();
    const isThere = (word: string) =>
      !/^[^\p{L}]*\d/u.test(word) && hasCommand(lowered, word.toLowerCase().replace(/^\.\/|s$/g, ""));
    const dropsDenial = (fact: Fact) =>
      fact.claim.negations > 0 &&
      !support.best(fact).some((one) => one.fact.claim.negations > 0 && one.share >= DENIED);
    const [targets, said] = [new Set(this.targetsOf(rewrite.text, rewrite.path)), spaced(rewrite.text)];
    return distinct.flatMap(({ id, statement: { file, lines, text, form } }) => {
      const isCode = form === "code";
      const facts = missing
        .filter((one) => one.file === file && one.line > lines.start && one.line <= lines.end)
        .flatMap(({ words }) => words);
      const commands = isCode ? (/^\s*```mermaid/.test(text) ? [] : commandsIn(text)) : spansIn(text);
      const words = [
        ...(isCode
          ? []
          : facts.filter(
              (word) => !isThere(word) && spaced(text.replace(/[*_`]/g, "")).includes(word.replace(/[*_`]/g, "")),
            )),
        ...(isCode ? [] : this.targetsOf(text, file).filter((target) => !targets.has(target))),
        ...commands.filter((command) => !hasCommand(said, command.replace(/^\.\//, ""))),
        ...(form === "prose" && factsOf(new Note("_.md", text)).some(dropsDenial) ? ["its negation"] : []),
      ];
      return words.length > 0
        ? { id, file, line: lines.start + 1, text: shortened(text, 200), words: unique(words) }
        : [];
    });
  }

  invented(): Invented[] {
    const { rewrite, sources } = this;
    const all = sources.map(({ text }) => text).join("\n\n");
    const known = new Set(sources.flatMap(({ text, path }) => this.targetsOf(text, path)));
    const given = spaced(all);
    const code = leavesOf(rewrite.blocks).filter(({ kind }) => kind === "code");
    const byLine = rewrite.lines.flatMap((text, at): Invented[] => {
      const isCode = code.some(({ start, end }) => start <= at && at < end);
      const links = (isCode ? [] : this.targetsOf(text, rewrite.path)).filter((target) => !known.has(target));
      const commands = (isCode ? commandsIn(text.replace(/\\$/, "")) : spansIn(text)).filter(
        (command) => !hasCommand(given, command),
      );
      // Obsidian and its plugins run some fences and tags.
      const active = (
        text.match(/<%|^[\s>]*(?:`{3,}|~{3,}) *(?:dataview|query|base|tasks|run-|js-engine|meta-bind|button)\S*/g) ?? []
      ).filter((one) => !given.includes(one.trim()));
      return [
        ...links.map((link) => ({ kind: "link", reason: `No source links to ${link}.` }) as const),
        ...[...commands, ...active].map(
          (command) => ({ kind: "command", reason: `No source has ${shortened(command, 100)}.` }) as const,
        ),
      ].map((found) => ({ line: at + 1, ...found }));
    });
    // An audit passes over headings and properties, which a rewrite may not hide a figure in.
    const asProse = new Note(
      rewrite.path,
      rewrite.text.replace(/^#{1,6} +(?:\d{1,2}[.)] )?(.*)/gm, (_, heading: string) => heading.toLowerCase()),
    );
    const mixUps = new MixUps(sources);
    const audited = this.audit
      .unsupportedIn(asProse)
      .filter(
        ({ line, kind, words = "" }) =>
          !byLine.some((one) => one.line === line) && !(kind === "figure" && mixUps.bearsOut(asProse, line, words)),
      );
    const facts = [...audited, ...mixUps.in(asProse).filter(({ line }) => !audited.some((one) => one.line === line))];
    const markup = [
      ...newMarkup(all, rewrite.text).filter((kind) => !FREE_MARKUP.has(kind)),
      ...(rewrite.frontmatter.end > 0 ? ["properties"] : []),
      ...(/golden-master:|%% wellspring/.test(rewrite.text) ? ["tracking"] : []),
      ...(/\[!\w+\][-+]? *(?:Superseded|Variant|Original statements)/i.test(rewrite.text)
        ? ["a fold of Wellspring's"]
        : []),
    ];
    return [
      ...facts.map(({ line, kind, reason }) => ({ line, kind, reason: reason.replace(/\.([.,])/g, "$1") })),
      ...byLine,
      ...markup.map(
        (kind) => ({ line: 1, kind: "markup", reason: `It has ${kind}, which a rewrite may not add.` }) as const,
      ),
    ].sort((a, b) => a.line - b.line);
  }
}

/** Holds a rewrite against the notes that it is to stand for. */
export function checkRewrite(composition: Composition, rewrite: Note, resolver: Resolver): Checked {
  const distinct = distinctIn(composition);
  const check = new Check(composition, distinct, rewrite, resolver);
  const support = new Support(factsOf(rewrite));
  const lacking = check.lacking(support);
  const lacks = new Set(lacking.map(({ id }) => id));
  const isSaid = ({ statement: { text, form } }: Distinct) =>
    form === "code" ||
    factsOf(new Note("_.md", form === "row" ? text.replaceAll("|", ",") : text)).every((fact) =>
      support.best(fact, [], 1).some(({ share, count }) => share >= SAID && count > sizeOf(fact.terms) * SAID),
    );
  return { lacking, invented: check.invented(), unsaid: distinct.filter((one) => lacks.has(one.id) || !isSaid(one)) };
}
