import { escapedText } from "../../markdown/inline";
import { Note } from "../../markdown/note";
import { commentsOf } from "../../tracking/carriers/comments";
import { applySplices, type Splice } from "../../vault/edits";
import { lineEndOf } from "../../vault/encoding";
import { noteName } from "../../vault/paths";
import type { Resolver } from "../../vault/resolver";
import { isUntouched, type Piece } from "../arrange/piece";
import { alignSections } from "../layout/align-sections";
import type { Anchors } from "../links/anchors";
import { matchSources, Merge } from "../merge";
import type { Source } from "../plan/source";
import { gapBetween, renderPiece } from "../render/blocks";
import { asidesIn, conflictOf, renderConflicts, renderVariants } from "../render/callouts";
import type { Credits } from "../render/credits";
import { headingsThatGaveWay, relinkedHeading } from "../render/headings";

/** The other notes go to the trash, so nothing links to them. */
const CREDITS: Credits = { link: (path) => escapedText(noteName(path)), mark: () => "" };

/** The first source's text with what only the others say put in its place. Every line that gains nothing keeps its bytes. */
export function absorb(
  sources: readonly [Source, ...Source[]],
  resolver: Resolver,
): { text: string; anchors: Anchors } {
  const [keeper] = sources;
  const whole = new Note(keeper.path, keeper.text);
  const matches = matchSources(sources, "copies", resolver);
  const layout = alignSections(sources, matches, keeper.note.titleSection?.heading ?? "", false);
  const rules = { strategy: "authority", kind: "copies", lead: "", choices: new Map() } as const;
  const merge = new Merge(layout, sources, matches, {
    ...rules,
    output: keeper.path,
    resolver,
    keepsLinksInside: true,
    isInPlace: true,
  });
  const { sections, style, definitions } = merge.written({ credits: CREDITS, comments: false });

  const eol = lineEndOf(keeper.text);
  const endOf = (line: number) => whole.offsetOf(line - 1) + (whole.lines[line - 1]?.length ?? 0);
  const comments = commentsOf(whole);
  const splices: Splice[] = [];
  /** The line after which additions go, and the block that ends there. */
  let after = whole.bodyLine;
  let previous: Piece | undefined;
  const insert = (block: string, piece?: Piece) => {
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
    previous = piece;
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

  // A lone heading of the first level would become the title.
  const topLevel = keeper.note.sections.filter(({ level }) => level === 1).length > 1 ? 1 : 2;
  sections.forEach((section, at) => {
    const own = section.headings.find(
      ({ source, block }) => source === keeper && block.heading?.text === section.planned.heading,
    );
    const [first] = section.headings;
    if (own) leave(own.block.end);
    else if (first && at > 0)
      insert(`${"#".repeat(Math.max(first.block.heading?.level ?? 2, topLevel))} ${relinkedHeading(first, style)}`);
    if (own) previous = undefined;
    for (const heading of headingsThatGaveWay(section).filter(({ source }) => source !== keeper))
      insert(`*Also headed: ${relinkedHeading(heading, style)}*`);
    for (const piece of section.children) {
      const { part } = piece;
      const text = renderPiece(piece, style);
      if (part.file !== keeper.path) insert(text, piece);
      else {
        const [start, end] = [whole.offsetOf(part.lines.start), endOf(part.lines.end)];
        const tracking = comments
          .filter((one) => one.start >= start && one.end <= end)
          .map((one) => keeper.text.slice(one.start, one.end));
        leave(part.lines.end);
        const isSealed = part.kind === "whole" && part.text !== keeper.note.slice(part.lines);
        if (!isUntouched(piece) || isSealed)
          splices.push({ start, end, text: text.replaceAll("\n", eol) + tracking.join("") });
        previous = piece;
      }
      for (const callout of renderConflicts(asidesIn(piece, style).filter(conflictOf), style)) insert(callout);
    }
    const variants = section.children.flatMap((piece) => asidesIn(piece, style)).filter((aside) => !conflictOf(aside));
    if (variants.length > 0) insert(renderVariants(variants, style));
  });
  leave(whole.blocks.at(-1)?.end ?? after);
  const defined = new Set(whole.blocks.map((block) => whole.slice(block).trim()));
  for (const definition of definitions) if (!defined.has(definition)) insert(definition);
  return { text: applySplices(keeper.text, splices), anchors: merge.anchors };
}
