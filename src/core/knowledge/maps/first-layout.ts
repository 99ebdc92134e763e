import { pattern, WIKI } from "../../markdown/wikilinks";

const NOTE_HEADING = /^#### (\[.*[\])])\n((?:\n(?:- .* \[.*→.*\n)+)?)(\n(?=#### \[))?/gm;
const STATEMENT = pattern()`^- (.*) ((?=.*\|→\]\]$)${WIKI.link}|\[→\]\(.*\))$`;

/** Format 1 gave each note a heading. This makes list items of them, so that hand edits merge with a new map. */
export const withNotesListed = (body: string): string =>
  body.replace(NOTE_HEADING, (_, link: string, items: string) => {
    const said = items.split("\n").flatMap((line) => {
      const [, text, arrow = ""] = STATEMENT.exec(line) ?? [];
      return text === undefined ? [] : arrow.includes("#") ? `${text} ${arrow}` : text;
    });
    return `- ${link}${said.length > 0 ? `: ${said.join(" ")}` : ""}\n`;
  });
