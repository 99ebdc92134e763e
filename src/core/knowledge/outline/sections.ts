import { visibleText } from "../../markdown/inline";
import type { Note, Section } from "../../markdown/note";
import { rounded } from "../../display/amounts";
import { sum } from "../../lists/totals";
import { missingNotes } from "./gaps";
import type { Outline, Subtopic, Theme } from "./outline";
import type { Profile } from "./profiles";
import { statementsIn } from "./statements";

/** Cuts sections into runs, each starting at one of the highest headings among them. */
function runsOf(sections: readonly Section[], isOpening: (section: Section) => boolean): Section[][] {
  const runs: Section[][] = [];
  let level = 0;
  for (const section of sections) {
    const starts = !isOpening(section) && (level === 0 || section.level <= level);
    if (starts) level = section.level;
    if (starts || runs.length === 0) runs.push([section]);
    else runs.at(-1)!.push(section);
  }
  return runs;
}

const hasContent = (sections: readonly Section[]): boolean => sections.some(({ blocks }) => blocks.length > 0);

/** One note by its own headings. The author made the grouping, so it is certain wherever there is text beneath. */
export function outlineBySections(note: Note, profile: Profile): Outline {
  const { file, title: noteTitle } = profile;
  const isOpening = (section: Section) => section.level === 0 || section === note.titleSection;
  const titleOf = ([first]: readonly Section[]) =>
    (first && !isOpening(first) && visibleText(first.heading)) || noteTitle;
  const subtopicOf = (sections: readonly Section[]): Subtopic => {
    const title = titleOf(sections);
    const notes = [{ file, title: noteTitle, statements: statementsIn(note, sections, title) }];
    return { title, files: [file], notes, confidence: hasContent(sections) ? 1 : 0 };
  };
  const themeOf = (sections: readonly Section[]): Theme => {
    const parts = runsOf(sections, (section) => section === sections[0] || isOpening(section));
    const filled = parts.filter((part, place) => place > 0 || hasContent(part));
    const subtopics = (filled.length > 0 ? filled : [sections]).map(subtopicOf);
    const confidence = rounded(sum(subtopics, (subtopic) => subtopic.confidence) / subtopics.length);
    return { title: titleOf(sections), files: [file], terms: [], subtopics, confidence };
  };
  const runs = runsOf(note.sections, isOpening).filter((run) => hasContent(run) || !isOpening(run[0]!));
  const themes = (runs.length > 0 ? runs : [[]]).map(themeOf);
  const thin = themes.filter(({ confidence }) => confidence === 0).map(({ title }) => title);
  return {
    themes,
    convergence: 1,
    trace: [{ round: 1, themes: themes.length, agreement: 1 }],
    gaps: { isolated_notes: [], missing_notes: missingNotes([profile]), thin_themes: thin },
  };
}
