import { describe, expect, it } from "vitest";
import { mergeDuplicates } from "../../src/core/consolidation/duplicates/merge";
import { updateConsolidated } from "../../src/core/consolidation/upkeep/update";
import { verifyNotes as verify } from "../../src/core/use-cases/verify-notes";
import { Note } from "../../src/core/markdown/note";
import { applyChange } from "../../src/core/vault/writer";
import { merge, OUTPUT } from "../core/consolidation/merging";
import { stateOf, track } from "../core/tracking/tracking";
import { MemoryVault } from "../memory-vault";

const NAMES = [
  " leading",
  ...["a, b [x]", "[lead] on", "C# notes", "p|q", "x --> y", `it's "q"`, "🎉 party", "cafe\u0301", "a^b", "t`ick`"],
  ...["padded ", "50%20off", "v1.2", "re: x", "$a$ b", "%%c%%", "twice.md", "C# v1.2", "(a", "a <b>", "www.site"],
  ...["re: C#", "elsewhere/Other", "other"],
]
  .map((name) => `${name}.md`)
  .concat("UP.MD", "C# UP.MD");

const notesWith = (path) => ({
  [path]: "## Tokens\n\nTokens expire after 1 hour.\n\nKeys rotate weekly. ^keys\n",
  "Other.md": "## Tokens\n\nTokens expire after 24 hours.\n\n## Logs\n\nLogs are kept.\n",
});

async function expectSound(vault) {
  const workspace = await vault.open();
  expect((await verify(workspace)).notes).toMatchObject([{ passed: true, broken_links: [] }]);
  for (const path of workspace.allNotes()) {
    const note = new Note(path, vault.get(path));
    expect(note.frontmatter.broken).toBeUndefined();
    expect(note.links.filter((link) => !workspace.resolver.resolve(link.path, path))).toEqual([]);
  }
}

describe.each(NAMES)("a note named %j", (path) => {
  it("is merged into a note that is fresh, verifies and can be updated", async () => {
    const { vault } = await merge(notesWith(path));
    expect(await stateOf(vault, OUTPUT)).toBe("fresh");
    await expectSound(vault);
    vault.set(path, `${vault.get(path)}\nA new thought.\n`);
    expect(await stateOf(vault, OUTPUT)).toBe("stale");
    await applyChange(vault, (await updateConsolidated(await vault.open(), OUTPUT)).change);
    expect(vault.get(OUTPUT)).toContain("A new thought.");
    expect(await stateOf(vault, OUTPUT)).toBe("fresh");
    await expectSound(vault);
  });

  it("is still credited once it is archived", async () => {
    await expectSound((await merge(notesWith(path), { options: { archive: true } })).vault);
  });

  it.each(["properties", "comments", "manifest"])(
    "is tracked in %s, as source and as derived note",
    async (carrier) => {
      const vault = new MemoryVault({ ...notesWith(path), "Last.md": "Last.\n" });
      await track(vault, "Other.md", path, carrier);
      await track(vault, path, "Last.md", carrier);
      expect([await stateOf(vault, path), await stateOf(vault, "Last.md")]).toEqual(["fresh", "fresh"]);
    },
  );

  it("takes over the links to its duplicate", async () => {
    const vault = new MemoryVault({ ...notesWith(path), "Last.md": "[[Other]] and [more](Other.md)\n" });
    await applyChange(vault, (await mergeDuplicates(await vault.open(), [[path, "Other.md"]])).change);
    const { resolver } = await vault.open();
    const { links } = new Note("Last.md", vault.get("Last.md"));
    expect(links.map((link) => resolver.resolve(link.path, "Last.md"))).toEqual([path, path]);
  });
});
