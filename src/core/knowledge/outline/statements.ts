import type { Block } from "../../markdown/blocks";
import { property } from "../../markdown/frontmatter";
import { visibleText } from "../../markdown/inline";
import { headingAnchor } from "../../markdown/links";
import { withoutComments } from "../../markdown/unseen";
import type { Note, Section } from "../../markdown/note";
import { pattern, WIKI } from "../../markdown/wikilinks";
import { sentenceSpans } from "../../language/sentences";
import { isUnspaced } from "../../language/scan";
import { termsOf } from "../../language/terms";
import { sharedCount } from "../../lists/overlap";
import type { KeyStatement } from "./outline";

const EMBED = pattern("g")`!${WIKI.link}|!\[[^\]]*\]\([^)]*\)`;
const MAX_CANDIDATES = 10;
const MAX_PARAGRAPH = 3000;
const MAX_STATEMENT = 320;
/** A second statement must be nearly as telling as the first. */
const SECOND_SHARE = 0.8;

const CONTAINER_MARKS = /^(?:\s*(?:>|[-*+]\s|\d+[.)]\s))*\s*(?:\[![^\]]*\].*)?/;
/** Tasks, fields such as "Status: done", markup, addresses and template slots. */
const NOT_PROSE =
  /^\[.\]|^[^:：]{1,24}(?::\s|：)|::|[|{}✅❌✓]|<[/%a-z]|%%|\$\$|https?:|^[#(（]|^\p{Extended_Pictographic}/u;
/** Makes sense only after the sentence before it. */
const LEANS_BACK =
  /^(?:(?:it|its|they|their|he|she|his|her|these|those|that|but|and|or|so|also|however|then|otherwise|instead|here|for example|for more|see|please|this (?:is|was|will|means|can))\b|["“]|これ|それ|その|また|しかし|ただし|例えば|但是|它|此外)/i;
/** Reports on the work, and not on its subject. */
const STATUS = /!$|^successfully\b|\b(?:is|are) (?:now|complete|ready)\b/i;
const POINTS_AHEAD = /\b(?:below|above|following|as follows)\b|以下|次の|如下/i;
const SUMMARY_HEADING = /overview|summary|abstract|introduction|purpose|about|tl;?dr|概要|概述|简介|摘要/i;
const TRAILING_TAGS = /(?: #[\p{L}\p{N}_/-]{1,60}){1,10}$/u;
const FULL_STOP = /[.!。！]["”')）」]?$/;

interface ScoredStatement extends KeyStatement {
  readonly score: number;
}

function isLongEnough(text: string): boolean {
  return isUnspaced(text) ? text.length >= 10 : text.split(" ").length >= 4;
}

function* paragraphsIn(blocks: readonly Block[], nested = false): Generator<{ block: Block; nested: boolean }> {
  for (const block of blocks) {
    if (block.kind === "paragraph") yield { block, nested };
    else yield* paragraphsIn(block.children, nested || block.kind === "list");
  }
}

function sentencesIn(note: Note, block: Block): KeyStatement[] {
  const lines = note.lines.slice(block.start, block.end).map((line) => line.replace(CONTAINER_MARKS, ""));
  const paragraph = withoutComments(lines.join("\n")).slice(0, MAX_PARAGRAPH);
  return sentenceSpans(paragraph).map(({ start, end }) => ({
    text: visibleText(paragraph.slice(start, end).replace(EMBED, "").replace(/\s+/g, " ")).replace(TRAILING_TAGS, ""),
    line: block.start + paragraph.slice(0, start).split("\n").length,
  }));
}

/** The sentences of some sections that can stand alone, best first: early, whole, and about the subject. */
export function statementsIn(note: Note, sections: readonly Section[], subject: string): KeyStatement[] {
  const subjectTerms = new Set(termsOf(subject));
  const candidates: ScoredStatement[] = [];
  for (const section of sections) {
    // A link to a repeated heading leads to the first.
    const isLinkable = section !== note.titleSection && note.sectionNamed(headingAnchor(section.heading)) === section;
    const heading = section.heading && isLinkable ? { heading: section.heading } : {};
    for (const { block, nested } of paragraphsIn(section.blocks)) {
      if (candidates.length >= MAX_CANDIDATES) break;
      for (const { text, line } of sentencesIn(note, block)) {
        if (text.length > MAX_STATEMENT || !isLongEnough(text) || NOT_PROSE.test(text)) continue;
        const isWhole = FULL_STOP.test(text);
        if (!isWhole && (nested || text.length < 40 || /[:：?？,]$/.test(text))) continue;
        const onSubject = sharedCount(subjectTerms, new Set(termsOf(text))) / (subjectTerms.size || 1);
        const worth =
          1 / (1 + candidates.length / 2) + onSubject / 2 + (SUMMARY_HEADING.test(section.heading) ? 0.4 : 0);
        const flaws = [nested, !isWhole, LEANS_BACK.test(text), POINTS_AHEAD.test(text), STATUS.test(text)].filter(
          Boolean,
        ).length;
        candidates.push({ text, line, ...heading, score: worth * 0.4 ** flaws });
      }
    }
  }
  const [first, second] = candidates.sort((a, b) => b.score - a.score);
  if (!first) return [];
  const chosen = second && second.score >= first.score * SECOND_SHARE ? [first, second] : [first];
  return chosen.map(({ text, line, heading }) => (heading ? { text, line, heading } : { text, line }));
}

function describedBy(note: Note): KeyStatement | undefined {
  for (const key of ["description", "summary", "abstract"]) {
    const value = property(note.properties, key);
    const text = typeof value === "string" ? visibleText(value.replace(/\s+/g, " ")) : "";
    if (!isLongEnough(text) || text.length > MAX_STATEMENT) continue;
    const line = note.lines.findIndex((written) => written.toLowerCase().startsWith(`${key}:`));
    return { text, line: Math.max(line, 0) + 1 };
  }
  return undefined;
}

/** What a note is about, in its own words. The author's description outranks any guess. */
export function keyStatementsOf(note: Note): KeyStatement[] {
  const description = describedBy(note);
  return description ? [description] : statementsIn(note, note.sections, note.title);
}
