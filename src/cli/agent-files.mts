// What `wellspring init` offers to a coding agent. `run` is how the command line is called in that project.

export const skillFor = (run: string): string => `---
name: wellspring
description: Keep Markdown notes true and free of repeats. Use before writing a new note, after changing a fact in one, and when asked to merge or shorten several.
---

# Wellspring

Use the wellspring MCP tools if you have them. Otherwise run the commands shown here. Add \`--json\` to parse the result. Paths start at the vault's root.

## Before you write a new note

Run \`${run} context "the topic"\`, or give your draft to the \`related\` tool. If a note says it already, edit that note.

## After you change a fact

1. \`${run} impact --since HEAD\` names the lines elsewhere that still give the old one.
2. Read each fix. \`--write\`, or the \`fix\` tool, applies them. Reword a line that has none.
3. \`${run} validate\` lists the tracked notes that are stale. Once one is right, \`${run} refresh NOTE --write\` marks it fresh. Never do that unread.

## To turn several notes into one page

1. \`${run} cluster\` lists the groups. Never merge one whose kind is \`siblings\`.
2. The \`statements\` tool, or \`${run} condense A.md B.md\`, gives their distinct statements and conflicts. Give both sides of an open conflict, or ask the user.
3. Write the page to a file outside the vault, and run \`${run} condense A.md B.md --text FILE --writer YOUR-MODEL --write\`.
4. If it is turned back, mend what it names. Use \`--omit ID\` only for what the reader does not need.

The check goes by wording. That the page means what its sources meant is up to you.

\`${run} undo\` takes back the last change.
`;

export const commandFor = (run: string): string => `---
description: Rewrite overlapping notes as one checked page
argument-hint: "[folder or notes]"
---

Turn the overlapping notes in $ARGUMENTS into one page for each group, as the wellspring skill describes. Start with \`${run} cluster\`.

Show me the groups before you write. Afterwards, tell me what each page leaves out and which conflicts are still open. Delete no note.
`;

export const instructionsFor = (run: string): string =>
  `## Notes\n\nBefore you add a note, check with \`${run} context "the topic"\` that none says it already. After you change a fact in one, run \`${run} impact --since HEAD\` and fix the lines that it names.\n`;
