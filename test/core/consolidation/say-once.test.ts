import { describe, expect, it } from "vitest";
import { count, merge } from "./merging";

const two = (old, recent, options) => merge({ "old.md": old, "new.md": recent }, { kind: "overlap", ...options });
const inView = (body) => body.replace(/^> \[!quote]-.*(\n>.*)*/gm, "");

describe("a note and its rewrite", () => {
  const FINAL = [
    "The parish council voted on Monday to close the old footbridge. Engineers found deep cracks in both of its stone arches.",
    "Repairs will begin in the spring and should last eight months. Walkers must use the road bridge until the work is finished.",
  ];
  const DRAFT = [
    "On Monday the parish council decided to close the old footbridge. Engineers discovered deep cracks in its stone arches.",
    "The bridge was a gift from a wool merchant. Nobody has counted its users.",
    "The repairs start in the spring and should take eight months. Walkers have to use the road bridge until the work ends.",
  ];

  it("read as the newer text, with what only the older says in its place, and one fold", async () => {
    const { body } = await two(DRAFT.join("\n\n"), FINAL.join("\n\n"));
    expect(inView(body).trim()).toBe(`${FINAL[0]}\n\n${DRAFT[1]} [[old|⁽²⁾]]\n\n${FINAL[1]}`);
    expect(count(body, "[!quote]- Variant")).toBe(1);
  });

  it.each([
    ["figure", "Walkers have to use the road bridge, 2 km away, until the work ends."],
    ["name", "Walkers have to use the road bridge at Oxley until the work ends."],
    ["hedge", "Walkers rarely have to use the road bridge until the work ends."],
    ["condition", "If it floods, walkers have to use the road bridge until the work ends."],
  ])("keep a restatement in view that adds a %s", async (_, sentence) => {
    const { body } = await two(DRAFT.join("\n\n").replace(/Walkers.*/, sentence), FINAL.join("\n\n"));
    expect(inView(body)).toContain(sentence);
  });
});

describe("a merge", () => {
  it("says a block of commands once, and points to it from another heading", async () => {
    const commands = "```sh\ngit fetch\ngit rebase origin/main\n```";
    const { body } = await two(
      `## When the build is red\n\nTell the team in the channel before you touch anything else there.\n\n${commands}`,
      `## Morning routine\n\n${commands}`,
    );
    expect(count(body, "git fetch")).toBe(1);
    expect(body).toContain("See [[#Morning routine]].");
  });

  it("puts text without headings under those that it belongs to", async () => {
    const { body } = await two(
      "Sow the tomato seeds in March on a warm sill. Cover them lightly.\n\nPick the tomato fruit when it is deep red. Never chill it.",
      "## Sowing\n\nSow the tomato seeds in March on a warm sill.\n\n## Picking the fruit\n\nPick the tomato fruit when it is deep red.",
    );
    expect(body).toMatch(
      /## Sowing\n\n.*sill\. Cover them lightly\..*\n\n## Picking the fruit\n\n.*red\. Never chill it\./,
    );
  });

  it("has a step that moved once", async () => {
    const steps = (...order) =>
      order
        .map((at, place) => `${place + 1}. ${["Drain it", "Unscrew the lid", "Rinse the filter", "Dry the seal"][at]}`)
        .join("\n");
    const { body } = await two(steps(3, 0, 1, 2), steps(0, 1, 2, 3), { kind: "versions" });
    expect([count(inView(body), "Dry"), body]).toEqual([1, expect.stringContaining(steps(0, 1, 2, 3))]);
    expect(body).toContain("Dry the seal: later against earlier\n> - 1\\. Dry the seal");
  });

  it("has an item that moved to another list once, and says so", async () => {
    const plan = (morning, evening) =>
      `**Morning:**\n\n- Vitamin D\n${morning}\n**Evening:**\n\n- Magnesium\n${evening}`;
    const { body } = await two(plan("- Iron 14 mg\n", ""), plan("", "- Iron 14 mg"), { kind: "versions" });
    expect(count(inView(body), "Iron")).toBe(1);
    expect(body).toContain("Iron 14 mg: evening against morning");
  });

  it("keeps each person's details with that person", async () => {
    const { body, conflicts } = await two("Plumber: Ines\nPhone: 0101 222", "Sweep: Tomasz\nPhone: 0303 444");
    expect([conflicts, body]).toEqual([[], expect.stringContaining("Plumber: Ines\nPhone: 0101 222")]);
  });

  it("takes a password in other capitals for another", async () => {
    expect((await two("The code is Heron42x.", "The code is heron42x.")).conflicts).toHaveLength(1);
  });

  it("leaves no heading empty", async () => {
    const said = "The gate code changes on the first day of every month.";
    const { body } = await two(`## Getting in at night\n\n${said}\n\n## Blank`, `## Access to the yard\n\n${said}`);
    expect(body.match(/^## .*/gm)).toEqual(["## Access to the yard"]);
  });

  it("supersedes a losing value wherever it stands", async () => {
    const { body } = await two(
      "The deposit is £300.\n\n## Terms\n\nThe deposit is £300. It is held until the keys are back.",
      "## Terms\n\nThe deposit is £450. It is held until the keys are back.",
    );
    expect(inView(body)).not.toContain("£300");
    expect(body).toContain("Superseded: [[old]] · Deposit: £450 against £300");
  });

  it("supersedes the older state of a listing in a copied passage", async () => {
    const page = (last) =>
      `Back it up like this.\n\n\`\`\`sh\ncd ~/notes\ngit add -A\n${last}\n\`\`\`\n\nThen lock the screen.`;
    const { body } = await two(page("git push"), page("git push --mirror"), { kind: "versions" });
    expect(count(inView(body), "cd ~/notes")).toBe(1);
    expect(body).toContain("Code: git push --mirror against git push");
  });

  it("opens with its content, and ends with its sources and a map of which section each feeds", async () => {
    const { text } = await two(
      "Both say this.\n\n## Costs\n\nIt is free.",
      "Both say this.\n\n## Hours of opening\n\nIt shuts at dusk.",
    );
    expect(text).toMatch(
      /# Merged\n\n<!--.*\n\nBoth say this\.[^]*> \[!info] Sources\n> 1\. \[\[new]]\n> 2\. \[\[old]]\n\n```mermaid[^]*```\n$/,
    );
    expect(text).toMatch(/n0 --> n\d\(\["Hours of opening"]\)/);
    expect(text).toMatch(/n1 --> n\d\(\["Costs"]\)/);
  });
});
