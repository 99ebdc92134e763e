import { localDay } from "../language/dates";
import { escapedText } from "../markdown/inline";
import { linkTo } from "../markdown/links";
import { propertyLines } from "../markdown/yaml";
import { Search } from "../search/search";
import { indexOf } from "../search/vault-index";
import { Draft } from "../workspace/draft";
import { NewNames } from "../workspace/new-names";
import type { Workspace } from "../workspace/workspace";
import type { MapDraft } from "./maps/map";

const MOST_LINKS = 5;

/** A note to write in: a title, the user's words, and links to the notes that have every word of the title. */
export async function draftSimpleNote(
  workspace: Workspace,
  title: string,
  words: string,
  folder: string,
): Promise<MapDraft> {
  const search = Search.for(await indexOf(workspace), title);
  const related = search.topNotes(MOST_LINKS, (note) => note.isOwnProse).filter((note) => search.hasAll(note));
  const path = new NewNames(workspace, folder).claim(title, "note");
  const links = related.map((note) => `- ${linkTo(workspace.resolver.linkText(note.path))}`).join("\n");
  const blocks = [`# ${escapedText(title)}`, words, links && `## Related notes\n\n${links}`].filter(Boolean);
  const text = `---\n${propertyLines({ created: localDay(workspace.now()) }).join("\n")}\n---\n\n${blocks.join("\n\n")}\n`;
  const draft = new Draft(workspace);
  draft.create(path, text);
  return { path, text, themes: [], change: draft.change(`Write ${title}`) };
}
