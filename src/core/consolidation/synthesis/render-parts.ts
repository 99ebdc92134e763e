import { quoted } from "../../markdown/inline";
import { groupBy } from "../../vault/collections";
import { isOrdered, type Part } from "../merge/parts";
import type { Rival, Statement, Wording } from "../merge/statement";
import type { Source } from "../plan/source";

/** How the new note names its sources. */
export interface Credits {
  link(source: Source, options?: { heading?: string }): string;
  /** A small raised number that links to the source, as in a citation. */
  mark(source: Source, inTable?: boolean): string;
}

const isUntouched = (part: Part): boolean =>
  part.statements.length + part.children.length === part.size &&
  part.statements.every(
    ({ wording, anchor }) => wording.source === part.source && (!anchor.blockId || part.text.endsWith(anchor.blockId)),
  ) &&
  part.children.every((child) => child.source === part.source && isUntouched(child));

/** A part as Markdown: the source's own lines unless the merge changed it. It is marked if `voice` is another source. */
export function renderPart(part: Part, voice: Source, credits: Credits): string {
  if (part.source === voice && isUntouched(part)) return part.text;
  switch (part.kind) {
    case "paragraph":
      return renderParagraph(part, voice, credits);
    case "whole":
      return part.statements[0]?.wording.text ?? "";
    case "row": {
      const { text, source } = part.statements[0]?.wording ?? part;
      const cut = /[^\\]\|$/.test(text) ? text.slice(0, -1).trimEnd() : text;
      return source === voice || !credits.mark(source)
        ? text
        : `${cut} ${credits.mark(source, true)}${cut === text ? "" : " |"}`;
    }
    case "table":
      return [part.opener, ...part.children.map((row) => renderPart(row, voice, credits))].join("\n");
    case "quote":
      return quoted([part.opener, joinedParts(part.children, voice, credits, false)].filter(Boolean).join("\n"));
    case "item":
      return joinedParts(part.children, voice, credits, true);
    case "list":
      return part.children
        .map((item, at) => {
          const marker = isOrdered(part) ? `${parseInt(part.opener, 10) + at}${part.opener.at(-1)}` : part.opener;
          return itemText(marker, renderPart(item, voice, credits));
        })
        .join("\n");
  }
}

const itemText = (marker: string, body: string): string =>
  `${marker} ${body.replace(/\n(?=.)/g, `\n${" ".repeat(marker.length + 1)}`)}`;

function renderParagraph({ statements }: Part, voice: Source, credits: Credits): string {
  const sentences = statements.map(({ wording: { text, source }, gap }, at) => {
    const endsRun = source !== voice && statements[at + 1]?.wording.source !== source;
    return `${at > 0 ? gap : ""}${text}${endsRun ? ` ${credits.mark(source)}`.trimEnd() : ""}`;
  });
  const id = statements[0]?.anchor.blockId;
  return sentences.join("") + (id ? ` ^${id}` : "");
}

function joinedParts(parts: readonly Part[], voice: Source, credits: Credits, isTight: boolean): string {
  let text = "";
  let previous: Part | undefined;
  for (const part of parts) {
    // An item's mark covers what is nested beneath it.
    const own = isTight && previous && part.source === parts[0]?.source ? part.source : voice;
    const rendered = renderPart(part, own, credits);
    const mayFollow =
      part.kind === "list"
        ? /^([-+*]|1[.)]) \S/.test(rendered)
        : part.kind === "paragraph" && part.source !== previous?.source;
    const isClose = isTight && previous?.kind === "paragraph" && mayFollow && !previous.statements[0]?.anchor.blockId;
    text += (previous ? (isClose ? "\n" : gapBetween(previous, rendered)) : "") + rendered;
    previous = part;
  }
  return text;
}

/** A list would take in an indented block or another list that came right after it. */
export function gapBetween(previous: Part | undefined, next: string): string {
  if (previous?.kind !== "list") return "\n\n";
  const continuesList = isOrdered(previous) ? /^\d+[.)]\s/.test(next) : next.startsWith(`${previous.opener} `);
  return continuesList || /^(\s\s|\t)/.test(next) ? "\n\n<!-- -->\n\n" : "\n\n";
}

interface Placed {
  readonly statement: Statement;
  readonly rival: Rival;
  /** The table or list that the statement stands in. */
  readonly frame?: Part;
}

export function rivalsIn(part: Part, frame?: Part): Placed[] {
  const inner = part.kind === "table" || part.kind === "list" ? part : frame;
  return [
    ...part.statements.flatMap((statement) => statement.rivals.map((rival) => ({ statement, rival, frame }))),
    ...part.children.flatMap((child) => rivalsIn(child, inner)),
  ];
}

/** Wordings as a reader needs them: rows under their header, items with a dash, sentences in a run. */
function framed(entries: readonly (Placed & { wording: Wording })[]): string {
  let text = "";
  entries.forEach(({ statement: { shape, gap }, frame, wording }, at) => {
    const before = entries[at - 1];
    const continues =
      before?.statement.shape === shape &&
      (shape === "row" ? before.frame === frame : shape === "prose" && !before.frame === !frame);
    if (before) text += !continues ? "\n\n" : frame || gap.includes("\n") ? "\n" : " ";
    if (shape === "row" && !continues) text += `${before ? "" : "\n"}${frame?.opener}\n`;
    // A task that no longer holds must not turn up in task searches.
    text += shape === "prose" && frame ? itemText("-", wording.text.replace(/^\[.\] /, "\\$&")) : wording.text;
  });
  return text;
}

const FOLD_TITLES = {
  superseded: "[!quote]- Superseded",
  variant: "[!quote]- Variant",
  doubtful: "[!question] May disagree",
} as const;

/** The callouts that hold the other sources' wordings of a block. */
export function renderRivals(placed: readonly Placed[], credits: Credits): string[] {
  const groups = groupBy(placed, (entry) =>
    entry.rival.kind === "disputed" ? entry : `${entry.rival.kind} ${entry.rival.wording.source.path}`,
  );
  return [...groups.values()].map((entries) => {
    const first = entries[0] as Placed;
    const { kind, wording } = first.rival;
    if (kind !== "disputed") {
      const body = framed(entries.map((entry) => ({ ...entry, wording: entry.rival.wording })));
      return quoted(`${FOLD_TITLES[kind]}: ${credits.link(wording.source)}\n${body}`);
    }
    const version = (name: string, one: Wording) =>
      `**Version ${name}** (${credits.link(one.source)})\n\n${framed([{ ...first, wording: one }]).trimStart()}`;
    const versions = [version("A", first.statement.wording), version("B", wording)];
    return quoted(`[!warning] Conflict\n${versions.join("\n\n")}\n\n* [ ] Decide which version holds`);
  });
}
