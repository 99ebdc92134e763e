import { escapedText, quoted, visibleText } from "../../markdown/inline";
import { fitsWikilink, headingAnchor, linkTo } from "../../markdown/links";
import { flowchart, MAX_NODES } from "../../markdown/mermaid";
import { wordsOf } from "../../markdown/words";
import { noteName } from "../../vault/paths";
import { counted } from "../../vault/phrases";
import type { MergedNote } from "../merge/merge-note";
import { statementsIn } from "../merge/parts";
import type { Source } from "../plan/source";
import type { Credits } from "./render-parts";
import { relinkedHeading, type Style } from "./render-section";

const RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/** The link text under which a source will be found once the note is written. Undefined if no link can reach it. */
export type NameOf = (source: Source) => string | undefined;

export function creditsFor(sources: readonly Source[], nameOf: NameOf): Credits {
  const numbers = new Map(
    sources.map((source, at) => [source, String(at + 1).replace(/\d/g, (digit) => RAISED[Number(digit)] ?? "")]),
  );
  const credit = (source: Source, options: { anchor?: string; label?: string; inTable?: boolean }) => {
    const name = nameOf(source);
    return name === undefined ? escapedText(options.label ?? noteName(source.path)) : linkTo(name, options);
  };
  return {
    link: (source, { heading } = {}) =>
      credit(source, heading ? { anchor: headingAnchor(heading), label: visibleText(heading) } : {}),
    mark: (source, inTable) => credit(source, { label: `⁽${numbers.get(source)}⁾`, inTable }),
  };
}

/** The numbered list of sources, and the map of how much each one gives. */
export function renderOpening(title: string, merged: MergedNote, style: Style, nameOf: NameOf): string {
  const { sources, credits } = style;
  const items = sources.map((source, at) => {
    const { titleSection } = source.note;
    const heading = titleSection?.heading ?? "";
    const said = wordsOf(visibleText(heading)).join(" ");
    const isNew = said && ![title, noteName(source.path)].some((other) => wordsOf(other).join(" ") === said);
    const block = source.note.blocks.find(({ start }) => start === titleSection?.start);
    const own = block && (isNew || heading.includes("[")) ? `: ${relinkedHeading(style.linesOf(source), block)}` : "";
    return `${at + 1}. ${credits.link(source)}${own}`;
  });
  const given = new Map<Source, number>();
  for (const { wording } of merged.sections.flatMap(({ parts }) => parts.flatMap(statementsIn))) {
    given.set(wording.source, (given.get(wording.source) ?? 0) + 1);
  }
  const shown = sources.slice(0, MAX_NODES - 2);
  const rest = sources.length - shown.length;
  const map = flowchart({
    nodes: [
      ...shown.map((source) => ({
        key: source.path,
        label: nameOf(source) ?? noteName(source.path),
        isLink: fitsWikilink(nameOf(source) ?? "#"),
      })),
      ...(rest > 0 ? [{ key: "rest", label: counted(rest, "more note") }] : []),
      { key: "", label: title, isRound: true },
    ],
    edges: [
      ...shown.map((source, at) => {
        const count = given.get(source) ?? 0;
        return {
          from: source.path,
          to: "",
          label: at === 0 ? "leads" : count > 0 ? `adds ${count}` : undefined,
          isDotted: at > 0 && count === 0,
        };
      }),
      { from: "rest", to: "" },
    ],
  });
  return `${quoted(`[!info] Sources\n${items.join("\n")}`)}\n\n${map}`;
}
