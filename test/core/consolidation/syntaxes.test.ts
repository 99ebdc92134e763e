import { describe, expect, it } from "vitest";
import { Note } from "../../../src/core/markdown/note";
import { count, merge } from "./merging";

const two = (old, recent, options) => merge({ "old.md": old, "new.md": recent }, { kind: "versions", ...options });

describe("another tool's syntax in a merged note", () => {
  it.each([
    ["an HTML element", "<details>\n<summary>Hint</summary>\n\nThe answer is X.\n\n</details>"],
    ["a marked region", "%% begin notes %%\n\nThe answer is X.\n\n### Mine\n\nSee [[Unwritten]].\n\n%% end notes %%"],
    ["a script", '<%*\nconst a = "X";\n\ntR += a;\n%>'],
    ["a script's branches", "<%* if (late) { %>\n\nThe answer is X.\n\n<%* } else { %>\n\nWait.\n\n<%* } %>"],
    [
      "columns",
      "--- start-multi-column: A\n\nThe answer is X.\n\n--- column-break ---\n\nRight.\n\n--- end-multi-column",
    ],
    ["a card with its schedule", "Which letter marks the spot?::X\n<!--SR:!2026-03-04,4,270-->"],
    ["a card of several lines", "Name the letter\n?\nIt is X.\nSurely."],
  ])("keeps %s whole, in both of its versions", async (_, text) => {
    const note = (letter) => `It opens alike.\n\n${text.replace("X", letter)}\n\nIt ends alike.`;
    const { body } = await two(note("7"), note("9"));
    for (const letter of ["7", "9"]) expect(body).toContain(`\n${text.replace("X", letter)}\n`);
  });

  it("keeps a task with its fields and its time log, and appends nothing", async () => {
    const task = "- [ ] Ring [[Unwritten]]. Be brief. 📅 2026-03-03\n  :LOGBOOK:\n  CLOCK: [2026-03-01]\n  :END:";
    expect((await two(`- [ ] Sweep\n${task}`, "- [ ] Sweep")).body).toContain(`- [ ] Sweep\n${task}\n`);
  });

  it("gives a field its own line, and makes a superseded one no field", async () => {
    const { body } = await two("pages:: 300\nlent:: [[Unwritten]]", "pages:: 320");
    expect(body.match(/^.*::.*/gm)).toEqual(["pages:: 320", "lent:: [[Unwritten]]"]);
    expect(body).toContain("> pages:\\: 300");
  });

  it("ends with one footer", async () => {
    const board = (card, width) => `- [ ] ${card}\n\n%% kanban:settings\n\`\`\`\n{"lane-width":${width}}\n\`\`\`\n%%`;
    const { text } = await two(board("Tile", 1), board("Paint", 2));
    expect([count(text, "kanban:settings"), text.endsWith('{"lane-width":2}\n```\n%%\n')]).toEqual([1, true]);
  });

  it("shows Git's conflict as code, and never as a heading", async () => {
    const conflict = "<<<<<<< HEAD\nIt costs 4.\n=======\nIt costs 5.\n>>>>>>> main";
    expect(new Note("", conflict).sections).toMatchObject([{ level: 0 }]);
    expect((await two(`Intro.\n${conflict}`, "Intro.")).body).toContain(`\`\`\`\n${conflict}\n\`\`\``);
  });

  it("refuses a drawing by its name", async () => {
    await expect(merge({ "Pond.excalidraw.md": "a", "b.md": "b" })).rejects.toThrow(
      /Pond.excalidraw.md is an Excalidraw drawing/,
    );
  });

  it("gives an embed its path where its name fits two files", async () => {
    const { body } = await merge(
      { "A/old.md": "![[plan.png]]", "B/new.md": "![[plan.png]]" },
      { others: { "A/plan.png": "", "B/plan.png": "" } },
    );
    expect(body.match(/!\[\[.*?]]/g)).toEqual(["![[B/plan.png]]", "![[A/plan.png]]"]);
  });

  it("suits Basic Memory's parser: an ISO date, and the source last on each line", async () => {
    const options = { options: { format: "basic-memory" } };
    const { text } = await two("---\ncreated: March 5, 2025\n---\nRest first. ^rest", "Other words.", options);
    expect(text).toMatch(/^created: "?2025-03-05"?$[^]*Rest first\..* \(old\)\n\n {2}\^rest$/m);
    expect((await two("---\ncreated: last spring\n---\nA.", "B.", options)).text).toContain(
      "created_as_written: last spring",
    );
  });
});
