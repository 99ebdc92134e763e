import { describe, expect, it } from "vitest";
import { parseClusters } from "../../../src/core/consolidation/plan/plan-files";
import { consolidate } from "../../../src/core/use-cases/consolidate";
import { listClusters, proposeMerges } from "../../../src/core/use-cases/find-clusters";
import { MemoryVault } from "../../memory-vault";

const care = (name, grams) =>
  `# ${name}\n\n${name} gets ${grams} g of kibble twice a day, soaked in broth. Brush the coat on Sundays. The worming tablet goes in a lump of cheese. Walk along the towpath, and keep the harness on near swans.`;
const LEASE =
  "# Lease\n\nThe tenancy runs for twelve months from the first of May. The landlord services the boiler each autumn. Bicycles belong in the shed, and never on the landing.";
const NOTES = {
  "Rufus.md": care("Rufus", 120),
  "Pepper.md": care("Pepper", 80),
  "Lease.md": LEASE,
  "Lease (1).md": `${LEASE} Bins go out on Thursdays.`,
  "Bread/Starter.md":
    "Feed the sourdough starter with rye flour each morning. A sour smell from the jar is normal. Hooch on top means that the starter is hungry.",
  "Bread/Holidays.md":
    "Before a trip, dry some sourdough starter on paper. Rye flour revives it within a week, whatever the smell. Store the flakes in a jar, away from hooch.",
};
const open = (notes = NOTES) => new MemoryVault(notes).open();
const kindsOf = (groups) => Object.fromEntries(groups.map(({ files, kind }) => [[...files].sort()[0], kind]));

describe("the kind of a group", () => {
  it("is given with a reason, and what is most worth merging comes first", async () => {
    const clusters = await listClusters(await open(), {});
    expect(clusters.map(({ kind }) => kind)).toEqual(["copies", "related", "siblings"]);
    expect(clusters[0]).toMatchObject({ theme: "Lease", saved: 28 });
    expect(clusters[0].repeated).toBeCloseTo(0.46, 1);
    expect(clusters[2].reason).toBe("Each has its own subject: “Pepper” and “Rufus”.");
  });

  it("decides what is merged unasked, on the command line and in the plugin alike", async () => {
    const { notes, skipped } = await consolidate(await open());
    expect(kindsOf(notes)).toEqual({ "Lease (1).md": "copies" });
    expect(kindsOf(skipped)).toEqual({ "Bread/Holidays.md": "related", "Pepper.md": "siblings" });
    const { clusters } = await proposeMerges(await open(), {});
    expect(kindsOf(clusters.filter(({ isDue }) => isDue))).toEqual(kindsOf(notes));
  });

  it.each([{ all: true }, { threshold: 0.6 }, { method: "topic" }])(
    "lets %j merge related notes, and never siblings",
    async (options) => {
      const { notes, skipped } = await consolidate(await open(), options);
      expect([notes.map(({ kind }) => kind), skipped.map(({ kind }) => kind)]).toEqual([
        ["copies", "related"],
        ["siblings"],
      ]);
    },
  );

  it("finds two copies among siblings", async () => {
    const { notes } = await consolidate(await open({ ...NOTES, "Rufus 1.md": NOTES["Rufus.md"] }));
    expect(notes.map(({ files }) => [...files].sort())).toContainEqual(["Rufus 1.md", "Rufus.md"]);
  });

  it("keeps a note apart from the one that it is tracked against", async () => {
    const derived = `---\nderived_from: ["[[Lease]]"]\nsource_checksums: ["0123456789abcdef"]\n---\n${LEASE}`;
    expect((await consolidate(await open({ "Lease.md": LEASE, "Short lease.md": derived }))).notes).toEqual([]);
  });

  it("is found anew from a clusters file, unless someone changed it there", () => {
    const kindIn = (cluster) =>
      parseClusters("c.json", JSON.stringify({ clusters: [{ id: 1, files: [], ...cluster }] }))[0].kind;
    expect(kindIn({ kind: "copies", suggested_kind: "copies" })).toBeUndefined();
    expect(kindIn({ kind: "overlap", suggested_kind: "siblings" })).toBe("overlap");
  });
});
