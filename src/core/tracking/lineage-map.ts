import { flowchart, MAX_NODES } from "../markdown/mermaid";
import { withoutExtension, noteName } from "../vault/paths";
import { groupBy } from "../lists/grouping";
import type { Lineage } from "./lineage";
import type { NoteStatus } from "./states";

/** Translucent fills, so that one diagram reads in light and dark themes. */
const STYLES = {
  fresh: "fill:#08b94e33,stroke:#08b94e",
  stale: "fill:#ec750044,stroke:#ec7500,stroke-width:3px",
  upstream: "fill:#e0ac0033,stroke:#e0ac00,stroke-dasharray:4",
  unconfirmed: "fill:#086ddd33,stroke:#086ddd",
  broken: "fill:#e9314733,stroke:#e93147,stroke-width:3px",
};

const styleOf = (state: string | undefined): string | undefined =>
  state && (state === "stale-upstream" ? "upstream" : state in STYLES ? state : "broken");

/** A Mermaid map of the notes nearest to some notes, coloured by state, and those notes in the same order. */
export function lineageMap(lineage: Lineage, statuses: ReadonlyMap<string, NoteStatus>, around: Iterable<string>) {
  const notes = new Set<string>();
  let isCut = false;
  const reach = (note: string) => {
    if (notes.size < MAX_NODES) notes.add(note);
    else isCut ||= !notes.has(note);
  };
  for (const start of around) {
    if (isCut) break;
    reach(start);
    for (const note of notes)
      for (const other of [...lineage.sourcesOf(note), ...lineage.dependantsOf(note)]) reach(other);
  }
  const related = [...notes]
    .flatMap((note) => statuses.get(note)?.sources ?? [])
    .filter(({ source }) => notes.has(source));
  const missing = new Set(related.filter(({ state }) => state === "source-missing").map(({ source }) => source));
  const named = groupBy(notes, noteName);
  const diagram = flowchart({
    nodes: [...notes].map((key) => ({
      key,
      label: named.get(noteName(key))?.length === 1 ? noteName(key) : withoutExtension(key),
      isLink: !missing.has(key),
      style: styleOf(missing.has(key) ? "source-missing" : statuses.get(key)?.state),
    })),
    edges: related.map(({ source, derived, anchor, state }) => ({
      from: source,
      to: derived,
      label: [anchor, state === "stale" ? "changed" : ""].filter(Boolean).join(": "),
      isDotted: state !== "fresh",
    })),
    styles: STYLES,
  });
  return { diagram, notes: [...notes], missing, isCut };
}
