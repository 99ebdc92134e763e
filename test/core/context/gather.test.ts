import { describe, expect, it } from "vitest";
import { gatherContext } from "../../../src/core/context/gather";
import { packContext } from "../../../src/core/context/pack";
import { Note } from "../../../src/core/markdown/note";
import { checksumOf } from "../../../src/core/tracking/checksum";
import { MemoryVault } from "../../memory-vault";

const gather = async (vault, query, options) =>
  gatherContext(await (vault instanceof MemoryVault ? vault : new MemoryVault(vault)).open(), query, options);
const files = ({ knowledge }) => knowledge.map(({ file }) => file);
const promptOf = (gathered) => packContext(gathered, { maxTokens: 2000 }).prompt;
const typed = (type, body) => `---\ntype: ${type}\n---\n${body}\n`;
const derived = (source, text, more = "") =>
  `---\n${more}derived_from: ["[[${source}]]"]\nsource_checksums: ["${checksumOf(new Note("", text))}"]\n---\n`;

describe("ranking", () => {
  it("finds a note by a section, an alias or Japanese, and links to the place", async () => {
    const notes = {
      "Bread.md": "---\naliases: [Sourdough]\n---\nFlour.\r\n\r\n## Oven\r\n\r\nBake it hot.",
      "倉庫.md": "荷物は宛先ごとに仕分けられます。",
    };
    expect((await gather(notes, "baking")).knowledge).toMatchObject([
      { link: "[[Bread#Oven]]", line: 8, text: "Bake it hot." },
    ]);
    expect(files(await gather(notes, "sourdough"))).toEqual(["Bread.md"]);
    expect(files(await gather(notes, "宛先の仕分け"))).toEqual(["倉庫.md"]);
  });

  it("puts the note that a query names above those that repeat its words", async () => {
    const notes = { "Kiwi pruning.md": "Cut in winter.", "Diary.md": "Kiwi pruning again. Kiwi pruning is slow." };
    expect(files(await gather(notes, "explain kiwi pruning"))[0]).toBe("Kiwi pruning.md");
  });

  it("cuts a long table to the matching rows, under their header", async () => {
    const rows = Array.from({ length: 2000 }, (_, at) => `| ${at} | ${at === 900 ? "walrus" : "crate"} |`);
    const gathered = await gather({ "Stock.md": `| Id | Item |\n|---|---|\n${rows.join("\n")}` }, "walrus");
    expect(promptOf(gathered)).toMatch(/\| Id \| Item \|[^]*\| 900 \| walrus/);
  });

  it("can be limited to a folder, an excluded one too, a tag or a map's links", async () => {
    const notes = {
      "A/One.md": "Kiwi vines.",
      "Two.md": "Kiwi birds. #zoo/nz",
      "Archive/Old.md": "Kiwi polish.",
      "Map.md": "[[Two]]",
    };
    const within = async (kind, value) => files(await gather(notes, "kiwi", { scope: { kind, value } }));
    expect(await within("folder", "A")).toEqual(["A/One.md"]);
    expect(await within("folder", "Archive")).toEqual(["Archive/Old.md"]);
    expect(await within("tag", "zoo")).toEqual(["Two.md"]);
    expect(files(await gather(notes, "kiwi", { map: "Map" }))).toEqual(["Two.md"]);
  });

  it("lets embeddings move a passage up", async () => {
    const notes = { "A.md": "Kiwi kiwi kiwi.", "B.md": "Kiwi kiwi vines.", "C.md": "Kiwi birds nest." };
    const rerank = async (_, texts) => texts.map((text) => (text.includes("birds") ? 1 : 0));
    expect(files(await gather(notes, "kiwi", { rerank }))).toEqual(["A.md", "C.md", "B.md"]);
  });

  it("reads only what changed, and agrees with a new index", async () => {
    const vault = new MemoryVault({ "A.md": "Kiwi vines.", "B.md": "Kiwi birds.", "C.md": "Plums.", "D.md": "Figs." });
    await gather(vault, "kiwi");
    vault.set("C.md", "Kiwi jam.");
    await vault.move("B.md", "0.md");
    vault.reads = [];
    const updated = await gather(vault, "kiwi");
    expect(vault.reads).not.toContain("D.md");
    expect(updated).toEqual(await gather(vault.snapshot(), "kiwi"));
  });
});

describe("kinds", () => {
  it("gives each kind its section, in order", async () => {
    const notes = {
      "Me.md": typed("persona", "# Me\nBe brief."),
      "Chat.md": Array.from({ length: 25 }, (_, at) => `## User\nDeploy ${at}`).join("\n\n"),
      "Deploy.md": "We deploy on Mondays.",
      "Steps.md": typed("workflow", "Tag, then deploy."),
      "Ana.md": typed("person", "Approves each deploy."),
      "Summaries/Chat so far.md": '---\nthread: "[[Chat]]"\n---\nWe spoke of dates.',
      "Tools/Shipit.md": "Ships a build.",
    };
    const gathered = await gather(notes, "deploy", { thread: "Chat.md", tools: true });
    expect(
      promptOf(gathered)
        .match(/^## .*/gm)
        .join(""),
    ).toBe(
      "## Agent Persona## Conversation History## Relevant Knowledge## Relevant Workflows## Known Entities## Context Summaries## Available Tools## User Query",
    );
    expect([gathered.history.length, files(gathered)]).toEqual([20, ["Deploy.md"]]);
  });

  it("still finds knowledge in folders that only happen to have a kind's name, and says it once", async () => {
    const notes = {
      "Tools/Saw.md": "Oak blunts it.",
      "People/Ana.md": "Plants oak trees.",
      "Threads/M6.md": "Hold well in oak.",
    };
    const gathered = await gather(notes, "oak");
    expect(files(gathered).sort()).toEqual(Object.keys(notes).sort());
    expect(promptOf(gathered).match(/Plants/g)).toHaveLength(1);
  });
});

describe("tracking and consolidation", () => {
  it("marks a stale note and ranks it below its source", async () => {
    const vault = new MemoryVault({
      "Spec.md": "Among many other things, kiwi is sold.",
      "Kiwi.md": `${derived("Spec", "Among many other things, kiwi is sold.")}Kiwi, kiwi, kiwi.`,
    });
    expect(files(await gather(vault, "kiwi"))).toEqual(["Kiwi.md", "Spec.md"]);
    vault.set("Spec.md", "Among many other things, kiwi is banned.");
    const gathered = await gather(vault, "kiwi");
    expect(gathered.knowledge).toMatchObject([
      { file: "Spec.md", stale: false },
      { file: "Kiwi.md", stale: true },
    ]);
    expect(promptOf(gathered)).toContain("[[Kiwi]] (stale");
  });

  const OLD = "Tokens are signed. Tokens expire after\n1 hour.\n\n- Tokens rotate daily.\n";
  it.each([
    ["a callout", "Tokens expire after 24 hours.\n\n> [!quote]- Superseded: [[Old]]\n> Tokens expire after 1 hour.\n"],
    [
      "an observation",
      "- [fact] Tokens expire after 24 hours. (New)\n  - [superseded] Tokens expire after 1 hour. #auth (Old)\n",
    ],
  ])("leaves out a statement superseded in %s, in its source too", async (_, body) => {
    const top = derived("Old", OLD, "wellspring: consolidated\n");
    const vault = new MemoryVault({ "Src/Old.md": OLD, "Auth.md": top + body });
    const fresh = await gather(vault, "tokens expire");
    expect(files(fresh)).toEqual(["Auth.md"]);
    vault.set("Src/Old.md", `${OLD}\nTokens are short.`);
    const stale = await gather(vault, "tokens expire");
    expect(files(stale)).toEqual(["Src/Old.md", "Auth.md"]);
    expect(promptOf(stale)).toMatch(/signed[^]*rotate[^]*24 hours/);
    expect(promptOf(fresh) + promptOf(stale)).not.toContain("1 hour");
  });

  it("falls back on a source for what its fresh consolidated note lacks", async () => {
    const source = "## Backup\n\nThe backup runs every night.\n\n## Alarm\n\nThe alarm code is in the safe.";
    const merged = `${derived("Attic", source, "wellspring: consolidated\n")}The backup runs every night.`;
    const notes = { "Attic.md": source, "Server.md": merged };
    expect(files(await gather(notes, "backup"))).toEqual(["Server.md"]);
    expect(promptOf(await gather(notes, "alarm code"))).toContain("in the safe");
  });

  it("leaves out generated notes, source maps and hidden comments", async () => {
    const diagram = "```mermaid\nflowchart LR\n  class n0 internal-link\n```";
    const notes = {
      "Map.md": "---\nwellspring: map\n---\nKiwi map.",
      "Hidden.md": "Plums. %%kiwi%%\n\n<!--\nkiwi\n-->",
      "Fruit.md": `---\nwellspring: standalone\n---\n> [!info] Sources\n> 1. [[A]]\n\n${diagram}\n\nKiwi jam. <!-- aside -->`,
    };
    expect((await gather(notes, "kiwi")).knowledge).toMatchObject([{ file: "Fruit.md", text: "Kiwi jam." }]);
  });
});
