import { leadingCount } from "../lists/binary-search";
import { withoutBom } from "../vault/encoding";
import { noteName } from "../vault/paths";
import { CONFLICT_START, leavesOf, parseBlocks, type Block } from "./blocks";
import { aliasesIn, frontmatterOf, property, tagsIn, type Frontmatter, type Properties } from "./frontmatter";
import { HeadingIndex } from "./heading-index";
import { literalSpans, masked, visibleText, type Span } from "./inline";
import { headingAnchor, linksIn, type Link } from "./links";

/** A heading and its blocks, up to the next heading of any level. The text before the first heading has level 0. */
export interface Section {
  readonly heading: string;
  readonly level: number;
  /** Lines from 0, the heading included, with `end` excluded. */
  readonly start: number;
  readonly end: number;
  readonly blocks: readonly Block[];
  readonly parent?: Section;
}

export interface NoteLink extends Link {
  /** From 0. */
  readonly line: number;
}

/** An id needs no space after a wikilink or an embed. */
export const BLOCK_ID = /(?:^|\s|\]\])\^([A-Za-z\d-]+)[ \t]*$/;

/** A text up to the block id that it ends with. */
export const beforeBlockId = (text: string): string => text.slice(0, text.lastIndexOf("^")).replace(/\s$/, "");

/** A note's structure. Each part is worked out on first use. Offsets are into `text`, exactly as it was read. */
export class Note {
  private readonly parts: {
    frontmatter?: Frontmatter;
    lines?: string[];
    offsets?: number[];
    blocks?: Block[];
    sections?: Section[];
    headings?: HeadingIndex<Section>;
    visible?: string;
    links?: NoteLink[];
    blockIds?: Map<string, Block>;
  } = {};

  constructor(
    readonly path: string,
    readonly text: string,
  ) {}

  get frontmatter(): Frontmatter {
    return (this.parts.frontmatter ??= frontmatterOf(this.text));
  }

  get properties(): Properties {
    return this.frontmatter.properties;
  }

  /** Without line ends or a byte-order mark. */
  get lines(): readonly string[] {
    return (this.parts.lines ??= withoutBom(this.text).split(/\r?\n/));
  }

  get bodyLine(): number {
    const { end } = this.frontmatter;
    return end === 0 ? 0 : this.lineAt(end - 1) + 1;
  }

  get blocks(): readonly Block[] {
    return (this.parts.blocks ??= parseBlocks(this.lines, this.bodyLine));
  }

  get sections(): readonly Section[] {
    return (this.parts.sections ??= sectionsOf(this.blocks));
  }

  /** The section whose heading names the whole note: the first one, if it is the only H1 or opens the note. */
  get titleSection(): Section | undefined {
    const first = this.sections.find((section) => section.level > 0);
    if (first?.level !== 1) return undefined;
    const before = this.sections[0]?.level === 0 ? this.sections[0].blocks : [];
    const isAlone = !this.sections.some((section) => section !== first && section.level === 1);
    return isAlone || before.every((block) => block.kind === "comment") ? first : undefined;
  }

  get title(): string {
    const named = property(this.properties, "title");
    if (typeof named === "string" && named.trim()) return named.trim();
    return visibleText(this.titleSection?.heading ?? "") || noteName(this.path);
  }

  /** The line, from 0, at which Git has left a conflict in it. */
  get conflictLine(): number | undefined {
    if (!this.text.includes("<<<<<<<")) return undefined;
    return this.blocks.find(({ kind, start }) => kind === "code" && CONFLICT_START.test(this.lines[start]!))?.start;
  }

  get aliases(): string[] {
    return aliasesIn(this.properties);
  }

  /** From properties and the body, without `#`. */
  get tags(): string[] {
    const body = masked(this.visible, this.links).slice(this.frontmatter.end);
    const inline = [...body.matchAll(/(?:^|\s)#([\p{L}\p{N}_/-]+)/gu)].map((match) => match[1] ?? "");
    return [...new Set([...tagsIn(this.properties), ...inline.filter((tag) => /\D/.test(tag))])];
  }

  /** The text at the same offsets, with code, math and comments blanked. */
  get visible(): string {
    return (this.parts.visible ??= masked(this.text, this.literals()));
  }

  /** Links into the vault, those in properties included. */
  get links(): readonly NoteLink[] {
    if (!/\[\[|\]\(|\]:|(src|href)="/.test(this.text)) return [];
    return (this.parts.links ??= linksIn(this.text, this.visible).map((link) => ({
      ...link,
      // In properties, the link stands inside a YAML string.
      path: link.start < this.frontmatter.end ? unquoted(link.path, this.text[link.start - 1]) : link.path,
      line: this.lineAt(link.start),
    })));
  }

  /** Links inside `%%` comments. Readers do not see them, but Obsidian follows them. */
  get commentedLinks(): NoteLink[] {
    if (!this.text.includes("%%")) return [];
    const comments = this.literals().filter(({ start }) => this.text.startsWith("%%", start));
    const blocks = this.blocks.filter(
      ({ kind, start, end }) => kind === "comment" && this.slice({ start, end }).includes("%%"),
    );
    const spans = [
      ...comments,
      ...blocks.map(({ start, end }) => ({ start: this.offsetOf(start), end: this.offsetOf(end) })),
    ];
    const isHidden = ({ start }: Link) =>
      this.visible[start + 1] !== this.text[start + 1] && spans.some((span) => span.start <= start && start < span.end);
    return linksIn(this.text, this.text)
      .filter(isHidden)
      .map((link) => ({ ...link, line: this.lineAt(link.start) }));
  }

  /** The block that each `^id` names, by the id in lower case. */
  get blockIds(): ReadonlyMap<string, Block> {
    return (this.parts.blockIds ??= blockIdsOf(this.blocks, this.lines, new Map()));
  }

  /** Everything that a link can point at within the note, with words to choose it by. */
  get anchors(): { anchor: string; label: string }[] {
    const headings = this.sections
      .filter(({ heading }) => headingAnchor(heading))
      .map((section) => {
        const isFirst = this.sectionNamed(headingAnchor(section.heading)) === section;
        const path = isFirst || !section.parent ? [section] : [section.parent, section];
        return {
          anchor: path.map(({ heading }) => headingAnchor(heading)).join("#"),
          label: path.map(({ heading }) => visibleText(heading)).join(" › "),
        };
      });
    const blocks = [...this.blockIds].map(([id, block]) => ({
      anchor: `^${id}`,
      label: `^${id}: ${visibleText(this.slice(block)).slice(0, 80)}`,
    }));
    return [...headings, ...blocks];
  }

  /** The offset at which a line starts. */
  offsetOf(line: number): number {
    return this.offsets[line] ?? this.text.length;
  }

  lineAt(offset: number): number {
    return Math.max(leadingCount(this.offsets, (start) => start <= offset) - 1, 0);
  }

  /** The given lines, joined by LF. */
  slice({ start, end }: Span): string {
    return this.lines.slice(start, end).join("\n");
  }

  /** The section that `Heading` or `Parent#Heading` names. */
  sectionNamed(anchor: string): Section | undefined {
    return this.headings.named(anchor);
  }

  hasRepeatedHeading(anchor: string): boolean {
    return anchor !== "" && this.headings.isRepeated(anchor);
  }

  /** The lines that an anchor stands for: a block, or a heading with its subsections. */
  linesOf(anchor: string): Span | undefined {
    if (anchor.startsWith("^")) return this.blockIds.get(anchor.slice(1).toLowerCase());
    const section = this.sectionNamed(anchor);
    return section && { start: section.start, end: this.headings.endOf(section) };
  }

  private get headings(): HeadingIndex<Section> {
    return (this.parts.headings ??= new HeadingIndex(this.sections));
  }

  private get offsets(): readonly number[] {
    if (this.parts.offsets) return this.parts.offsets;
    const offsets = [this.text.length - withoutBom(this.text).length];
    for (let at = this.text.indexOf("\n"); at >= 0; at = this.text.indexOf("\n", at + 1)) offsets.push(at + 1);
    return (this.parts.offsets = offsets);
  }

  private literals(): Span[] {
    return leavesOf(this.blocks).flatMap((block): Span[] => {
      const [start, end] = [this.offsetOf(block.start), this.offsetOf(block.end)];
      if (block.kind === "code" || block.kind === "math") return [{ start, end }];
      return literalSpans(this.text.slice(start, end)).map((span) => ({
        start: start + span.start,
        end: start + span.end,
      }));
    });
  }
}

const unquoted = (text: string, quote: string | undefined): string =>
  quote === "'" ? text.replaceAll("''", "'") : text.replaceAll('\\"', '"');

export function sectionsOf(blocks: readonly Block[]): Section[] {
  const sections: (Section & { end: number; blocks: Block[] })[] = [];
  for (const block of blocks) {
    const { start, end, heading } = block;
    const last = sections.at(-1);
    if (heading) {
      let parent: Section | undefined = last;
      while (parent && (parent.level >= heading.level || parent.level === 0)) parent = parent.parent;
      sections.push({ heading: heading.text, level: heading.level, start, end, blocks: [], parent });
    } else if (last) {
      last.blocks.push(block);
      last.end = end;
    } else sections.push({ heading: "", level: 0, start, end, blocks: [block] });
  }
  return sections;
}

function blockIdsOf(
  blocks: readonly Block[],
  lines: readonly string[],
  ids: Map<string, Block>,
  item?: Block,
): Map<string, Block> {
  blocks.forEach((block, index) => {
    if (block.kind === "code" || block.kind === "math") return;
    const last = lines[block.end - 1] ?? "";
    const id = BLOCK_ID.exec(last)?.[1]?.toLowerCase();
    const standsAlone = last.trim().startsWith("^");
    // An id at the end of a list's last line names that item, and one on a line of its own names what is above it.
    if (id && !ids.has(id) && (block.kind !== "list" || standsAlone) && block.kind !== "item") {
      // An id after an item's own text names the item with all that is nested in it.
      ids.set(
        id,
        (standsAlone && block.end - block.start === 1 && blocks[index - 1]) || (index === 0 && item) || block,
      );
    }
    blockIdsOf(block.children, lines, ids, block.kind === "item" ? block : undefined);
  });
  return ids;
}
