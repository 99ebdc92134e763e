import { escapedText } from "../../markdown/inline";
import { Note } from "../../markdown/note";
import type { Format } from "../../settings/settings";
import { InputError } from "../../vault/problem";
import { MAX_NOTE_BYTES } from "../../workspace/limits";
import { blocksToCarry, type Carried } from "../arrange/carry";
import { conflictsOf } from "../plan/plan";
import { basicMemoryBlocks } from "../render/basic-memory";
import { conceptMap } from "../render/concept-map";
import { creditsFor, type NameOf } from "../render/credits";
import { renderMap, renderSources } from "../render/ending";
import { renderSections } from "../render/sections";
import { assertComplete, checkCompleteness, type Completeness } from "../verify/completeness";
import { Reading } from "../verify/reading";
import type { Composition, Surroundings } from "./compose";

export interface Body {
  /** The note below its properties. */
  readonly text: string;
  readonly carried: readonly Carried[];
  readonly completeness: Completeness;
}

/** Writes a composition down, and reads it back. A block that the reading misses is carried over whole. */
export function renderBody(
  { plan, sources, merge, choices }: Composition,
  format: Format,
  { resolver, settings }: Surroundings,
  nameOf: NameOf = (path) => resolver.linkText(path),
): Body {
  const { title, output_file: path } = plan;
  const credits = creditsFor(
    sources.map((source) => source.path),
    nameOf,
  );
  const isPlain = format === "plain";
  const { sections, style, closing } = merge.written({
    credits,
    comments: settings.output.add_source_comments && !isPlain,
    isPlain,
  });
  const isBasic = format === "basic-memory";
  const ending = isBasic
    ? []
    : isPlain
      ? [renderSources(title, style)]
      : [
          conceptMap(sources, conflictsOf(plan), resolver),
          renderSources(title, style),
          renderMap(sections, style, nameOf),
        ];
  const textWith = (carried: readonly Carried[]) => {
    const content = (isBasic ? basicMemoryBlocks : renderSections)(sections, carried, style);
    return `${[`# ${escapedText(title)}`, ...content, ...ending, ...closing].filter(Boolean).join("\n\n")}\n`;
  };
  const text = textWith([]);
  if (text.length > MAX_NOTE_BYTES / 2)
    throw new InputError(`${path} would be over 5 million characters long. Merge fewer notes.`);
  const notes = sources.map(({ note }) => note);
  const completeness = checkCompleteness(notes, new Reading(new Note(path, text)), choices);
  const { lost } = completeness;
  if (lost.length === 0) return { text, carried: [], completeness };
  const carried = blocksToCarry(
    lost,
    sources,
    sections.map(({ planned }) => planned),
  );
  const mended = textWith(carried);
  return { text: mended, carried, completeness: assertComplete(notes, new Note(path, mended), choices) };
}
