import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { mergeDuplicates } from "../../../src/core/consolidation/duplicates/merge";
import { bodyOf } from "../../../src/core/markdown/fence";
import { Draft } from "../../../src/core/workspace/draft";
import { applyChange } from "../../../src/core/vault/writer";
import { Workspace } from "../../../src/core/workspace/workspace";
import { MemoryVault, NOW } from "../../memory-vault";
import { track } from "../tracking/tracking";
import { count } from "./merging";

const [KEPT, COPY] = ["Note.md", "Note.conflict.md"];

async function mergedIn(vault, base?) {
  const history = base && { versionsOf: async () => [{ text: base, time: 0 }] };
  const result = await mergeDuplicates(await Workspace.open(vault, { now: () => NOW, history }), [[KEPT, COPY]]);
  expect(result.refused).toEqual([]);
  await applyChange(vault, result.change);
  return { ...result, vault, text: vault.get(KEPT), body: bodyOf(vault.get(KEPT)) };
}

/** The copy is the newer. */
const merged = (kept, copy, { base, others } = {}) =>
  mergedIn(new MemoryVault({ ...others, [KEPT]: kept, [COPY]: copy }), base);
const kindsOf = ({ settled }) => settled.map(({ kind }) => kind);

describe("copies with no ancestor", () => {
  it.each([
    [
      "new lines take the file's indent and bullet",
      "* Shed\n\t* Rake\n* Loft\n",
      "- Shed\n  - Rake\n  - Hoe\n- Loft\n  - Tent\n",
      "* Shed\n\t* Rake\n\t* Hoe\n* Loft\n\t* Tent\n",
    ],
    [
      "both sides' additions stay, ours first",
      "- Tea\n- Ring Anna\n",
      "- Tea\n- Ring Ben\n",
      "- Tea\n- Ring Anna\n- Ring Ben\n",
    ],
    [
      "a tick wins on either side",
      "- [x] Sweep\n- [ ] Mop\n",
      "- [ ] Sweep\n- [x] Mop ✅ 2026-03-02\n",
      "- [x] Sweep\n- [x] Mop ✅ 2026-03-02\n",
    ],
    [
      "a moved item is where the newer has it",
      "## To do\n- [ ] Tile\n- [ ] Paint\n\n## Done\n- [x] Sand\n",
      "## To do\n- [ ] Paint\n\n## Done\n- [x] Sand\n- [x] Tile\n",
      "## To do\n- [ ] Paint\n\n## Done\n- [x] Sand\n- [x] Tile\n",
    ],
    [
      "a fold makes no other item",
      "- Shed\n  - Rake\n\n> [!tip]- Oil it\n",
      "- Shed\n  collapsed:: true\n  - Rake\n\n> [!tip]+ Oil it\n",
      "- Shed\n  - Rake\n\n> [!tip]- Oil it\n",
    ],
    [
      "each side's new sentence stays",
      "It rained. We stayed in.\n",
      "It rained. The roof held.\n",
      "It rained. We stayed in. The roof held.\n",
    ],
    [
      "the same words under two parents are two items",
      "- Anna\n  - 5 ml\n",
      "- Ben\n  - 5 ml\n",
      "- Anna\n  - 5 ml\n- Ben\n  - 5 ml\n",
    ],
    [
      "a new row joins its table",
      "| Day | km |\n|---|---|\n| Mon | 4 |\n\nEnd.\n",
      "|Day|km|\n|-|-|\n|Mon|4|\n|Tue|6|\n\nEnd.\n",
      "| Day | km |\n|---|---|\n| Mon | 4 |\n|Tue|6|\n\nEnd.\n",
    ],
    [
      "a card takes the newer schedule",
      "Hund::dog\n<!--SR:!2026-03-01,1,230-->\n",
      "Hund::dog\n<!--SR:!2026-03-09,8,250-->\n",
      "Hund::dog\n<!--SR:!2026-03-09,8,250-->\n",
    ],
    [
      "an addition stays in its region",
      "%% begin notes %%\nOne.\n%% end notes %%\n\nAfter.\n",
      "%% begin notes %%\nOne.\n\n### Mine\n\nTwo.\n%% end notes %%\n",
      "%% begin notes %%\nOne.\n\n### Mine\n\nTwo.\n%% end notes %%\n\nAfter.\n",
    ],
    [
      "a footer stays last",
      "- [ ] A\n\n%% kanban:settings\n```\n{}\n```\n%%",
      '- [ ] A\n- [ ] B\n\n%% kanban:settings\n```\n{"x":1}\n```\n%%',
      "- [ ] A\n- [ ] B\n\n%% kanban:settings\n```\n{}\n```\n%%",
    ],
    ["an empty note gains all", "", "# Day\n\n- Walked\n", "# Day\n\n- Walked\n"],
    [
      "an item that moves takes our new child along",
      "- Car\n\t- Oil\n\t- Tyres\n- Bike\n\t- Chain\n- Boat\n",
      "- Bike\n\t- Chain\n- Boat\n- Car\n\t- Oil\n",
      "- Bike\n\t- Chain\n- Boat\n- Car\n\t- Oil\n\t- Tyres\n",
    ],
    [
      "so does a section",
      "## A\n- a\n- mine\n\n## B\n- b\n- c\n",
      "## B\n- b\n- c\n\n## A\n- a\n",
      "## B\n- b\n- c\n\n## A\n- a\n- mine\n",
    ],
    [
      "each new card keeps its own schedule",
      "Hund::dog\n<!--SR:!1-->\n",
      "Katze::cat\n<!--SR:!2-->\n",
      "Hund::dog\n<!--SR:!1-->\n\nKatze::cat\n<!--SR:!2-->\n",
    ],
    [
      "a new step raises the numbers after it",
      "1. Open\n2. Rinse\n",
      "1. Open\n2. Soak\n3. Rinse\n",
      "1. Open\n2. Soak\n3. Rinse\n",
    ],
    ["two new cards stay two", "Peru\n?\nLima\n", "Chile\n?\nSantiago\n", "Peru\n?\nLima\n\nChile\n?\nSantiago\n"],
    [
      "two new tables stay two",
      "| A | B |\n|-|-|\n| x | 1 |\n",
      "| Film | Year |\n|-|-|\n| Up | 2009 |\n",
      "| A | B |\n|-|-|\n| x | 1 |\n\n| Film | Year |\n|-|-|\n| Up | 2009 |\n",
    ],
    [
      "a reordered outline keeps its shape",
      "- A\n\t- todo\n\t\t- spec\n- B\n\t- todo\n\t\t- parts\n",
      "- B\n\t- todo\n\t\t- parts\n- A\n\t- todo\n\t\t- spec\n",
      "- B\n\t- todo\n\t\t- parts\n- A\n\t- todo\n\t\t- spec\n",
    ],
    [
      "a card moves with its second line",
      "## To do\n- [ ] Docs\n\twith pictures\n- [ ] Login\n\n## Doing\n",
      "## To do\n- [ ] Login\n\n## Doing\n- [ ] Docs\n\twith pictures\n",
      "## To do\n- [ ] Login\n\n## Doing\n- [ ] Docs\n\twith pictures\n",
    ],
    [
      "a repeated field is a list",
      "cost:: 3 tea\ncost:: 12 lunch\n",
      "cost:: 3 tea\ncost:: 40 petrol\n",
      "cost:: 3 tea\ncost:: 40 petrol\ncost:: 12 lunch\n",
    ],
    ["Logseq's DONE is a tick", "- DONE Write it\n", "- TODO Write it\n", "- DONE Write it\n"],
  ])("%s", async (_, kept, copy, expected) => expect((await merged(kept, copy)).body).toBe(expected));

  it("merge fields by key, and keep the older value readable but inert", async () => {
    const result = await merged("stage:: draft\npages:: 9\n\nText.\n", "pages:: 9\nstage:: sent\n\nText.\n");
    expect(result.body).toMatch(/^(?=[^]*^stage:: sent$)[^]*> \[!quote]- Superseded: Note\n> stage:\\: draft\n\nText/m);
    expect(result.settled).toContainEqual(expect.objectContaining({ stands: "stage:: sent", other: "stage:: draft" }));
  });

  it("put a superseded line after its region, and never inside", async () => {
    const note = (price) => `%% begin notes %%\n\nThe ticket costs £${price}.\n\n%% end notes %%\n`;
    expect((await merged(note(4), note(6))).body).toBe(
      `${note(6)}\n> [!quote]- Superseded: Note\n> The ticket costs £4.\n`,
    );
  });

  it("keep a script whole, and the older one from running", async () => {
    const note = (word) => `<%*\nconst a = 1;\n\nconst b = ask("${word}");\n\ntR += a + b;\n%>\n`;
    const { body } = await merged(note("Mood"), note("Energy"));
    expect(body).toMatch(/^<%\*[^>]*Energy[^>]*%>\n\n> \[!quote]/);
    expect(count(body, "<%")).toBe(1);
  });

  it("record a board's older card in a property, since a callout would not survive there", async () => {
    const board = (day) => `---\nkanban-plugin: board\n---\n\n## To do\n\n- [ ] Pay the roofer by ${day} March\n`;
    const { text, body } = await merged(board(3), board(9));
    expect(body).toBe("\n## To do\n\n- [ ] Pay the roofer by 9 March\n");
    expect(text).toContain("Pay the roofer by 3 March (Note)");
  });

  it("send links to a dropped block id, a canvas's too, to the line that stays", async () => {
    const card = (file, id) =>
      `{"nodes":[{"type":"file","file":"${file}","subpath":"#^${id}"},{"type":"text","text":"{ [[${file.slice(0, -3)}#^${id}]]"}]}`;
    const others = { "Essay.md": "![[Note.conflict#^b2]] %% and [[Note.conflict]] %%", "Map.canvas": card(COPY, "b2") };
    const { vault, body } = await merged("- Rest first. ^a1\n", "- Rest first. ^b2\n", { others });
    expect([body, vault.get("Essay.md"), vault.get("Map.canvas")]).toEqual([
      "- Rest first. ^a1\n",
      "![[Note#^a1]] %% and [[Note]] %%",
      card(KEPT, "a1"),
    ]);
  });

  it("list the queries that still name the copy", async () => {
    const others = {
      "Dash.md": "```dataview\nLIST FROM [[Note.conflict]]\n```",
      "All.base": 'filters: file.hasLink("Note.conflict")',
      "Code.md": "`Note`",
    };
    expect((await merged("Text.", "Text.", { others })).leftBehind.map(({ file }) => file)).toEqual([
      "Dash.md",
      "All.base",
    ]);
  });

  it.each([
    ["a drawing", "---\nexcalidraw-plugin: parsed\n---\n", /Excalidraw/],
    ["Git's markers", "<<<<<<< HEAD\na\n=======\nb\n>>>>>>> main\n", /conflict markers/],
  ])("refuse %s", async (_, text, reason) => {
    const { refused } = await mergeDuplicates(await new MemoryVault({ [KEPT]: text, [COPY]: text }).open(), [
      [KEPT, COPY],
    ]);
    expect(refused[0].reason).toMatch(reason);
  });
});

describe("copies with an ancestor", () => {
  const BASE =
    "---\nstage: draft\n---\nThe rent is £800, due on Monday.\n\n- [x] Sign\n- [ ] Pay\n- Spare key\n- Bins\n- Meter\n";
  const OURS = BASE.replace("£800", "£850").replace("draft", "sent").replace("- Spare key\n", "");
  const THEIRS = BASE.replace("Monday", "Friday").replace("[x] Sign", "[ ] Sign");
  const BOTH = "The rent is £850, due on Friday.\n\n- [ ] Sign\n- [ ] Pay\n- Bins\n- Meter\n";

  it("take each side's changes, a deletion and an untick too, and print them", async () => {
    const result = await merged(OURS, THEIRS, { base: BASE });
    expect([result.body, result.text.includes("stage: sent")]).toEqual([BOTH, true]);
    expect(new Set(kindsOf(result))).toEqual(new Set(["property", "removed", "edited", "task"]));
  });

  it("find it in the journal, and in what tracking has kept", async () => {
    const journaled = async (vault) => {
      const draft = new Draft(await vault.open());
      await draft.revise(KEPT, () => OURS);
      await applyChange(vault, draft.change("Edit"));
    };
    for (const remember of [journaled, (vault) => track(vault, KEPT, "Summary.md")]) {
      const vault = new MemoryVault({ [KEPT]: BASE, "Summary.md": "Short." });
      await remember(vault);
      vault.set(KEPT, OURS);
      vault.set(COPY, THEIRS);
      expect((await mergedIn(vault)).body).toBe(BOTH);
    }
  });

  it("follow a section that was renamed and moved", async () => {
    const base = "## Ideas\n- solar\n- wind\n\n## Risks\n- cost\n- delay\n- noise\n";
    const copy = "## Risks\n- cost\n- delay\n- noise\n\n## Options\n- solar\n- wind\n";
    const result = await merged(base.replace("wind\n", "wind\n- tidal\n"), copy, { base });
    expect([result.body, kindsOf(result).includes("removed")]).toEqual([`${copy}- tidal\n`, false]);
  });

  it("do not take the kept note's present text for one, and so delete nothing", async () => {
    const kept = "- Bins\n- Meter\n- Added here\n";
    expect((await merged(kept, "- Bins\n- Meter\n", { base: kept })).body).toBe(kept);
  });
});

describe("two diverged copies of any note", () => {
  const BLOCKS = [
    (n) => [`## Part ${n}`, "", `Para${n} says  something.`],
    (n) => [`- [ ] Task${n} 📅 2026-03-01`, `\t- Sub${n} ^id${n}`, `\t\t- Deep${n}`, `- [ ] Next${n}`],
    (n) => [`key${n}:: value${n}`, `other${n}:: same`],
    (n) => [`%% begin r${n} %%`, "", `Inside${n} is noted.`, "", `%% end r${n} %%`],
    (n) => ["<details>", `<summary>Ask${n}</summary>`, "", `Answer${n}.`, "", "</details>"],
    (n) => ["<%*", `const v${n} = 1;`, "", "%>"],
  ];
  /** Each gives the lines that stand for one line, or nothing if it does not apply there. */
  const EDITS = [
    (line) => line.startsWith("- [ ]") && [line.replace("[ ]", "[x]")],
    (line, mark) => line.startsWith("\t\t- ") && [line, `\t\t- ${mark}`],
    (line, mark) => line.startsWith("- [ ] Next") && [line, `- [ ] ${mark}`],
    (line, mark) => line.startsWith("key") && [line.replace(/value\d+/, mark)],
    (line, mark) => /^(?:Para|Inside)/.test(line) && [line, "", `${mark}.`],
    (line, mark) =>
      line === "</details>" && [
        line,
        "",
        "<details>",
        `<summary>${mark}</summary>`,
        "",
        `${mark}too`,
        "",
        "</details>",
      ],
  ];
  const choices = fc.array(fc.option(fc.tuple(fc.nat(1), fc.nat(EDITS.length - 1)), { freq: 4 }), {
    minLength: 60,
    maxLength: 60,
  });

  it("merge to both sides' edits, with every region balanced and every other byte unchanged", async () => {
    const property = fc.asyncProperty(
      fc.array(fc.nat(BLOCKS.length - 1), { minLength: 2, maxLength: 8 }),
      choices,
      fc.boolean(),
      fc.constantFrom("\n", "\r\n"),
      async (kinds, chosen, hasBase, eol) => {
        const lines = kinds.flatMap((kind, n) => [...BLOCKS[kind](n), ""]);
        const edited = (sides) =>
          lines
            .flatMap((line, at) => {
              const [side, from] = chosen[at] ?? [];
              const edits = [...EDITS.slice(from), ...EDITS].map((edit) => edit(line, `New${at}`));
              return (sides.includes(side) && edits.find(Boolean)) || [line];
            })
            .join(eol);
        // With no ancestor, the newer copy's value stands, so only it changes fields.
        lines.forEach((line, at) => line.startsWith("key") && !hasBase && chosen[at] && (chosen[at][0] = 1));
        const { body } = await merged(edited([0]), edited([1]), { base: hasBase ? edited([]) : undefined });
        expect(body.replace(/\r?\n> \[!quote]- Superseded.*\r?\n(?:>.*\r?\n)+/g, "")).toBe(edited([0, 1]));
      },
    );
    await fc.assert(property, { seed: 5, numRuns: Number(process.env.PROPERTY_RUNS ?? 200) });
  });
});
