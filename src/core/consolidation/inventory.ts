import { localTime } from "../language/dates";
import { Note } from "../markdown/note";
import { estimateTokens } from "../language/token-estimate";
import { wordsOf } from "../language/tokens";
import { checksumOf } from "../tracking/checksum";
import { sum } from "../lists/totals";
import { MODIFIED_KEYS, statedDate } from "../workspace/note-dates";
import type { Workspace } from "../workspace/workspace";

function entryOf(workspace: Workspace, note: Note) {
  const { size = 0, modified = 0, created = 0 } = workspace.infos.get(note.path) ?? {};
  const stated = statedDate(note, MODIFIED_KEYS, (problem) => workspace.report(problem));
  const sections = note.sections.map((section) => {
    const text = note.slice(section);
    return {
      heading: section.heading,
      level: section.level,
      lines: `${section.start + 1}-${section.end}`,
      words: wordsOf(text).length,
      tokens: estimateTokens(text),
    };
  });
  return {
    file: note.path,
    title: note.title,
    size,
    modified: localTime(modified),
    created: localTime(created),
    stated_date: stated ? localTime(stated.time) : null,
    words: sum(sections, ({ words }) => words),
    tokens: sum(sections, ({ tokens }) => tokens),
    headings: sections.filter(({ level }) => level > 0).map(({ heading }) => heading),
    sections,
    links: note.links.map(({ path, anchor, embed, line }) => ({
      target: path,
      anchor,
      embed,
      line: line + 1,
      resolved: workspace.resolver.resolve(path, note.path) ?? null,
    })),
    frontmatter: note.properties,
    fingerprint: checksumOf(note)?.slice(0, 16) ?? "",
  };
}

/** What each note is made of. */
export async function inventory(workspace: Workspace, scope = "") {
  const notes: ReturnType<typeof entryOf>[] = [];
  await workspace.eachText(workspace.notes(scope), "Reading notes", (text, path) => {
    const note = new Note(path, text);
    const { broken } = note.frontmatter;
    if (broken)
      workspace.report({
        file: path,
        line: broken.line,
        message: `its properties are not valid YAML (${broken.fault}).`,
      });
    notes.push(entryOf(workspace, note));
  });
  return { notes, excluded: workspace.excluded(scope) };
}
