import { describe, expect, it } from "vitest";
import { Note } from "../../../src/core/markdown/note";
import { count, merge } from "./merging";

const two = (old, recent, options) => merge({ "old.md": old, "new.md": recent }, options);

describe("a merge", () => {
  it("says a repeated sentence once, apart from case, spacing and emphasis", async () => {
    const { body } = await two("## A\n\nthe  **cache** is\nwarm. Old detail stays.", "## A\n\nThe cache is warm.");
    expect(body).toBe("## A\n\nThe cache is warm. Old detail stays. [[old|⁽²⁾]]");
  });

  it("puts alike sections together, and names the heading that gave way", async () => {
    const { body } = await two(
      "## Installation\n\nRun the installer.",
      "## Setup\n\nCreate an account.\n\n## Usage\n\nClick it.",
    );
    expect(body.match(/^## .*/gm)).toEqual(["## Setup", "## Usage"]);
    expect(body).toMatch(/\[\[old#Installation\|Installation]][^]*Run the installer[^]*## Usage/);
  });

  it("keeps each function's own example", async () => {
    const { body } = await two("## open\n\n### Example\n\nDefault: true", "## close\n\n### Example\n\nDefault: true");
    expect(count(body, "Default: true")).toBe(2);
  });

  it.each([
    ["Anna", "Beth"],
    ["Anna Smith", "Beth Jones"],
    ["Staging server", "Production server"],
    ["Flat A", "Flat B"],
    ["2019-01-06", "2024-01-05"],
    ["测试环境", "生产环境"],
  ])("keeps one form apart where it is filled in for %s and for %s", async (first, second) => {
    const form = (name, dose) => `## ${name}\n\nShe takes ${dose} ml of the syrup at night. She is allergic to nuts.`;
    const { body, conflicts } = await two(form(first, 5), form(second, 10));
    expect(body).toContain(form(second, 10));
    expect(body.replace(/^\*From.*\n\n/m, "")).toContain(form(first, 5));
    expect(conflicts).toEqual([]);
  });

  it("leaves each dated entry whole, with its subsections and the sentences that another repeats", async () => {
    const work = "The garage replaced the brake pads and both front discs.";
    const entry = (day, bill) => `## ${day}\n\n### Work\n\n${work} The bill was ${bill} euros.`;
    const { body, conflicts } = await two(entry("2019-01-06", 250), entry("2024-01-05", 400));
    expect(body).toContain(entry("2024-01-05", 400));
    expect(body.slice(body.indexOf("## 2019"))).toContain(`${work} The bill was 250 euros.`);
    expect(conflicts).toEqual([]);
  });

  it.each(["%\n", "**%**\n\n", "%: ", "- % – "])(
    "keeps what two log entries that open with %j both say",
    async (opening) => {
      const entry = (day, far) => `${opening.replace("%", day)}Ran ${far} km in the park. Knee hurt afterwards.`;
      const { body, conflicts } = await two(entry("2026-01-03", 5), entry("2026-01-09", 8));
      expect([count(body, "Knee hurt afterwards."), conflicts]).toEqual([2, []]);
    },
  );

  it.each([150, 140])("keeps a table's readings from two dates", async (second) => {
    const table = (day, value) => `| Person | Date | Systolic |\n|---|---|---|\n| Dad | ${day} | ${value} |`;
    const { body, conflicts } = await two(table("2026-01-03", 150), table("2026-02-01", second));
    expect([body.match(/^\| Dad/gm).length, conflicts]).toEqual([2, []]);
  });

  it("sees no conflict between what two labels say of two people", async () => {
    const dose = (name, size) => `${name}:\n\n- Takes ${size} ml of cetirizine at night`;
    expect((await two(dose("Anna", 5), dose("Ben", 10))).conflicts).toEqual([]);
  });

  const dosed = (title, dose) => `# ${title}\n\n- Takes ${dose} mg of losartan every morning.`;

  it.each([
    ["Mum medication", "Dad medication"],
    ["Doses for Anna", "Doses for Ben"],
    ["2025 medication", "2026 medication"],
  ])("gives notes titled %s and %s a section each, and lets neither supersede", async (first, second) => {
    const { body, conflicts } = await two(dosed(first, 50), dosed(second, 100));
    expect(body).toBe(`#${dosed(second, 100)}\n\n#${dosed(first, 50).replace("\n\n", "\n\n*From [[old]]*\n\n")}`);
    expect(conflicts).toEqual([]);
  });

  it.each([
    ["Old medication", "New medication"],
    ["Medication list", "Medication schedule"],
  ])("settles a difference between notes titled %s and %s", async (first, second) => {
    expect((await two(dosed(first, 50), dosed(second, 100))).conflicts).toMatchObject([{ status: "resolved" }]);
  });

  it("lets the user say that two notes are about one thing", async () => {
    const { conflicts } = await two(dosed("2025 medication", 50), dosed("2026 medication", 100), { kind: "overlap" });
    expect(conflicts).toMatchObject([{ status: "resolved", keep: "new.md" }]);
  });

  it("quotes a doubtful rival from another section, and leaves it in its own too", async () => {
    const { body } = await two(
      "## Notes from the second visit\n\nThe garage bill was 250 euros. They found rust under both doors and a leaking hose.",
      "## Costs\n\nThe garage bill was 400 euros. Tyres, fuel, parking, insurance and tax come on top.",
    );
    expect(body).toMatch(/May disagree.*\n> The garage bill was 250/);
    expect(body.slice(body.indexOf("## Notes from"))).toMatch(/^The garage bill was 250 euros/m);
  });

  it("does not take an item under one label for the same item under another", async () => {
    const { body } = await two("**Cons**\n\n- Strict\n- Slow", "**Pros**\n\n- Strict\n- Safe");
    expect(body).toMatch(/Pros\*\*\n\n- Strict\n- Safe\n[^]*Cons\*\*\n\n- Strict\n- Slow/);
  });

  it("merges lists by item, nested ones too, and renumbers steps", async () => {
    const { body } = await two("1. Unplug it\n2. Install\n\t- driver\n3. Restart", "1. Install\n\t- tools\n2. Restart");
    expect(body).toBe("1. Unplug it\n2. Install\n   - tools\n   - driver\n3. Restart\n\n*Partly from [[old]]*");
  });

  it("keeps both procedures when their steps come in another order", async () => {
    const { body } = await two("1. Deploy\n2. Migrate", "1. Migrate\n2. Deploy");
    expect(body).toContain("1. Deploy\n2. Migrate");
    expect(body).toContain("1. Migrate\n2. Deploy");
  });

  it("merges tables by row, and folds a superseded row under its header", async () => {
    const head = "| Plan | Price |\n|---|---|\n";
    const { body } = await two(`${head}| Pro | $12 |\n| Team | $40 |`, `${head}| Pro | $15 |`);
    expect(body).toContain(`${head}| Pro | $15 |\n| Team | $40 |\n\n*Partly from [[old]]*`);
    expect(body).toContain(
      "Superseded: [[old]] · Pro, Price: \\$15 against \\$12\n>\n> | Plan | Price |\n> |---|---|\n> | Pro | $12 |",
    );
  });

  it("keeps code that differs only in case, and sentences that differ only in a sign", async () => {
    const { body } = await two("```\nrun A\n```\n\n✅ Sync\n\nUse `Foo`.", "```\nrun a\n```\n\n❌ Sync\n\nUse `foo`.");
    for (const part of ["run A", "run a", "✅ Sync", "❌ Sync", "`Foo`", "`foo`"]) expect(body).toContain(part);
  });

  it("folds a near duplicate beneath the statement", async () => {
    const { body } = await two(
      "The gateway checks each token on every request it gets.",
      "The gateway checks each token on every single request it gets.",
    );
    expect(body).toContain(
      "request it gets.\n\n> [!quote]- Variant: [[old]]\n> The gateway checks each token on every request",
    );
  });

  it.each([
    ["broken YAML", "---\ntags: [a\n---\nFirst words."],
    ["an unclosed fence", "First words.\n\n```js\nlet a;\n# not a heading"],
    ["a leading rule", "---\n\nFirst words.\n\n---\n\nMore words."],
    ["an unclosed comment", "First words.\n\n<!-- open\nrest"],
    ["an unclosed %% and $$", "First words. %% open\n\n$$ also open"],
  ])("takes in a note with %s, and harms nothing after it", async (_, odd) => {
    const { text } = await two("## Later\n\nLast words. %% a comment %%", odd);
    const note = new Note("", text);
    expect(text).toContain("First words.");
    expect(note.frontmatter.broken).toBeUndefined();
    expect(note.sections.at(-1).heading).toBe("Later");
    expect(note.visible).toContain("Last words.");
  });

  it("leaves the originals alone, and their tracking out of the new note", async () => {
    const old =
      "---\ntags: [a]\nsecret: x\n---\n# Old\n<!-- golden-master:derived source:X.md source_checksum:12345678 -->\nText.";
    const { vault, text } = await two(old, "---\nTags: b, A\ncreated: 2024-01-01\n---\nMore.");
    expect(vault.get("old.md")).toBe(old);
    expect(text).not.toMatch(/golden-master|secret/);
    expect(new Note("", text).properties).toMatchObject({
      tags: ["b", "A"],
      created: "2024-01-01",
      derived_from: ["[[new]]", "[[old]]"],
    });
  });

  it("takes a name that no other note has", async () => {
    const { vault } = await two("a", "b").then(async (first) => {
      const { synthesizeRequests } = await import("../../../src/core/use-cases/merge-groups");
      const again = await synthesizeRequests(await first.vault.open(), [
        { id: "two", title: "merged", files: ["old.md", "new.md"] },
      ]);
      expect(again.notes[0].output_file).toBe("Consolidated/merged (consolidated).md");
      return first;
    });
    expect(vault.get("Consolidated/Consolidated index.md")).toContain("- **[[Merged]]**, from [[new]], [[old]]");
  });
});

describe("a conflict", () => {
  const [HOUR, DAY] = ["Tokens expire after 1 hour.", "Tokens expire after 24 hours."];
  const sameTime = (vault) => vault.entries.forEach((entry, path) => (entry.modified = path.length * 1000));

  it("goes to the most recent source, with both places named", async () => {
    const { body, conflicts } = await two(`Intro.\n\n${HOUR}`, DAY);
    expect(body).toContain(
      `<!-- CONFLICT RESOLVED: Used new.md (most recent) -->\n${DAY}\n\n> [!quote]- Superseded: [[old]] · Tokens: after 24 hours against after 1 hour\n> ${HOUR}`,
    );
    expect(conflicts).toMatchObject([
      { a: { file: "new.md", line: 1 }, b: { file: "old.md", line: 3 }, status: "resolved" },
    ]);
  });

  it("trusts a date property before the file's time", async () => {
    const { conflicts } = await two(
      `---\nupdated: March 5, 2025\n---\n${HOUR}`,
      `---\nModified: 2024-01-01\n---\n${DAY}`,
    );
    expect(conflicts[0].keep).toBe("old.md");
  });

  it("goes to the dated note when file times are seconds apart, and is otherwise flagged", async () => {
    expect((await two(`---\ndate: 2020-01-01\n---\n${HOUR}`, DAY, { prepare: sameTime })).conflicts[0].resolution).toBe(
      "Used old.md (dated)",
    );
    const { conflicts, body } = await two(HOUR, DAY, { prepare: sameTime });
    expect(conflicts[0]).toMatchObject({ status: "flagged", keep: null });
    expect(body).toContain("[ ] Decide");
  });

  it("shows both versions under the comprehensive strategy, each once", async () => {
    const { body } = await two(HOUR, DAY, { strategy: "comprehensive" });
    expect(body).toMatch(
      /Version A\*\* \(\[\[new]]\)[^]*24 hours[^]*Version B\*\* \(\[\[old]]\)[^]*1 hour[^]*\[ \] Decide/,
    );
    expect(count(body, DAY)).toBe(1);
  });

  it("goes to the canonical note, whose text stays apart from what the others add", async () => {
    const { body } = await two(`## A\n\n${HOUR}\n\n- one`, `## A\n\n${DAY}\n\n- one\n- two\n\n## B\n\nMore.`, {
      strategy: "canonical",
      primary: "old.md",
    });
    expect(body).toContain(`${HOUR}\n\n> [!quote]- Superseded: [[new]]`);
    expect(body).toMatch(
      /- one\n\n> \[!note] Supplementary: \[\[new]]\n>\n> - two\n\n## Supplementary context\n\n### B/,
    );
  });

  it("follows the user's decision", async () => {
    const { id } = (await two(HOUR, DAY)).conflicts[0];
    expect((await two(HOUR, DAY, { decisions: { [id]: "old.md" } })).body).toMatch(
      new RegExp(`Superseded: \\[\\[new]].*\\n> ${DAY}`),
    );
    expect((await two(HOUR, DAY, { decisions: { [id]: "both" } })).body).not.toContain("[!");
  });
});
