import { commentText, quoted } from "../../markdown/inline";
import { groupBy, unique } from "../../lists/grouping";
import type { ArrangedSection } from "../arrange/arrange";
import type { Carried } from "../arrange/carry";
import { entriesIn, isMarkable, leadsIn, type Piece } from "../arrange/piece";
import { recency } from "../plan/source";
import { gapBetween, renderPiece } from "./blocks";
import { asidesIn, conflictOf, renderConflicts, renderVariants, type Placed } from "./callouts";
import { headingOf, headingsThatGaveWay } from "./headings";
import type { Style } from "./style";

export const renderCarried = ({ source, text }: Carried, style: Style): string =>
  quoted(
    `[!note] Carried over whole from ${style.credits.link(source.path)}\n\n${style.relinked(source.path, text, "blocks")}`,
  );

/** The sections as Markdown. The first one's heading is the note's title, which is not included. */
export function renderSections(
  sections: readonly ArrangedSection[],
  carried: readonly Carried[],
  style: Style,
): string[] {
  const lead = style.sources[0]!.path;
  let voice = lead;
  return sections.map((section, at) => {
    const { planned, children, headings } = section;
    const writer = new SectionWriter(style, voice);
    const comment = style.comments && planned.sources.length > 0 ? sourceComment(section) : "";
    if (at > 0)
      writer.add(`${comment && `${comment}\n`}${"#".repeat(planned.level)} ${headingOf(section, style)}`.trimEnd());
    else if (comment && children.length > 0) writer.add(comment);
    const isApart = style.apart && (at === 0 || headings[0]?.source.path === lead);
    const others = headingsThatGaveWay(section).map(({ source, block }) =>
      style.credits.link(source.path, block.heading?.text),
    );
    writer.announce(isApart || writer.takesMark(children, 0) ? undefined : children[0], others.join(", "));
    if (isApart) writer.addApart(children);
    else writer.addPieces(children);
    for (const block of carried) if (block.section === planned) writer.add(renderCarried(block, style));
    const asides = children.flatMap((piece) => asidesIn(piece, style));
    writer.add(
      renderVariants(
        asides.filter((aside) => !conflictOf(aside)),
        style,
      ),
    );
    ({ voice } = writer);
    return writer.text;
  });
}

function sourceComment({ planned }: ArrangedSection): string {
  const named = (action: string) =>
    planned.sources
      .filter((one) => one.action === action)
      .map(({ file, lines }) => `${file}:${lines}`)
      .join(" + ");
  const [primary, more] = [named("primary"), named("supplementary")];
  return `<!-- ${commentText(`SOURCE: ${primary || more}${primary && more ? `, SUPPLEMENTED: ${more}` : ""}`)} -->`;
}

class SectionWriter {
  text = "";
  private previous?: Piece;

  constructor(
    private readonly style: Style,
    /** The source that the reader takes to be speaking. */
    public voice: string,
  ) {}

  add(block: string, piece?: Piece): void {
    if (!block) return;
    this.text += (this.text ? gapBetween(this.previous, block) : "") + block;
    this.previous = piece;
  }

  /** Names the piece's source if it is not the one speaking, on one line with any headings that gave way. */
  announce(piece: Piece | undefined, headings = ""): void {
    const isNew =
      piece &&
      !this.style.isPlain &&
      !piece.pointsTo &&
      piece.part.file !== this.voice &&
      !/^(<!--|%%)/.test(piece.part.text);
    if (isNew) this.voice = piece.part.file;
    const notes = [isNew && `From ${this.style.credits.link(this.voice)}`, headings && `Includes ${headings}`].filter(
      Boolean,
    );
    if (notes.length > 0) this.add(`*${notes.join(" · ")}*`);
  }

  /** One paragraph among another source's blocks takes a mark. Anything longer is announced. */
  takesMark(pieces: readonly Piece[], at: number): boolean {
    const [piece, next] = [pieces[at], pieces[at + 1]?.part.file];
    return isMarkable(piece) && next !== piece?.part.file && (at > 0 || next === this.voice);
  }

  addPieces(pieces: readonly Piece[]): void {
    let waiting: Placed[] = [];
    pieces.forEach((piece, at) => {
      const next = pieces[at + 1];
      if (!this.takesMark(pieces, at)) this.announce(piece);
      const conflicts = asidesIn(piece, this.style).filter(conflictOf);
      const isInCallout =
        piece.entries.length === 1 &&
        piece.children.length === 0 &&
        !piece.blockId &&
        conflicts.some(({ decision }) => decision.action === "open");
      if (!isInCallout) this.addPiece(piece, conflicts);
      waiting = waiting.concat(conflicts);
      if (next && leadsIn(piece) && !isInCallout) return;
      for (const callout of renderConflicts(waiting.splice(0), this.style)) this.add(callout);
    });
  }

  private addPiece(piece: Piece, conflicts: readonly Placed[]): void {
    const { style, voice } = this;
    const settled = conflicts.filter(({ decision }) => style.comments && decision.action === "supersede");
    const comments = unique(
      settled.map((aside) => `<!-- CONFLICT RESOLVED: ${commentText(conflictOf(aside)!.resolution)} -->`),
    );
    const isParagraph = isMarkable(piece);
    this.add(
      [comments.join("\n"), renderPiece(piece, style, isParagraph && !style.isPlain ? voice : undefined)]
        .filter(Boolean)
        .join(isParagraph ? "\n" : "\n\n"),
      piece,
    );
    const files = isParagraph || style.isPlain ? [] : unique(entriesIn(piece).map(({ shown }) => shown.file));
    const others = files.filter((file) => file !== piece.part.file).map((file) => style.credits.link(file));
    if (others.length > 0) this.add(`*${files.length > others.length ? "Partly" : "Taken"} from ${others.join(", ")}*`);
  }

  addApart(pieces: readonly Piece[]): void {
    const { sources, credits } = this.style;
    const lead = sources[0]!;
    const bySource = groupBy(pieces, ({ part }) => part.file);
    this.voice = lead.path;
    this.addPieces(bySource.get(lead.path) ?? []);
    for (const source of sources.slice(1)) {
      const own = bySource.get(source.path);
      if (!own) continue;
      const inner = new SectionWriter({ ...this.style, comments: false }, source.path);
      inner.addPieces(own);
      const title = recency(source, lead) < 0 ? "[!quote]- Historical" : "[!note] Supplementary";
      this.add(
        quoted(`${title}: ${credits.link(source.path)}\n${own[0]!.part.kind === "paragraph" ? "" : "\n"}${inner.text}`),
      );
    }
  }
}
