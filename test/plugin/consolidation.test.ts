import { afterEach, describe, expect, it } from "vitest";
import { openHost } from "../host/driver";
import { eventually, statusBar, textOf } from "./looking";

let host;
afterEach(async () => {
  expect(host.errors).toEqual([]);
  await host.close();
});

const click = (name) => host.page.getByRole("button", { name, exact: true }).first().click();

describe("consolidation in the plugin", () => {
  it("offers no merge of notes about different things, until asked", async () => {
    host = await openHost();
    const care = (name, grams) =>
      `# ${name}\n\n${name} gets ${grams} g of kibble, soaked in broth. Brush the coat on Sundays. The worming tablet goes in cheese. Keep the harness on near swans.`;
    await host.write("Dogs/Rufus.md", care("Rufus", 120));
    await host.write("Dogs/Pepper.md", care("Pepper", 80));
    await host.fileMenu(["Dogs"], "Consolidate overlapping notes");
    await textOf(host.page, ".wellspring-detail").toContain("Each has its own subject");
    await click("Merge anyway");
    await textOf(host.page, ".is-result").toMatch(/120 g[^]*80 g|80 g[^]*120 g/);
    await click("Options");
    await host.page.getByLabel("These notes are").selectOption("overlap");
    await textOf(host.page, ".wellspring-effect").toContain("You chose this kind.");
  });

  it("takes a title and a decision, then updates with a hand edit kept", async () => {
    host = await openHost();
    const { page } = host;
    await host.fileMenu(["Auth/Auth design.md", "Auth/Token handling.md"], "Consolidate these notes");
    await page.getByLabel("Title").fill("Sign-in");
    await page.keyboard.press("Enter");
    await textOf(page, ".wellspring-effect").toContain("Consolidated/Sign-in.md");
    await page.getByRole("button", { name: "Use this" }).last().click();
    await textOf(page, ".wellspring-point").toContain("Settled by you");
    await click("Write note");
    const PATH = "Consolidated/Sign-in.md";
    await eventually(() => page.evaluate(() => window.app.workspace.getActiveFile()?.path)).toBe(PATH);
    await host.write(PATH, `${await host.read(PATH)}\nMy own remark.\n`);
    await host.write(
      "Auth/Auth design.md",
      (await host.read("Auth/Auth design.md")).replace("## Goals", "## Keys\n\nKeys rotate.\n\n## Goals"),
    );
    await click("Update");
    await textOf(page, ".wellspring-hunk").toContain("Keys rotate.");
    await click("Write update");
    await statusBar(page).toBe("All fresh");
    expect(await host.read(PATH)).toMatch(/after 1 hour[^]*My own remark/);
    expect(await host.read(PATH)).not.toContain("24 hours");
  });

  it("archives the originals, and undo brings them back", async () => {
    host = await openHost();
    const before = await host.read("Start here.md");
    await host.fileMenu("Auth", "Consolidate overlapping notes");
    await click("Options");
    await host.page.getByLabel("Archive the originals").check();
    await textOf(host.page, ".wellspring-effect").toContain("The originals move to Archive/");
    await click("Write note");
    await eventually(() => host.read("Start here.md")).toContain("[[Auth|Token handling]]");
    await click("Undo");
    await eventually(() => host.read("Start here.md")).toBe(before);
    await eventually(
      async () => (await host.paths()).filter((path) => /^(Auth|Archive|Consolidated)\/.*md$/.test(path)).length,
    ).toBe(3);
  });

  it("replaces an edited note only as it was shown", async () => {
    host = await openHost();
    await host.fileMenu("Auth", "Consolidate overlapping notes");
    await click("Write note");
    const PATH = "Consolidated/Auth.md";
    await eventually(() => host.page.evaluate(() => window.app.workspace.getActiveFile()?.path)).toBe(PATH);
    await host.write(
      PATH,
      (await host.read(PATH)).replace(/generated_checksum: .*/, 'generated_checksum: "0123456789abcdef"'),
    );
    await host.write("Auth/OAuth notes.md", "Rewritten.");
    await click("Update");
    await textOf(host.page, ".wellspring-update").toContain("edited by hand");
    await host.write(PATH, `${await host.read(PATH)}\nTyped meanwhile.\n`);
    await click("Replace the note");
    await textOf(host.page, ".wellspring-update").toContain("has changed in the meantime");
    expect(await host.read(PATH)).toContain("Typed meanwhile.");
  });

  it("offers to roll back an interrupted change at the next start", async () => {
    const edits = [
      { path: "a.md", before: "a", after: "A" },
      { path: "b.md", before: "b", after: "B" },
    ];
    host = await openHost({
      notes: {
        "a.md": "A",
        "b.md": "b",
        ".wellspring/pending/00000001-k3x9ab": "",
        ".wellspring/journal/00000001-k3x9ab": JSON.stringify({ label: "Shout", edits }),
      },
    });
    await textOf(host.page, ".wellspring-sidebar").toContain("“Shout” was interrupted");
    await click("Roll it back");
    await eventually(() => host.read("a.md")).toBe("a");
    await textOf(host.page, ".wellspring-sidebar").not.toContain("interrupted");
  });
});
