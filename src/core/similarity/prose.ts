import { detached } from "../language/scan";

const MAX_TITLE_LENGTH = 120;
/** Link targets and web addresses, which say where a thing is and not what a note is about. */
const ADDRESS = /\]\([^\s()]*\)|https?:\/\/[^\s)>\]|"\u3000-\u9fff\uff00-\uffef]*/g;

function bodyStart(text: string): number {
  // A leading rule followed by prose is no frontmatter, so the first line must look like a property.
  if (!/^\uFEFF?---[ \t]*\r?\n\s*(#.*\s+)?[^\n:]{1,60}:\s/.test(text.slice(0, 500))) return 0;
  const closing = /\n---[ \t]*(\r?\n|$)/.exec(text);
  return closing ? closing.index + closing[0].length : 0;
}

/** A note without its frontmatter and addresses. Found without parsing, which would cost more than the whole index. */
export const proseOf = (text: string): string => text.slice(bodyStart(text)).replace(ADDRESS, " ");

/** The top-level heading that a note opens with, or nothing. */
export function titleOf(prose: string): string {
  const heading = /^\s*(?:<!--.*\n\s*)?# +(.+)/.exec(prose.slice(0, 600))?.[1] ?? "";
  return detached(heading.slice(0, MAX_TITLE_LENGTH).trim());
}
