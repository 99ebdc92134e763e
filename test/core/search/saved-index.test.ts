import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { findGroups } from "../../../src/core/consolidation/clustering/methods";
import { gatherContext } from "../../../src/core/context/gather";
import { packContext } from "../../../src/core/context/pack";
import { INDEX_FORMAT } from "../../../src/core/search/store/columns";
import { relatedNotes, relatedToText } from "../../../src/core/use-cases/related-notes";
import { digest } from "../../../src/core/vault/digest";
import { Workspace } from "../../../src/core/workspace/workspace";
import { MemoryVault, NOW } from "../../memory-vault";

const FIRST = ".wellspring/index/0.bin";
const open = (vault, indexing = { isSaved: true }) => Workspace.open(vault, { indexing, now: () => NOW });
const found = async (vault, query, indexing?) =>
  (await gatherContext(await open(vault, indexing), query)).knowledge.map(({ file }) => file);
const promptOf = async (notes, query) =>
  packContext(await gatherContext(await open(new MemoryVault(notes)), query), { maxTokens: 2000 });

/** The same files as another process sees them, with or without the store. */
function reopened(vault, keepsStore = true) {
  const other = new MemoryVault();
  for (const [path, entry] of vault.entries)
    if (keepsStore || !path.startsWith(".wellspring/")) other.entries.set(path, entry);
  return other;
}

describe("the saved index", () => {
  const notes = { "Kiwi.md": "Kiwi vines climb.", "Plum.md": "Plums ripen late.", "Fig.md": "Figs need sun." };

  it("spares a later process all notes but the edited and the found", async () => {
    const vault = new MemoryVault(notes);
    await found(vault, "kiwi");
    const later = reopened(vault);
    later.set("Plum.md", "Damsons ripen late.");
    expect(await found(later, "damsons")).toEqual(["Plum.md"]);
    expect(new Set(later.reads.filter((path) => path.endsWith(".md")))).toEqual(new Set(["Plum.md"]));
    expect(await found(later, "plums ripen")).toEqual(["Plum.md"]);
  });

  it.each([
    ["cut short", (bytes) => bytes.slice(0, 64)],
    ["empty", () => new Uint8Array()],
    ["one bit off", (bytes) => bytes.map((byte, at) => (at === bytes.length >> 1 ? byte ^ 1 : byte))],
    ["of another format", (bytes) => bytes.map((byte, at) => (at === 0 ? byte + 1 : byte))],
  ])("is built again if it is %s", async (_, damage) => {
    const vault = new MemoryVault(notes);
    await found(vault, "kiwi");
    const { bytes } = vault.entries.get(FIRST);
    const later = reopened(vault);
    later.set(FIRST, damage(bytes));
    expect(await found(later, "figs")).toEqual(["Fig.md"]);
    expect(later.entries.get(FIRST).bytes).toEqual(bytes);
  });

  it("answers where it cannot be saved, and writes nothing unless it is told to", async () => {
    const [locked, quiet] = [new MemoryVault(notes), new MemoryVault(notes)];
    locked.write = () => Promise.reject(new Error("read-only"));
    expect(await found(locked, "figs")).toEqual(["Fig.md"]);
    await found(quiet, "figs", {});
    expect(quiet.writes).toEqual([]);
  });

  it("notices an edit that keeps the size and the time, where the host tells of it", async () => {
    const vault = new MemoryVault(notes);
    await found(vault, "kiwi");
    vault.set("Fig.md", "Yams need sun.", vault.entries.get("Fig.md").modified);
    const infos = vault.infos();
    vault.infos = () => infos.map((info) => (info.path === "Fig.md" ? { ...info, revision: 1 } : info));
    expect(await found(vault, "yams")).toEqual(["Fig.md"]);
  });

  it("holds the start of each note where memory is bounded, and says so", async () => {
    const vault = new MemoryVault({ "Long.md": `Walrus. ${"Filler words. ".repeat(500)}Narwhal.`, ...notes });
    const workspace = await open(vault, { isSaved: true, mostText: 2000 });
    expect((await gatherContext(workspace, "narwhal")).knowledge).toEqual([]);
    expect((await gatherContext(workspace, "walrus")).knowledge).toHaveLength(1);
    expect(workspace.problems[0].message).toContain("first 1024 characters");
    expect(await found(reopened(vault), "narwhal")).toEqual(["Long.md"]);
  });

  it("saves its last segment too", async () => {
    const vault = new MemoryVault(
      Object.fromEntries(Array.from({ length: 9000 }, (_, at) => [`${at}.md`, `Word${at}.`])),
    );
    await found(vault, "walrus");
    const other = reopened(vault);
    await found(other, "walrus");
    expect(other.reads.filter((path) => path.endsWith(".md"))).toHaveLength(0);
  });

  it("keeps no word of an excluded note", async () => {
    const vault = new MemoryVault({ ...notes, "Archive/Diary.md": "Zanzibar." });
    await found(vault, "kiwi");
    expect(new TextDecoder().decode(vault.entries.get(FIRST).bytes)).not.toContain("Zanzibar");
  });

  it("changes its format's number whenever it would store a note differently", async () => {
    const text =
      "---\ntags: [a]\ncast: '[[Bo]]'\n---\n# Running dogs\n\nThe rateLimit of 猫咪 is 40. %%x%%\n\n## Été\n\n- [ ] Go #far\n";
    const vault = new MemoryVault({ "Pets/Dog.md": text });
    await found(vault, "dog");
    expect([INDEX_FORMAT, digest(vault.entries.get(FIRST).bytes.join()).slice(0, 8)]).toEqual([1, "13808277"]);
  });

  it("answers as a new one does, after any edits, deletions and restarts", async () => {
    const words = fc.constantFrom(..."kiwi Kiwis plum fig vine roots sunLight prune 猫咪 water the 12".split(" "));
    const line = fc.array(words, { minLength: 1, maxLength: 9 }).map((some) => `${some.join(" ")}.`);
    const block = fc.oneof(
      line,
      line,
      line.map((text) => `## ${text}`),
      line.map((text) => `%% ${text} %%`),
    );
    const text = fc.array(block, { maxLength: 6 }).map((blocks) => blocks.join("\n\n"));
    const long = text.map((some) => `${some}\n\n${"Mulch beds yearly. ".repeat(400)}`);
    const path = fc.constantFrom("A.md", "B.md", "Kiwi.md", "x/C.md", "x/Fig.md", "Archive/D.md");
    const step = fc.record({ path, text: fc.option(fc.oneof(text, text, long)), restarts: fc.boolean() });
    const answersOf = async (vault) => {
      const workspace = await open(vault);
      return [
        await gatherContext(workspace, "kiwi light 猫 12"),
        await findGroups(workspace, { threshold: 0.3 }),
        await relatedToText(workspace, "Prune the plum and fig roots."),
      ];
    };
    const property = fc.asyncProperty(fc.array(step, { minLength: 4, maxLength: 12 }), async (steps) => {
      let vault = new MemoryVault();
      for (const [at, { path, text, restarts }] of steps.entries()) {
        if (text === null) vault.entries.delete(path);
        else vault.set(path, text, at);
        if (restarts) vault = reopened(vault);
        await gatherContext(await open(vault), "fig");
        if (at % 3 === 0) await relatedToText(await open(vault), "fig");
      }
      expect(await answersOf(vault)).toEqual(await answersOf(reopened(vault, false)));
    });
    await fc.assert(property, { seed: 12, numRuns: 40 });
  });

  it("spans several files in a large vault, and loses only those after a damaged one", async () => {
    const vault = new MemoryVault(
      Object.fromEntries(Array.from({ length: 2100 }, (_, at) => [`${1000 + at}.md`, `Item w${at}x.`])),
    );
    await found(vault, "item");
    const later = reopened(vault);
    later.set(".wellspring/index/1.bin", "rubbish!");
    expect(await found(later, "w2099x")).toEqual(["3099.md"]);
    expect(later.reads).not.toContain("1000.md");
  });
});

describe("what is searched", () => {
  it("finds and packs properties, and leaves out bookkeeping", async () => {
    const film = '---\ndirector: ["[[Ines Varga]]"]\nyear: 1974\ncssclasses: wide\n---\n';
    const { prompt } = await promptOf({ "Salt Road.md": film, "Soup.md": "Boil." }, "films by Varga");
    expect(prompt).toContain("### [[Salt Road]]\n\n- director: [[Ines Varga]]\n- year: 1974\n\n");
    expect((await promptOf({ "Salt Road.md": film }, "wide")).found).toBe(false);
  });

  it("finds a Chinese word of one character, alone or in a question", async () => {
    const vault = new MemoryVault({ "甲.md": "院子里的狗在睡觉。", "乙.md": "晚饭吃鱼。" });
    expect(await found(vault, "狗")).toEqual(["甲.md"]);
    expect(await found(vault, "鱼怎么做")).toEqual(["乙.md"]);
  });

  it("takes image data and comments for no text, and code for text", async () => {
    const notes = {
      "Logo.md": 'Our logo. <img src="data:image/png;base64,walrus/AAAA">\n\n%% walrus %%\n\n```\n%% otter %%\n```',
    };
    expect((await promptOf(notes, "walrus")).found).toBe(false);
    expect((await promptOf(notes, "otter")).found).toBe(true);
    expect((await promptOf(notes, "logo")).prompt).not.toMatch(/base64|walrus/);
  });

  it("gives a workflow's steps once, among the workflows", async () => {
    const packed = await promptOf(
      { "Workflows/Repot.md": "1. Loosen the fern.\n2. Add soil.", "Fern.md": "A fern likes shade." },
      "repot a fern",
    );
    expect(packed.workflows).toMatchObject([{ file: "Workflows/Repot.md", text: "1. Loosen the fern.\n2. Add soil." }]);
    expect(packed.knowledge.map(({ file }) => file)).toEqual(["Fern.md"]);
    expect(packed).toMatchObject({ persona: null, entities: [], summaries: [] });
  });
});

describe("related notes", () => {
  const lease = (rent) =>
    `# Flat lease\n\nThe landlord repairs the boiler and the roof. The tenant keeps the garden tidy. The rent is ${rent} euros a month. Notice must be given in writing by post.\n`;

  it("puts a version first, with the line that disagrees, and leaves out other subjects", async () => {
    const vault = new MemoryVault({
      "Lease.md": lease(900),
      "Lease draft.md": lease(850),
      "Repairs.md":
        "# Repairs\n\nBuy nails, paint, brushes and a ladder.\n\nAsk whether our landlord knows a boiler engineer.\n\nThe shed door sticks in wet weather.",
      "Soup.md": "Boil leeks with potatoes.",
    });
    const { notes } = await relatedNotes(await open(vault), "Lease");
    expect(notes.map(({ file }) => file)).toEqual(["Lease draft.md", "Repairs.md"]);
    expect(notes[0].passages[0]).toMatchObject({ relation: "disagrees", text: "The rent is 850 euros a month." });
    expect(notes[1]).toMatchObject({ kind: "related", passages: [{ line: 5 }] });
  });
});
