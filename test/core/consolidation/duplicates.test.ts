import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { findDuplicates } from "../../../src/core/consolidation/duplicates/find";
import { mergeDuplicates } from "../../../src/core/consolidation/duplicates/merge";
import { extractGraph } from "../../../src/core/knowledge/graph/extract";
import { Note } from "../../../src/core/markdown/note";
import { DEFAULT_SETTINGS } from "../../../src/core/settings/settings";
import { isSearchDue } from "../../../src/core/settings/triggers";
import { dismiss } from "../../../src/core/tracking/suggestions/dismissals";
import { undo } from "../../../src/core/vault/undo";
import { applyChange } from "../../../src/core/vault/writer";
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
  it("puts copies in bands, the plain name or the longer one first", async () => {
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
      ["identical", "Note.md"],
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

describe("two records", () => {
  const body = `${prose("a", 90)}.\n\n${prose("b", 90)}.`;

  it.each([
    ["an identifier", "Order number: 5521", "Order number: 7730"],
    ["a date", "The parcel came on 3 May 2025.", "The parcel came on 9 October 2025."],
    ["an address", "Write to ines@example.org about it.", "Write to tomasz@example.net about it."],
    ["an embedded file", "![[scan-1.pdf]]", "![[scan-2.pdf]]"],
    ["a property", "---\nclient: Fenwick\n---", "---\nclient: Oxley\n---"],
    ["a fact", "The deposit is £300.", "The deposit is £450."],
  ])("that differ in %s are for review, with the reason", async (_, first, second) => {
    const { groups } = await find({ "Receipt.md": `${first}\n\n${body}`, "Receipt 1.md": `${second}\n\n${body}` });
    expect(groups).toMatchObject([{ band: "review", reason: expect.stringMatching(/\.$/) }]);
  });

  it("are not identical if a tick differs, and still merged", async () => {
    const { groups } = await find({ "List.md": `- [ ] Post it\n\n${body}`, "List 1.md": `- [x] Post it\n\n${body}` });
    expect(groups).toMatchObject([{ band: "likely" }]);
  });

  it("about people with other phone numbers are for review", async () => {
    const { groups } = await find({
      "People/Omar.md": "Fixes bikes. Ring 0101 222 333.",
      "People/Omar Haddad.md": "Dentist, on 0404 555 666.",
    });
    expect(groups).toMatchObject([{ band: "review", kind: "person" }]);
  });
});

describe("a copy's name", () => {
  it.each([
    "Plan (Conflicted copy Pixel 202603011015)",
    "Plan.sync-conflict-20260301-101500-ABCDEFG",
    "Plan (Ines's conflicted copy 2026-03-01)",
    "Plan (conflicted copy 2026-03-01 101500)",
    "Plan_conflict-20260301-101500",
    "Plan [Conflict]",
    "Plan-LAPTOP-7HQ2M",
    "Plan-Ines’s MacBook Air",
    "Plan.conflict",
  ])("%s is listed beside its original, however they differ and however small the vault", async (name) => {
    const { groups } = await find({ "Plan.md": "", [`${name}.md`]: "Quite another text." }, { minNotes: 5 });
    expect(groups).toMatchObject([{ files: ["Plan.md", `${name}.md`], band: "review" }]);
  });

  it.each(["Plan 2", "Plan (1)", "Plan-1", "Plan_2", "Plan copy", "Plan - Copy (2)", "Copy of Plan"])(
    "%s gives way to the plain one",
    async (name) => {
      const { groups } = await find({
        "Plan.md": prose("a", 90),
        [`${name}.md`]: `${prose("a", 90)}\n\nOne more line.`,
      });
      expect(groups).toMatchObject([{ files: ["Plan.md", `${name}.md`], band: "likely" }]);
    },
  );

  it("is not seen in a note about conflict", async () => {
    expect(
      (await find({ "Work.md": "Hours.", "Work conflict.md": "A row.", "Work (conflict resolution).md": "Talk." }))
        .groups,
    ).toEqual([]);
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
      '\uFEFF---|tags: [a, b] # mine|status: draft|owner: Ops|merged_properties:|  - "status: final (Plan)"|merged_from:|  - Plan 1.md|---|# Plan|||* one|* two|* three||---|End  here.||## Later||More[^1].||[^1]: Why|',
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
