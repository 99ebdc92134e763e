import { addTo } from "../lists/grouping";
import { leavesOf, type Block } from "./blocks";
import { literalSpans, masked, type Span } from "./inline";

// What other tools parse in a note. To teach Wellspring another syntax, add a row to `SYNTAXES`.

export type Syntax = { readonly name: string } & (
  | {
      /** Text between two marks. It moves whole, and nothing of ours goes inside. A group in a pattern names the pair. */
      readonly role: "region";
      readonly opens: RegExp;
      readonly closes: RegExp;
      /** Whether two copies of a note may each add lines inside it. */
      readonly takesLines?: boolean;
    }
  | {
      /**
       * A `card` is a paragraph that is only ever the same as another, or new. A `line` is one statement, to which
       * nothing is appended. A `footer` stays last, and single. `view` says how a line is shown, and not what it says.
       */
      readonly role: "card" | "line" | "footer" | "view";
      readonly pattern: RegExp;
    }
);

/** A Dataview field on a line of its own, or a Logseq property. The group is its key. */
export const FIELD = /^[*_]*([\p{L}\p{N}][\p{L}\p{N} _-]{0,40}?)[*_]*::(?: |$)/u;

const SYNTAXES: readonly Syntax[] = [
  {
    name: "Zotero Integration, Waypoint",
    role: "region",
    opens: /%% begin (.+?) %%/gi,
    closes: /%% end (.+?) %%/gi,
    takesLines: true,
  },
  {
    name: "Marked in comments",
    role: "region",
    opens: /<!-- ?(?:begin|start)[ :_-]+(.+?) ?-->/gi,
    closes: /<!-- ?end[ :_-]+(.+?) ?-->/gi,
    takesLines: true,
  },
  { name: "Logseq's time log", role: "region", opens: /:LOGBOOK:/g, closes: /:END:/g, takesLines: true },
  { name: "Templater", role: "region", opens: /<%/g, closes: /%>/g },
  {
    name: "Templater's branches",
    role: "region",
    opens: /<%[-_]?\*[^%]{0,500}\{\s*[-_]?%>/g,
    closes: /<%[-_]?\*\s*\}/g,
  },
  {
    name: "Multi-Column Markdown",
    role: "region",
    opens: /^(?:---|===) (?:start-multi-column|multi-column-start)/gm,
    closes: /^(?:---|===) (?:end-multi-column|multi-column-end)/gm,
  },
  {
    name: "Pandoc's columns",
    role: "region",
    opens: /^:{3,} *(?:columns|\{[^}\n]*\.columns)/gm,
    closes: /^:{3,}[ \t]*$/gm,
  },
  {
    name: "HTML",
    role: "region",
    opens: /<([a-z][a-z\d-]*)(?:\s[^<>]{0,2000})?>/gi,
    closes: /<\/([a-z][a-z\d-]*)\s*>/gi,
  },
  {
    name: "Spaced Repetition",
    role: "card",
    pattern: /<!--SR:|^\?\??$|\?:::?|\s\S*[^\s:]:::?[^\s:]|^[^\s:]+:::?[^\s:]+$/m,
  },
  { name: "Tasks", role: "line", pattern: /^\[.\] / },
  { name: "Dataview", role: "line", pattern: /\S::(?: |$)/m },
  { name: "Templater", role: "line", pattern: /<%/ },
  { name: "Kanban", role: "footer", pattern: /^%% kanban:settings/ },
  { name: "Zotero Integration", role: "footer", pattern: /^%% Import Date: / },
  { name: "Logseq", role: "view", pattern: /^collapsed:: \S+$/ },
  { name: "Creases", role: "view", pattern: / %% fold %%/ },
];

const patternsOf = (role: Syntax["role"]) =>
  SYNTAXES.flatMap((one) => (one.role === role && "pattern" in one ? one.pattern : []));
const [CARDS, LINES, FOOTERS, VIEWS] = [
  patternsOf("card"),
  patternsOf("line"),
  patternsOf("footer"),
  patternsOf("view"),
];
const REGIONS = SYNTAXES.filter((one) => one.role === "region");

const withoutCode = (text: string): string =>
  /[`$]/.test(text)
    ? masked(
        text,
        literalSpans(text).filter(({ kind }) => kind !== "comment"),
      )
    : text;

/** Each of these takes a text without its list marker. */
export const isCard = (text: string): boolean =>
  /::|\?$|SR:/m.test(text) && CARDS.some((pattern) => pattern.test(withoutCode(text)));
export const isParsedLine = (text: string): boolean =>
  LINES.some((pattern) => pattern.test(text) && pattern.test(withoutCode(text)));
export const isFooter = (text: string): boolean => FOOTERS.some((pattern) => pattern.test(text));
export const withoutViewState = (text: string): string =>
  VIEWS.reduce((rest, pattern) => rest.replace(pattern, ""), text);

/** A statement that no longer holds, written so that no query takes it for a task or a field. */
export const inert = (text: string): string =>
  text
    .replace(/^\[.\] /, "\\$&")
    .replace(/::/g, (mark, at: number, whole: string) => (withoutCode(whole).startsWith(mark, at) ? ":\\:" : mark));

export const isBoard = (text: string): boolean => /^kanban-plugin:/m.test(text.slice(0, 2000));

export const isDrawing = (path: string, text: string): boolean =>
  /\.excalidraw(?:[ .(-][^/]*)?\.md$/i.test(path) || /^excalidraw-plugin:/m.test(text.slice(0, 2000));

export interface Region extends Span {
  readonly takesLines: boolean;
}

/** The regions that span several lines, from the line that opens each to the one that closes it. They may nest. */
export function regionsIn(lines: readonly string[], blocks: readonly Block[]): Region[] {
  const regions: Region[] = [];
  const open = new Map<string, number[]>();
  for (const { kind, start, end } of leavesOf(blocks)) {
    for (let line = start; line < end && kind !== "code" && kind !== "math"; line++) {
      if (!/[<%]|:[A-Z:]|multi-column/.test(lines[line]!)) continue;
      const text = withoutCode(lines[line]!);
      REGIONS.forEach(({ opens, closes, takesLines = false }, row) => {
        // "} else {" closes one region before it opens the next.
        const marks = [closes, opens].flatMap((pattern) =>
          [...text.matchAll(pattern)].map((match) => ({ match, isOpening: pattern === opens })),
        );
        for (const { match, isOpening } of marks.sort((a, b) => a.match.index - b.match.index)) {
          const key = `${row} ${match[1]?.toLowerCase()}`;
          const from = isOpening ? undefined : open.get(key)?.pop();
          if (isOpening) addTo(open, key, line);
          else if (from !== undefined && from < line) regions.push({ start: from, end: line + 1, takesLines });
        }
      });
    }
  }
  return regions.sort((a, b) => a.start - b.start || b.end - a.end);
}
