import { escapedText } from "../../markdown/inline";
import { termsOf } from "../../language/terms";
import { counted } from "../../display/amounts";
import type { OutlinedNote } from "../outline/outline";
import type { MapContent } from "./map-body";
import type { Linker } from "./relation-map";

const MAX_GAPS = 8;
const LEAST_CONFIDENCE = 0.6;
/** Fewer notes than this are one list. */
const FEWEST_GROUPED = 8;

/** A note for someone who is learning a subject: what the vault has on it, what it lacks, and boxes to tick. */
export function learningBody({ title, scope, paths, outline, graph }: MapContent, linker: Linker): string {
  const subject = escapedText(title.replace(/^Learning /, ""));
  const itemOf = ({ file, statements: [first] }: OutlinedNote) =>
    `- [ ] ${linker.link(file)}${first ? `: ${escapedText(first.text)}` : ""}`;
  const lists = outline.themes.map(({ title: theme, subtopics }) => {
    const notes = subtopics.flatMap((subtopic) => subtopic.notes);
    const items = notes.filter(({ file }, at) => notes.findIndex((one) => one.file === file) === at).map(itemOf);
    return paths.length < FEWEST_GROUPED ? items.join("\n") : `\n### ${escapedText(theme)}\n\n${items.join("\n")}`;
  });
  const reading = (paths.length === 1 ? lists.slice(0, 1) : lists).join("\n").trim();
  const own = new Set(termsOf(scope.value));
  const missing = outline.gaps.missing_notes.map(({ name, linked_from }) => ({
    name,
    file: linked_from[0]!,
    how: "linked",
  }));
  const unexplained = (graph?.entities ?? [])
    .filter(({ note, type, confidence }) => !note && confidence >= LEAST_CONFIDENCE && type !== "Person")
    .filter(({ name }) => !termsOf(name).every((term) => own.has(term)) && !missing.some((one) => one.name === name))
    .map(({ name, mentions }) => ({ name, file: mentions[0]!.file, how: "named" }));
  const gaps = [...missing, ...unexplained]
    .slice(0, MAX_GAPS)
    .map(({ name, file, how }) => `- [ ] ${escapedText(name)} is ${how} in ${linker.link(file)}, and has no note`);
  const blocks = [
    `# ${escapedText(title)}`,
    "## What you have",
    paths.length > 0
      ? `${counted(paths.length, "note")}. Tick each when you have read it.\n\n${reading}`
      : `No note is about ${subject} yet.`,
    "## Gaps",
    paths.length === 0
      ? `- [ ] Write a first note on ${subject}`
      : gaps.join("\n") || "These notes name nothing that lacks a note of its own.",
    "## Progress",
    [`Explain ${subject} in your own words`, "Work through an example", "Write down what is still unclear"]
      .map((step) => `- [ ] ${step}`)
      .join("\n"),
  ];
  return `${blocks.join("\n\n")}\n`;
}
