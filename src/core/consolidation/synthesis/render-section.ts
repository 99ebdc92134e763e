import { commentText, quoted, visibleText } from "../../markdown/inline";
import { linkTo } from "../../markdown/links";
import { wordsOf } from "../../markdown/words";
import { unique } from "../../vault/collections";
import type { MergedSection } from "../merge/merge-note";
import { leadInOf, type Part } from "../merge/parts";
import { recency, type Source } from "../plan/source";
import type { Anchors } from "./anchors";
import { gapBetween, renderPart, renderRivals, rivalsIn, type Credits } from "./render-parts";

export interface Style {
  credits: Credits;
  readonly anchors: Anchors;
  readonly lead: Source;
  readonly sources: readonly Source[];
  readonly comments: boolean;
  /** The canonical strategy keeps the lead's text as it is, with the rest in callouts. */
  readonly apart: boolean;
  linesOf(source: Source): readonly string[];
}

/** The sections as Markdown. The first one's heading is the note's title, which is not included. */
export function renderSections(sections: readonly MergedSection[], style: Style): string[] {
  let voice = style.lead;
  return sections.map((section, at) => {
    const { planned, movedTo, parts } = section;
    const writer = new SectionWriter(style, voice);
    const comment = style.comments && planned.sources.length > 0 ? sourceComment(section) : "";
    if (at > 0)
      writer.add(`${comment && `${comment}\n`}${"#".repeat(planned.level)} ${headingOf(section, style)}`.trimEnd());
    else if (comment && parts.length > 0) writer.add(comment);
    const isApart = style.apart && (at === 0 || section.headings[0]?.source === style.lead);
    const others = headingsThatGaveWay(section, at === 0).map(({ source, block }) =>
      style.credits.link(source, { heading: block.heading?.text }),
    );
    writer.announce(isApart ? undefined : parts[0], others.join(", "));
    if (movedTo && parts.length === 0) writer.add(`See ${linkTo("", { anchor: style.anchors.of(movedTo.planned) })}.`);
    if (isApart) writer.addApart(parts);
    else writer.addParts(parts);
    ({ voice } = writer);
    return writer.text;
  });
}

function sourceComment({ planned }: MergedSection): string {
  const named = (action: string) =>
    planned.sources
      .filter((one) => one.action === action)
      .map(({ file, lines }) => `${file}:${lines}`)
      .join(" + ");
  const [primary, more] = [named("primary"), named("supplementary")];
  return `<!-- ${commentText(`SOURCE: ${primary || more}${primary && more ? `, SUPPLEMENTED: ${more}` : ""}`)} -->`;
}

export function headingOf({ planned, headings }: MergedSection, style: Style): string {
  const own = headings.find(({ block }) => block.heading?.text === planned.heading);
  if (!own || !planned.heading.includes("[")) return planned.heading.replace(/\s+/g, " ");
  return relinkedHeading(style.linesOf(own.source), own.block);
}

export function relinkedHeading(lines: readonly string[], { start, end }: { start: number; end: number }): string {
  if (end - start > 1)
    return lines
      .slice(start, end - 1)
      .join(" ")
      .trim();
  return (lines[start] ?? "")
    .replace(/^\s*#+\s*/, "")
    .replace(/\s#+\s*$/, "")
    .trim();
}

/** A heading says something too. These gave way to other words, and are named beneath them. Titles are not among them. */
export function headingsThatGaveWay({ planned, headings }: MergedSection, isTop: boolean): MergedSection["headings"] {
  const spoken = (heading: string) => ` ${wordsOf(visibleText(heading).replace(/^\d{1,2}[.)] /, "")).join(" ")} `;
  const said = [spoken(planned.heading)];
  return headings.filter(({ source, block }) => {
    const words = spoken(block.heading?.text ?? "");
    const isTitle = isTop && block.start === source.note.titleSection?.start;
    return words.trim() && !isTitle && !said.some((other) => other.includes(words)) && said.push(words);
  });
}

class SectionWriter {
  text = "";
  private previous?: Part;
  private waiting: string[] = [];

  constructor(
    private readonly style: Style,
    /** The source that the reader takes to be speaking. */
    public voice: Source,
  ) {}

  add(block: string, part?: Part): void {
    if (!block) return;
    this.text += (this.text ? gapBetween(this.previous, block) : "") + block;
    this.previous = part;
  }

  /** Names the part's source if it is not the one speaking, on one line with any headings that gave way. */
  announce(part: Part | undefined, headings = ""): void {
    const isNew = part && part.source !== this.voice && !/^(<!--|%%)/.test(part.text);
    if (isNew) this.voice = part.source;
    const notes = [isNew && `From ${this.style.credits.link(this.voice)}`, headings && `Includes ${headings}`].filter(
      Boolean,
    );
    if (notes.length > 0) this.add(`*${notes.join(" · ")}*`);
  }

  addParts(parts: readonly Part[]): void {
    const { credits, comments } = this.style;
    parts.forEach((part, at) => {
      const next = parts[at + 1];
      // One paragraph between two of another source takes a mark. Anything longer is announced.
      const isAside = part.kind === "paragraph" && at > 0 && next?.source !== part.source;
      if (!isAside) this.announce(part);
      const rivals = rivalsIn(part);
      const [only] = part.statements;
      const isInCallout =
        part.statements.length === 1 && !only?.anchor.blockId && rivals.some(({ rival }) => rival.kind === "disputed");
      const resolved = unique(
        rivals.flatMap(({ rival }) =>
          comments && rival.kind === "superseded" ? (rival.conflict?.resolution ?? []) : [],
        ),
      );
      const note = resolved.map((resolution) => `<!-- CONFLICT RESOLVED: ${commentText(resolution)} -->`).join("\n");
      const rendered = isInCallout ? "" : renderPart(part, this.voice, credits);
      this.add([note, rendered].filter(Boolean).join(part.kind === "paragraph" ? "\n" : "\n\n"), part);
      this.waiting = this.waiting.concat(renderRivals(rivals, credits));
      if (next && leadInOf(part) && !isInCallout) return;
      for (const callout of this.waiting.splice(0)) this.add(callout);
    });
  }

  addApart(parts: Part[]): void {
    const { lead, sources, credits } = this.style;
    const additions = sources
      .filter((source) => source !== lead)
      .reverse()
      .map((source) => ({ source, parts: extracted(parts, source) }))
      .reverse();
    this.voice = lead;
    this.addParts(parts);
    for (const addition of additions.filter((one) => one.parts.length > 0)) {
      const inner = new SectionWriter({ ...this.style, comments: false }, addition.source);
      inner.addParts(addition.parts);
      const title = recency(addition.source, lead) < 0 ? "[!quote]- Historical" : "[!note] Supplementary";
      this.add(
        quoted(
          `${title}: ${credits.link(addition.source)}\n${addition.parts[0]?.kind === "paragraph" ? "" : "\n"}${inner.text}`,
        ),
      );
    }
  }
}

/** Takes one source's additions out of the parts. Each comes in a copy of the list or table that it was added to. */
function extracted(parts: Part[], source: Source): Part[] {
  const kept: Part[] = [];
  const taken = parts.flatMap((part): Part[] => {
    if (part.source === source) return [part];
    kept.push(part);
    const children = extracted(part.children, source);
    if (children.length === 0) return [];
    const [head] = part.children;
    const sentences = head?.statements.slice(0, 1).map((one) => ({ ...one, rivals: [], anchor: {} })) ?? [];
    const context = part.kind === "item" && head ? [{ ...head, size: -1, statements: sentences, children: [] }] : [];
    return [{ ...part, source, size: -1, children: [...context, ...children] }];
  });
  parts.length = 0;
  for (const part of kept) parts.push(part);
  return taken;
}
