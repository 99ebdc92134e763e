import { leavesOf } from "../../markdown/blocks";
import { headingAnchor } from "../../markdown/links";
import type { Note } from "../../markdown/note";
import { sharedShingles, shinglesOf } from "../../search/shingles";
import { maxBy, sum } from "../../lists/totals";
import { shortened } from "../../display/quoting";
import { Audit } from "../impact/audit";
import { factsOf } from "../impact/facts";

/** A section is the source if it has this much of what is shared, and at most this much of its note. */
const [MOST_SHARED, SMALL_PART] = [0.95, 0.6];
const MAX_DISAGREEMENTS = 5;
/** Longer pairs are not read for disagreements. */
const MAX_CHARACTERS = 200_000;

export interface Evidence {
  /** The heading under which the source has all that is shared. */
  readonly anchor?: string;
  /** The sentence of the derived note that the source has most of. */
  readonly passage?: string;
  /** Where the derived note says otherwise than the source does. */
  readonly disagreements: readonly { readonly line: number; readonly reason: string }[];
}

function sectionOf(source: Note, shared: Uint32Array): string | undefined {
  const anchors = source.sections.flatMap((section) => {
    const anchor = headingAnchor(section.heading);
    const lines =
      anchor && section !== source.titleSection && source.sectionNamed(anchor) === section && source.linesOf(anchor);
    const text = lines ? source.slice(lines) : "";
    const isSmall = text !== "" && text.length <= source.text.length * SMALL_PART;
    return isSmall && sharedShingles(shinglesOf(text), shared).length >= shared.length * MOST_SHARED
      ? { anchor, text }
      : [];
  });
  return maxBy(anchors, ({ text }) => -text.length)?.anchor;
}

/** `shared` is the runs of words that both notes have. */
export function evidenceOf(source: Note, derived: Note, shared: Uint32Array): Evidence {
  if (sum([source, derived], ({ text }) => text.length) > MAX_CHARACTERS) return { disagreements: [] };
  const best = maxBy(factsOf(derived), ({ text }) => sharedShingles(shinglesOf(text), shared).length);
  // A step's number or a figure in code is mostly of another thing than the one that it is held against.
  const code = leavesOf(derived.blocks).filter(({ kind }) => kind === "code");
  const isCode = (line: number) => code.some(({ start, end }) => start <= line && line < end);
  const disagreements = new Audit([{ note: source }])
    .unsupportedIn(derived)
    .flatMap(({ line, reason, source_text, words = "" }) =>
      source_text && !/^\d$/.test(words) && !isCode(line - 1) ? { line, reason } : [],
    );
  return {
    anchor: sectionOf(source, shared),
    passage: best && shortened(best.shown, 200),
    disagreements: disagreements.slice(0, MAX_DISAGREEMENTS),
  };
}
