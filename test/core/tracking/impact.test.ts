import { describe, expect, it } from "vitest";
import { Note } from "../../../src/core/markdown/note";
import { Revised } from "../../../src/core/tracking/impact/impact";
import { acceptHarmless, reviewOf } from "../../../src/core/tracking/review";
import { audit, fixLines, othersStillSaying, trackedImpact } from "../../../src/core/use-cases/impact";
import { applyChange } from "../../../src/core/vault/writer";
import { MemoryVault } from "../../memory-vault";
import { stateOf, track } from "./tracking";

const impactOf = (before, after, derived) =>
  new Revised(new Note("S.md", `${before}\n`), new Note("S.md", `${after}\n`)).impactOn(
    new Note("D.md", `${derived}\n`),
  );

describe("a changed value", () => {
  it.each([
    ["Backups are kept for 24 hours.", ["24 hours", "48 hours"], "- Backups: kept 24h", "- Backups: kept 48h"],
    ["The lease ends on 2027-03-04.", ["03-04", "05-09"], "Our lease ends 4 March 2027.", "Our lease ends 9 May 2027."],
    ["The team has 3 reviewers.", ["3", "5"], "Three reviewers are on the team.", "Five reviewers are on the team."],
    ["The deposit is 1200 euros.", ["1200", "1450"], "| Deposit | €1,200 |", "| Deposit | €1,450 |"],
    ["Die Kaution beträgt 900 Euro.", ["900", "950"], "Kaution: **900 Euro**", "Kaution: **950 Euro**"],
    ["缓存时间为30分钟。", ["30", "45"], "- 缓存时间：30分钟", "- 缓存时间：45分钟"],
    [
      "The project is led by Amara Osei.",
      ["Amara Osei", "Lena Vogt"],
      "Amara Osei leads the project.",
      "Lena Vogt leads the project.",
    ],
  ])("is fixed in the note's own form: %s", (source, [from, to], line, fix) => {
    const table = line.startsWith("|") ? "| What | Amount |\n|---|---|\n" : "";
    expect(impactOf(source, source.replace(from, to), table + line).affected).toMatchObject([{ text: line, fix }]);
  });

  it("leaves the same number alone where it means another thing", () => {
    const source = "Sessions last 30 days.\n\nInvoices are due in 30 days.";
    const { affected } = impactOf(
      source,
      source.replace("last 30", "last 14"),
      "- Invoices: due in 30 days\n- Sessions last 30 days",
    );
    expect(affected.map(({ line, fix }) => [line, fix])).toEqual([[2, "- Sessions last 14 days"]]);
  });
});

describe("other changes", () => {
  const source = "Guests may bring dogs to the garden.\n\nThe pool opens at 8 in the morning.";

  it("names a reversed rule and a removed statement, and offers no fix", () => {
    expect(impactOf(source, source.replace("may", "may not"), "Guests may bring dogs.").affected).toMatchObject([
      { kind: "reversed", fix: null },
    ]);
    expect(impactOf(source, source.split("\n")[0], "The pool opens at 8.").affected).toMatchObject([
      { kind: "removed", after: null, fix: null },
    ]);
  });

  it("is untouched by a move, and by a change to what it does not say", () => {
    expect(impactOf(source, source.split("\n").reverse().join("\n"), "The pool opens at 8.")).toEqual({
      affected: [],
      additions: [],
      isUntouched: true,
    });
    expect(impactOf(source, source.replace("8", "9"), "Guests may bring dogs.").isUntouched).toBe(true);
  });

  it("lists an addition with where it would fit", () => {
    const { additions } = impactOf(
      source,
      source.replace("garden.", "garden.\n\nBarbecues need a permit."),
      "- Guests may bring dogs.\n- The pool opens at 8.",
    );
    expect(additions).toMatchObject([{ line: 1, text: "Barbecues need a permit." }]);
  });
});

describe("a tracked note", () => {
  const source = "The boiler is serviced every 12 months.\n\nThe filter costs 40 euros.\n";

  async function edited(derived, after) {
    const vault = new MemoryVault({ "S.md": source, "D.md": derived });
    await track(vault, "S.md", "D.md");
    vault.set("S.md", after);
    return vault;
  }

  it("is fixed in those bytes alone, and refuses a fix for a line that has changed since", async () => {
    const vault = await edited(
      "Boiler: serviced every 12 months  \r\nKeep the receipt.\r\n",
      source.replace("12", "18"),
    );
    const before = vault.get("D.md");
    const { affected } = await trackedImpact(await vault.open());
    await applyChange(vault, (await fixLines(await vault.open(), affected)).change);
    expect(vault.get("D.md")).toBe(before.replace("every 12", "every 18"));
    await expect(fixLines(await vault.open(), affected)).rejects.toThrow(/D\.md.*has changed since/);
  });

  it("is accepted only if the change touches nothing that it says", async () => {
    for (const [from, to, state] of [
      ["40", "45", "fresh"],
      ["12", "18", "stale"],
    ]) {
      const vault = await edited("The boiler is serviced every 12 months.\n", source.replace(from, to));
      await applyChange(vault, (await acceptHarmless(await vault.open(), "untouched")).change);
      expect(await stateOf(vault, "D.md")).toBe(state);
    }
  });

  it("is read against its source as it is now, where the earlier text is gone", async () => {
    const vault = await edited("The boiler is serviced every 12 months.\n", source.replace("12", "18"));
    for (const path of [...vault.entries.keys()]) if (path.startsWith(".wellspring/texts")) vault.entries.delete(path);
    expect((await reviewOf(await vault.open(), "D.md")).unsupported).toMatchObject([
      { text: "The boiler is serviced every 12 months." },
    ]);
  });
});

describe("an audit", () => {
  it("names invented figures, names and negations, and the facts that are lacking", async () => {
    const vault = new MemoryVault({
      "S.md":
        "The hall seats 120 guests.\n\nCatering is included in the price.\n\nThe contact is Ines Duarte.\n\nParking costs 6 euros.\n",
      "D.md":
        "The hall seats 150 guests.\n\nCatering is not included in the price.\n\nThe contact is Paul Brandt.\n\nIt is a pleasant place.\n",
    });
    const { unsupported, missing } = await audit(await vault.open(), "D.md", ["S.md"]);
    expect(unsupported.map(({ line }) => line)).toEqual([1, 3, 5]);
    expect(missing.map(({ text }) => text)).toContain("Parking costs 6 euros.");
  });
});

describe("with nothing tracked", () => {
  async function stillSaying(path, before, after, others) {
    const vault = new MemoryVault({ [path]: after, ...others });
    const found = await othersStillSaying(await vault.open(), path, before, after);
    expect(vault.writes).toEqual([]);
    return found.map(({ file }) => file);
  }

  it("leaves records of the past and quotations alone", async () => {
    const line = "The office wifi password changes every 90 days.\n";
    const others = {
      "Welcome.md": `# Welcome\n\n${line}`,
      "2025-04-01.md": line,
      "Archive/IT.md": line,
      "Quoted.md": `> ${line}`,
      "Progress.md": `## 2025-04-01\n\n${line}`,
    };
    expect(await stillSaying("Network.md", line, line.replace("90", "60"), others)).toEqual(["Welcome.md"]);
  });

  it("does not carry one thing's figure over to its sibling", async () => {
    const pet = (name) =>
      `# ${name}\n\n## Medicine\n\nGive 5 mg of the tablet twice a day.\n\n## Food\n\nDry food only.\n`;
    expect(
      await stillSaying("Pets/Rex.md", pet("Rex"), pet("Rex").replace("5 mg", "10 mg"), {
        "Pets/Bella.md": pet("Bella"),
      }),
    ).toEqual([]);
  });
});
