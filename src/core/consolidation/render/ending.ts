import { wordsOf } from "../../language/tokens";
import { quoted, visibleText } from "../../markdown/inline";
import { fitsWikilink } from "../../markdown/links";
import { flowchart } from "../../markdown/mermaid";
import { unique } from "../../lists/grouping";
import { noteName } from "../../vault/paths";
import { counted } from "../../display/amounts";
import type { ArrangedSection } from "../arrange/arrange";
import type { NameOf } from "./credits";
import { relinkedHeading } from "./headings";
import type { Style } from "./style";

/** With more than these, the map is too large to take in at a glance. */
const [MAX_SOURCES, MAX_BOXES] = [12, 8];

/** The numbered list of sources, each with its title if that says something new. */
export function renderSources(title: string, style: Style): string {
  const items = style.sources.map((source, at) => {
    const { titleSection, blocks } = source.note;
    const heading = titleSection?.heading ?? "";
    const said = wordsOf(visibleText(heading)).join(" ");
    const isNew = said && ![title, noteName(source.path)].some((other) => wordsOf(other).join(" ") === said);
    const block = blocks.find(({ start }) => start === titleSection?.start);
    const own = block && (isNew || heading.includes("[")) ? `: ${relinkedHeading({ source, block }, style)}` : "";
    return `${at + 1}. ${style.credits.link(source.path)}${own}`;
  });
  return quoted(`[!info] Sources\n${items.join("\n")}`);
}

/** The top sections, each with the sources that feed it or a section beneath it. */
function feedersOf(sections: readonly ArrangedSection[]): { label: string; files: string[] }[] {
  const tops: { label: string; files: string[] }[] = [];
  for (const { planned, feeds } of sections) {
    if (planned.level <= 2 || tops.length === 0) tops.push({ label: visibleText(planned.heading), files: [] });
    const top = tops.at(-1)!;
    top.files = unique([
      ...top.files,
      ...feeds.filter(({ parts }) => parts.length > 0).map(({ source }) => source.path),
    ]);
  }
  return tops.filter(({ files }) => files.length > 0);
}

/** A diagram of which sources feed which sections. Neighbours with the same sources share a box. */
export function renderMap(sections: readonly ArrangedSection[], { sources }: Style, nameOf: NameOf): string {
  const shown = sources.slice(0, MAX_SOURCES).map(({ path }) => path);
  const rest = sources.length - shown.length;
  const runs: { labels: string[]; files: string[] }[] = [];
  for (const { label, files } of feedersOf(sections)) {
    const run = runs.at(-1);
    const isFull = runs.length >= MAX_BOXES;
    if (run && (isFull || [...files].sort().join() === [...run.files].sort().join())) {
      run.labels.push(label);
      run.files = unique([...run.files, ...files]);
    } else runs.push({ labels: [label], files });
  }
  return flowchart({
    nodes: [
      ...shown.map((path) => ({
        key: path,
        label: nameOf(path) ?? noteName(path),
        isLink: fitsWikilink(nameOf(path) ?? "#"),
      })),
      ...(rest > 0 ? [{ key: "rest", label: counted(rest, "more note") }] : []),
      ...runs.map(({ labels }, at) => ({
        key: String(at),
        label: labels.length > 2 ? `${labels[0]} … ${labels.at(-1)}` : labels.join(", "),
        isRound: true,
      })),
    ],
    edges: runs.map(({ files }, at) => ({
      from: unique(files.map((file) => (shown.includes(file) ? file : "rest"))),
      to: String(at),
    })),
  });
}
