import { linkTo } from "../../markdown/links";
import { flowchart, MAX_NODES } from "../../markdown/mermaid";
import { lineEndOf } from "../../vault/encoding";
import { byCodePoint, noteName } from "../../vault/paths";
import { counted } from "../../display/amounts";
import type { Resolver } from "../../vault/resolver";

export const INDEX_TITLE = "Consolidated index";
const [OPEN, CLOSE] = ["<!-- wellspring:index -->", "<!-- /wellspring:index -->"];
const MAX_DIAGRAMS = 6;
const MAX_LISTED = 30;

export interface IndexEntry {
  readonly path: string;
  readonly sources: readonly string[];
}

function diagrams(entries: readonly IndexEntry[], resolver: Resolver): string[] {
  const batches: IndexEntry[][] = [];
  let nodes = Infinity;
  for (const { path, sources } of entries) {
    const shown = sources.slice(0, MAX_NODES - 1);
    if (nodes + shown.length + 1 > MAX_NODES) [nodes] = [0, batches.push([])];
    nodes += shown.length + 1;
    batches.at(-1)?.push({ path, sources: shown });
  }
  const node = (path: string, isRound: boolean) => ({
    key: path,
    label: resolver.linkText(path),
    isLink: true,
    isRound,
  });
  return batches.slice(0, MAX_DIAGRAMS).map((batch) =>
    flowchart({
      nodes: [
        ...new Map(
          batch
            .flatMap(({ path, sources }) => [node(path, true), ...sources.map((one) => node(one, false))])
            .map((one) => [one.key, one]),
        ).values(),
      ],
      edges: batch.flatMap(({ path, sources }) => sources.map((from) => ({ from, to: path }))),
    }),
  );
}

/** The map of content over all consolidated notes. What someone wrote outside the two markers stays. */
export function indexNote(existing: string | null, all: readonly IndexEntry[], resolver: Resolver): string {
  const entries = [...all].sort((a, b) => byCodePoint(noteName(a.path).toLowerCase(), noteName(b.path).toLowerCase()));
  const link = (path: string) => linkTo(resolver.linkText(path));
  const items = entries.map(({ path, sources }) => {
    const more = sources.length > MAX_LISTED ? ` and ${sources.length - MAX_LISTED} more` : "";
    return `- **${link(path)}**${sources.length > 0 ? `, from ${sources.slice(0, MAX_LISTED).map(link).join(", ")}${more}` : ""}`;
  });
  const total = new Set(entries.flatMap(({ sources }) => sources)).size;
  const summary = `> [!abstract] ${counted(entries.length, "consolidated note")}, tracked against ${counted(total, "source")}`;
  const block = [OPEN, summary, "## Notes", items.join("\n"), "## Map", ...diagrams(entries, resolver), CLOSE].join(
    "\n\n",
  );
  if (existing === null) return `---\ntype: moc\nwellspring: index\n---\n\n# ${INDEX_TITLE}\n\n${block}\n`;
  const eol = lineEndOf(existing);
  const [start, end] = [existing.indexOf(OPEN), existing.indexOf(CLOSE)];
  const own = block.replaceAll("\n", eol);
  return start >= 0 && end > start
    ? existing.slice(0, start) + own + existing.slice(end + CLOSE.length)
    : existing + eol + own + eol;
}
