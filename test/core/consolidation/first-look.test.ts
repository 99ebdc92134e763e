import { describe, expect, it } from "vitest";
import { forgetGroups, rememberGroup } from "../../../src/core/consolidation/clustering/regrouping";
import { proposeMerges } from "../../../src/core/use-cases/find-clusters";
import { firstLook } from "../../../src/core/use-cases/first-look";
import { MemoryVault } from "../../memory-vault";

const TEXT =
  "The heron nests by the weir. Otters hunt below the mill at dusk. Kingfishers perch on the willow. Anglers need a licence from the warden.\n";
const OTHERS = { "Bread.md": "Knead the dough, and let it rise.\n", "Tax.md": "File the return before summer.\n" };

describe("a first look", () => {
  it("finds nothing in a tidy vault", async () => {
    expect((await firstLook(await new MemoryVault(OTHERS).open())).findings).toEqual([]);
  });

  it("puts a conflict file first, names it once, and changes no note", async () => {
    const birds = Object.fromEntries(
      Array.from({ length: 15 }, (_, at) => [`Birds/Kind${at}.md`, `Call${at} plumage${at}\n`]),
    );
    const vault = new MemoryVault({
      ...OTHERS,
      ...birds,
      "River.md": TEXT,
      "River (conflicted copy 2026-01-02).md": `${TEXT}More.\n`,
    });
    expect((await firstLook(await vault.open())).findings.map(({ kind }) => kind)).toEqual(["conflict-file", "map"]);
    expect(vault.writes).toEqual([]);
  });
});

describe("what the user says of a group", () => {
  it("is remembered: a split, another kind, a dismissal", async () => {
    const vault = new MemoryVault({ ...OTHERS, "A.md": TEXT, "B.md": TEXT, "C.md": TEXT });
    const groups = async () =>
      (await proposeMerges(await vault.open(), {})).clusters.map(({ files, kind }) => `${[...files].sort()} ${kind}`);
    await rememberGroup(vault, { parts: [["A.md", "B.md"], ["C.md"]] });
    expect(await groups()).toEqual(["A.md,B.md copies"]);
    await rememberGroup(vault, { parts: [["A.md", "B.md"]], kind: "siblings" });
    expect(await groups()).toEqual(["A.md,B.md siblings"]);
    await rememberGroup(vault, { parts: [["A.md"], ["B.md"]] });
    expect(await groups()).toEqual([]);
    await forgetGroups(vault);
    expect(await groups()).toEqual(["A.md,B.md,C.md copies"]);
  });
});
