import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { findDuplicates } from "../../../src/core/consolidation/duplicates/find";
import { mergeDuplicates } from "../../../src/core/consolidation/duplicates/merge";
import { extractGraph } from "../../../src/core/knowledge/graph/extract";
import { Note } from "../../../src/core/markdown/note";
import { DEFAULT_SETTINGS } from "../../../src/core/settings/settings";
import { isSearchDue } from "../../../src/core/settings/triggers";
import { dismiss } from "../../../src/core/tracking/suggestions/dismissals";
import { applyChange, undo } from "../../../src/core/vault/writer";
import { MemoryVault } from "../../memory-vault";
import { stateOf, track } from "../tracking/tracking";
import { overlappingNotes } from "./arbitraries";

const prose = (name, count) =>
  Array.from(
    { length: count },
    (_, at) => `${name}${"abcdefghijklmnopqrstuvwxyz"[at % 26]}${"xyzw"[Math.floor(at / 26)]}`,
  ).join(" ");
const find = async (notes, options) => findDuplicates(await new MemoryVault(notes).open(), { minNotes: 2, ...options });

async function merged(notes, files = Object.keys(notes), vault = new MemoryVault(notes)) {
  const result = await mergeDuplicates(await vault.open(), [files]);
  expect(result.refused).toEqual([]);
  await applyChange(vault, result.change);
  return { vault, text: vault.get(files[0]) };
}

describe("finding duplicates", () => {
  it("puts copies in bands, the longer one first", async () => {
    const { groups } = await find(
      {
        "Note.md": "Buy oat milk.",
        "Note 1.md": "Buy oat milk.\n",
        "A.md": prose("a", 80),
        "A (conflicted copy 2026-01-01).md": `${prose("a", 80)} ${prose("n", 15)}`,
        "B.md": prose("b", 60),
        "C.md": `${prose("b", 48)} ${prose("c", 13)}`,
      },
      { threshold: 0.7 },
    );
    expect(groups.map(({ band, files }) => [band, files[0]])).toEqual([
      ["identical", "Note 1.md"],
      ["likely", "A.md"],
      ["review", "C.md"],
    ]);
  });

  it.each([
    ["Mum medication", "Dad medication", ""],
    ["Anna", "Beth", "# %\n\n"],
  ])("never merges %s and %s unasked, however alike", async (first, second, heading) => {
    const note = (name, dose) => [
      `${name}.md`,
      `${heading.replace("%", name)}Takes ${dose} mg. ${prose("a", 100)} ${prose("b", 100)}`,
    ];
    const { groups } = await find(Object.fromEntries([note(first, 50), note(second, 100)]), { threshold: 0.7 });
    expect(groups).toMatchObject([{ band: "review" }]);
  });

  it("takes no two notes from one template for copies", async () => {
    const form =
      "## Agenda\n\n- [ ] Review the open actions from last time\n- [ ] Agree on the next steps and their owners\n\n## Notes\n";
    const typed = (name) => `---\nauthor: ${name}\n---\n![[Books.base]]`;
    expect(
      (
        await find({
          "Ann.md": form,
          "Bob.md": form,
          "2026-01-01.md": prose("d", 50),
          "2026-01-02.md": prose("d", 50),
          "Dune.md": typed("x"),
          "Emma.md": typed("y"),
        })
      ).groups,
    ).toEqual([]);
  });

  it("keeps to a kind, a least number of notes, and dismissals", async () => {
    const notes = {
      "a.md": `---\ntype: book\n---\n${prose("a", 50)}`,
      "b.md": `---\ntype: book\n---\n${prose("a", 50)}`,
      "c.md": `#idea ${prose("c", 50)}`,
      "d.md": `#idea ${prose("c", 50)}`,
    };
    expect((await find(notes, { kind: "book" })).groups).toMatchObject([{ files: ["a.md", "b.md"] }]);
    expect((await find(notes, { minNotes: undefined })).skipped).toContain("fewer than 5");
    const vault = new MemoryVault(notes);
    await dismiss(vault, "duplicates", [["b.md", "a.md"]]);
    expect((await findDuplicates(await vault.open(), { minNotes: 2 })).groups).toMatchObject([
      { files: ["c.md", "d.md"] },
    ]);
  });
});

describe("merging duplicates", () => {
  it("adds only what the other says, and keeps every other byte", async () => {
    const kept =
      "\uFEFF---\r\ntags: [a] # mine\r\nstatus: final\r\n---\r\n# Plan\r\n\r\n\r\n* one\r\n* two\r\n\r\n---\r\nEnd  here.\r\n";
    const { text } = await merged({
      "Plan.md": kept,
      "Plan 1.md":
        "---\ntags: b\nstatus: draft\nowner: Ops\n---\n# Plan\n\n- one\n- three\n\n## Later\n\nMore[^1].\n\n[^1]: Why",
    });
    expect(text.replaceAll("\r\n", "|")).toBe(
      '\uFEFF---|tags: [a, b] # mine|status: final|owner: Ops|merged_properties:|  - "status: draft (Plan 1)"|merged_from:|  - Plan 1.md|---|# Plan|||* one|* two|* three||---|End  here.||## Later||More[^1].||[^1]: Why|',
    );
  });

  it("repoints links and tracking, uses the trash, and can be undone", async () => {
    const vault = new MemoryVault({
      "Spec.md": "Spec",
      "Keep.md": "## A\n\nText. [[Old]]\n",
      "Old.md": "# Old title\n\n## A\n\nText.\n",
      "Reader.md": "[[Old#A]]\n",
    });
    await track(vault, "Old.md", "Reader.md");
    await track(vault, "Spec.md", "Old.md");
    const before = vault.snapshot();
    const { text } = await merged({}, ["Keep.md", "Old.md"], vault);
    expect(new Note("", text).properties).toMatchObject({
      aliases: ["Old", "Old title"],
      merged_from: ["Old.md"],
      derived_from: ["[[Spec]]"],
    });
    expect(vault.get("Reader.md")).toMatch(/"\[\[Keep]]"[^]*\[\[Keep#A\|Old > A]]/);
    expect([vault.trashed, await stateOf(vault, "Reader.md")]).toEqual([["Old.md"], "stale"]);
    await undo(vault);
    expect(vault.snapshot()).toEqual(before);
  });

  it("passes verification whatever the notes hold", async () => {
    await fc.assert(
      fc.asyncProperty(overlappingNotes, async (texts) => {
        fc.pre(texts.every((text) => !text.startsWith("---")));
        await merged(Object.fromEntries(texts.map((text, at) => [`n${at}.md`, text])));
      }),
      { seed: 4, numRuns: Number(process.env.PROPERTY_RUNS ?? 200) },
    );
  });
});

describe("people", () => {
  it("are one person under a first name, a handle and an address, and a shared first name is asked about", async () => {
    const names = ["Anna Berg", "Anna Lund", "Anna", "Omar Haddad", "Omar", "@ohaddad", "anna.berg@example.com"];
    const { groups, questions } = await find(
      Object.fromEntries(names.map((name) => [`People/${name}.md`, `About ${name}`])),
    );
    expect(groups.map(({ files }) => files.map((file) => file.slice(7, -3)))).toEqual([
      ["Omar Haddad", "@ohaddad", "Omar"],
      ["Anna Berg", "anna.berg@example.com"],
    ]);
    expect(questions).toEqual([{ file: "People/Anna.md", candidates: ["People/Anna Berg.md", "People/Anna Lund.md"] }]);
  });

  it("are joined in the graph too", async () => {
    const notes = {
      "a.md": "We met Sarah Connor, John Smith and John Miller at the office.",
      "b.md": "Later we asked Sarah and John about it. Write to sarah.connor@example.com or ping @sconnor.",
    };
    const { entities, questions } = await extractGraph(await new MemoryVault(notes).open(), Object.keys(notes));
    expect(entities.find(({ name }) => name === "Sarah Connor").aliases.toSorted()).toEqual([
      "@sconnor",
      "Sarah",
      "sarah.connor@example.com",
    ]);
    expect(questions.map(({ name, candidates }) => [name, candidates.toSorted()])).toEqual([
      ["John", ["John Miller", "John Smith"]],
    ]);
  });
});

it("searches by itself only when a trigger is set, and once for missed times", () => {
  const at = (day, notes) => ({ checkedAt: +new Date(2026, 0, day, 12), notes });
  const due = (set, before, now) => isSearchDue({ ...DEFAULT_SETTINGS.duplicates, ...set }, before, now);
  expect(due({}, at(1, 0), at(30, 9000))).toBe(false);
  expect([
    due({ schedule: "0 9 * * 1" }, at(1, 0), at(27, 0)),
    due({ schedule: "0 9 * * 1" }, at(27, 0), at(28, 0)),
  ]).toEqual([true, false]);
  expect([due({ vault_size: 100 }, at(1, 99), at(1, 100)), due({ vault_size: 100 }, at(1, 100), at(1, 150))]).toEqual([
    true,
    false,
  ]);
  expect([due({ import_size: 50 }, at(1, 10), at(1, 60)), due({ import_size: 50 }, at(1, 10), at(1, 59))]).toEqual([
    true,
    false,
  ]);
});
