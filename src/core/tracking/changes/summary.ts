import { replacementsOf } from "../../markdown/diff";
import { visibleText } from "../../markdown/inline";
import type { Note, Section } from "../../markdown/note";
import { isNote } from "../../vault/paths";
import { counted } from "../../display/amounts";
import { shortened } from "../../display/quoting";

const MAX_ENTRIES = 30;

/** Where each line lies: in a section, in the properties, or in a file that has neither. */
function placesIn(note: Note): (line: number) => Section | "properties" | undefined {
  if (!isNote(note.path)) return () => undefined;
  const places = new Array<Section | "properties" | undefined>(note.lines.length).fill("properties", 0, note.bodyLine);
  note.sections.forEach((section, at) => places.fill(section, section.start, note.sections[at + 1]?.start));
  return (line) => places[line];
}

const nameOf = ({ heading }: Section): string => shortened(visibleText(heading), 60);

/** What changed, by section and line: "Line 45: added section Caching". `shift` is added to line numbers. */
export function summaryOf(before: Note, after: Note, shift: number): string[] {
  const [oldPlace, newPlace] = [placesIn(before), placesIn(after)];
  const entries: string[] = [];
  for (const { oldStart, newStart, removed, added } of replacementsOf(before.lines, after.lines)) {
    const split = (lines: readonly string[], start: number, placeOf: typeof oldPlace) => {
      const filled = lines.flatMap((line, at) => (line.trim() ? start + at : []));
      const opened = filled.flatMap((line) => {
        const place = placeOf(line);
        return typeof place === "object" && place.level > 0 && place.start === line ? place : [];
      });
      return { opened, loose: filled.filter((line) => line < (opened[0]?.start ?? Infinity)), count: filled.length };
    };
    const [gone, come] = [split(removed, oldStart, oldPlace), split(added, newStart, newPlace)];
    const say = (line: number, what: string) => entries.push(`Line ${line + shift + 1}: ${what}`);
    const place = come.loose.length > 0 ? newPlace(come.loose[0] ?? 0) : oldPlace(gone.loose[0] ?? oldStart);
    const where = place === "properties" ? " in the properties" : place?.heading ? ` in ${nameOf(place)}` : "";
    if (come.count + gone.count === 0) say(newStart, `changed blank lines${where}`);
    else if (come.loose.length + gone.loose.length > 0) {
      const verb = gone.loose.length === 0 ? "added" : come.loose.length === 0 ? "removed" : "changed";
      say(
        come.loose[0] ?? newStart,
        `${verb} ${counted(Math.max(come.loose.length, gone.loose.length), "line")}${where}`,
      );
    }
    const [oldOne, newOne] = [gone.opened[0], come.opened[0]];
    if (oldOne && newOne && gone.count === 1 && come.count === 1) {
      say(
        newOne.start,
        nameOf(oldOne) === nameOf(newOne)
          ? `changed the heading ${nameOf(newOne)}`
          : `renamed section ${nameOf(oldOne)} to ${nameOf(newOne)}`,
      );
      continue;
    }
    const has = (note: Note, section: Section) => note.sections.some(({ heading }) => heading === section.heading);
    for (const section of gone.opened) if (!has(after, section)) say(newStart, `removed section ${nameOf(section)}`);
    for (const section of come.opened)
      say(section.start, `${has(before, section) ? "moved or added" : "added"} section ${nameOf(section)}`);
    if (entries.length > MAX_ENTRIES) return [...entries.slice(0, MAX_ENTRIES), "More changes follow."];
  }
  return entries.length > 0 ? entries : [`Line ${shift + 1}: removed a repeated section`];
}
