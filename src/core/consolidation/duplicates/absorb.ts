import { escapedText } from "../../markdown/inline";
import { Note } from "../../markdown/note";
import { commentsOf } from "../../tracking/carriers/comments";
import { applySplices, type Splice } from "../../vault/edits";
import { lineEndOf } from "../../vault/encoding";
import { noteName } from "../../vault/paths";
import type { Resolver } from "../../vault/resolver";
import { mergeNote } from "../merge/merge-note";
import type { Part } from "../merge/parts";
import { Referee } from "../merge/referee";
import { alignSections } from "../plan/align-sections";
import type { Source } from "../plan/source";
import { Anchors } from "../synthesis/anchors";
import { Labels } from "../synthesis/labels";
import { relinkedLines } from "../synthesis/relink";
import { gapBetween, renderPart, renderRivals, rivalsIn, type Credits } from "../synthesis/render-parts";
import { headingsThatGaveWay, relinkedHeading } from "../synthesis/render-section";

/** The other notes go to the trash, so nothing links to them. */
const CREDITS: Credits = { link: ({ path }) => escapedText(noteName(path)), mark: () => "" };

/** The first source's text with what only the others say put in its place. Every line that gains nothing keeps its bytes. */
export function absorb(
  sources: readonly [Source, ...Source[]],
  resolver: Resolver,
): { text: string; anchors: Anchors } {
  const [keeper] = sources;
  const whole = new Note(keeper.path, keeper.text);
  const layout = alignSections(sources, keeper.note.titleSection?.heading ?? "", false);
  const labels = new Labels(sources);
  const anchors = new Anchors(layout, labels);
  const relinking = {
    output: keeper.path,
    resolver,
    merged: new Map(sources.map((one) => [one.path, one])),
    anchors,
    labels,
    isInPlace: true,
  };
  const lines = new Map(
    sources.map((source) => [source, source === keeper ? keeper.note.lines : relinkedLines(source, relinking)]),
  );
  const linesOf = (source: Source) => lines.get(source) ?? [];
  const merged = mergeNote(layout, sources, linesOf, new Referee("authority", "", new Map()));

  const eol = lineEndOf(keeper.text);
  const endOf = (line: number) => whole.offsetOf(line - 1) + (whole.lines[line - 1]?.length ?? 0);
  const comments = commentsOf(whole);
  const splices: Splice[] = [];
  /** The line after which additions go, and the block that ends there. */
  let after = whole.bodyLine;
  let previous: Part | undefined;
  const insert = (block: string, part?: Part) => {
    const isTop = after === whole.bodyLine;
    const at = isTop ? whole.offsetOf(after) : endOf(after);
    const lacksBreak = isTop && after > 0 && keeper.text[at - 1] !== "\n";
    splices.push({
      start: at,
      end: at,
      text: (isTop ? `${lacksBreak ? "\n" : ""}${block}\n\n` : gapBetween(previous, block) + block).replaceAll(
        "\n",
        eol,
      ),
    });
    previous = part;
  };
  /** What is added must not run into the line that follows it. */
  const leave = (line: number) => {
    const last = splices.at(-1);
    if (
      last &&
      after > whole.bodyLine &&
      last.start === endOf(after) &&
      last.start === last.end &&
      whole.lines[after]?.trim()
    )
      splices.push({ ...last, text: eol });
    after = Math.max(after, line);
  };

  merged.sections.forEach((section, at) => {
    const own = section.headings.find(({ source }) => source === keeper);
    const [first] = section.headings;
    if (own) leave(own.block.end);
    else if (first && at > 0)
      insert(`${"#".repeat(first.block.heading?.level ?? 2)} ${relinkedHeading(linesOf(first.source), first.block)}`);
    if (own) previous = undefined;
    for (const { source, block } of headingsThatGaveWay(section, at === 0))
      insert(`*Also headed: ${relinkedHeading(linesOf(source), block)}*`);
    for (const part of section.parts) {
      const text = renderPart(part, part.source, CREDITS);
      if (part.source !== keeper || !part.lines) insert(text, part);
      else {
        const [start, end] = [whole.offsetOf(part.lines.start), endOf(part.lines.end)];
        const tracking = comments
          .filter((one) => one.start >= start && one.end <= end)
          .map((one) => keeper.text.slice(one.start, one.end));
        leave(part.lines.end);
        const isSealed = part.kind === "whole" && part.text !== keeper.note.slice(part.lines);
        if (text !== part.text || isSealed)
          splices.push({ start, end, text: text.replaceAll("\n", eol) + tracking.join("") });
        previous = part;
      }
      for (const callout of renderRivals(rivalsIn(part), CREDITS)) insert(callout);
    }
  });
  leave(whole.blocks.at(-1)?.end ?? after);
  const defined = new Set(whole.blocks.map((block) => whole.slice(block).trim()));
  for (const definition of merged.definitions) if (!defined.has(definition)) insert(definition);
  return { text: applySplices(keeper.text, splices), anchors };
}
