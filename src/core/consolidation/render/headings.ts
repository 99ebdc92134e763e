import { wordsOf } from "../../language/tokens";
import { visibleText } from "../../markdown/inline";
import type { ArrangedSection } from "../arrange/arrange";
import type { SourceHeading } from "../arrange/feeds";
import type { Style } from "./style";

export const relinkedHeading = ({ source, block }: SourceHeading, style: Style): string =>
  style.relinked(source.path, (block.heading?.text ?? "").replace(/\s+/g, " "), "heading");

export function headingOf({ planned, headings }: ArrangedSection, style: Style): string {
  const own = headings.find(({ block }) => block.heading?.text === planned.heading);
  return own ? relinkedHeading(own, style) : planned.heading.replace(/\s+/g, " ");
}

/** A heading says something too. These gave way to other words, and are named beneath them. Titles are not among them. */
export function headingsThatGaveWay({ planned, headings }: ArrangedSection): SourceHeading[] {
  const spoken = (heading: string) => ` ${wordsOf(visibleText(heading).replace(/^\d{1,2}[.)] /, "")).join(" ")} `;
  const said = [spoken(planned.heading)];
  return headings.filter(({ source, block }) => {
    const words = spoken(block.heading?.text ?? "");
    const isTitle = block.start === source.note.titleSection?.start;
    return words.trim() && !isTitle && !said.some((other) => other.includes(words)) && said.push(words);
  });
}
