import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { LiveTracking } from "../../../src/core/tracking/live";
import { scanTracking } from "../../../src/core/tracking/scan";
import { validate } from "../../../src/core/tracking/validate";
import { digest } from "../../../src/core/vault/digest";
import { MemoryVault } from "../../memory-vault";

const MANIFEST = ".golden-master.yaml";
const path = fc.constantFrom("A.md", "B.md", "C.md", "x/A.md", "x/D.md", "y/d.md");
const body = fc.constantFrom("one\n", "two\n", "# H\n\nthree\n");
const sum = body.map((text) => digest(text).slice(0, 8));
const link = fc.constantFrom("A", "B", "C", "D", "x/A", "A#H");
const properties = fc
  .array(fc.tuple(link, sum), { maxLength: 2 })
  .map((all) =>
    all.length === 0
      ? ""
      : `---\nderived_from: ${JSON.stringify(all.map(([to]) => `[[${to}]]`))}\nsource_checksums: ${JSON.stringify(all.map(([, stored]) => stored))}\n---\n`,
  );
const comment = fc.option(
  fc.tuple(path, sum).map(([to, stored]) => `<!-- golden-master:derived source:${to} source_checksum:${stored} -->`),
  { nil: "", freq: 2 },
);
const note = fc.tuple(properties, body, comment).map((parts) => parts.join(""));
const manifest = fc.array(fc.tuple(path, path, sum), { maxLength: 3 }).map((all) =>
  JSON.stringify({
    relationships: all.map(([source, derived, stored]) => ({
      source,
      derived: [{ path: derived, source_checksum: stored }],
    })),
  }),
);
const event = fc.oneof(
  { weight: 5, arbitrary: fc.tuple(fc.constant("write"), path, note) },
  { weight: 1, arbitrary: fc.tuple(fc.constant("write"), fc.constant(MANIFEST), manifest) },
  { weight: 2, arbitrary: fc.tuple(fc.constant("rename"), path, path) },
  { weight: 1, arbitrary: fc.tuple(fc.constant("delete"), path) },
);

const chain = (length) =>
  Object.fromEntries(
    Array.from({ length }, (_, at) => [
      `${at}.md`,
      `${at ? `---\nderived_from: "[[${at - 1}]]"\nsource_checksums: "${digest("x")}"\n---\n` : ""}x`,
    ]),
  );

describe("live tracking", () => {
  it("equals a rebuild after any edits, renames and deletions, and writes to no note", async () => {
    const seen = new Set();
    await fc.assert(
      fc.asyncProperty(
        fc.array(fc.array(event, { minLength: 1, maxLength: 3 }), { minLength: 4, maxLength: 14 }),
        async (batches) => {
          const vault = new MemoryVault();
          const live = new LiveTracking(vault, []);
          const shown = new Map();
          for (const batch of batches) {
            const [touched, renames] = [[], []];
            for (const [kind, from, value] of batch) {
              touched.push(from);
              if (kind === "write") vault.set(from, value);
              if (kind === "rename" && vault.entries.has(from) && !vault.entries.has(value)) {
                vault.set(value, vault.get(from));
                touched.push(value);
                renames.push([from, value]);
              } else if (kind !== "delete") continue;
              vault.entries.delete(from);
            }
            for (const [changed, status] of await live.notice(touched, renames)) {
              if (status) shown.set(changed, status);
              else shown.delete(changed);
              seen.add(status?.inCycle ? "cycle" : status?.state);
            }
            expect(shown).toEqual((await scanTracking(await vault.open())).statuses);
          }
          await live.settled();
          expect(vault.writes.filter((written) => !written.startsWith(".wellspring/"))).toEqual([]);
        },
      ),
      { seed: 3, numRuns: Number(process.env.PROPERTY_RUNS ?? 200) },
    );
    expect([...seen]).toEqual(
      expect.arrayContaining(["fresh", "stale", "stale-upstream", "source-missing", "anchor-missing", "cycle"]),
    );
  });

  it("reads only the note that changed", async () => {
    const vault = new MemoryVault({ ...chain(50), "Other.md": "" });
    const live = new LiveTracking(vault, vault.entries.keys());
    await live.notice([...vault.entries.keys()]);
    await live.settled();
    vault.reads = [];
    vault.set("0.md", "changed");
    expect((await live.notice(["0.md"])).size).toBe(49);
    expect(new Set(vault.reads)).toEqual(new Set(["0.md"]));
  });

  it("shows the path to a note at risk, however long the chain", async () => {
    const { result } = await validate(await new MemoryVault({ ...chain(5000), "0.md": "changed" }).open());
    expect(result.stale).toMatchObject([{ derived: "1.md" }]);
    expect(result.fresh).toEqual([]);
    expect(result.stale_upstream[0].path).toEqual(["0.md", "1.md", "2.md"]);
    expect(result.stale_upstream).toHaveLength(4998);
  });

  it("reports a cycle", async () => {
    const vault = new MemoryVault({
      "A.md": "---\nderived_from: [[B]]\n---\n",
      "B.md": "---\nderived_from: [[A]]\n---\n",
    });
    expect((await validate(await vault.open())).result.cycles).toEqual([["A.md", "B.md"]]);
  });
});
