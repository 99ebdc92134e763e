import { afterEach, describe, expect, it } from "vitest";
import { flowchart } from "../../src/core/markdown/mermaid";
import { openHost } from "../host/driver";
import { eventually, statusBar, textOf } from "./looking";

let host;
afterEach(async () => {
  expect(host.errors).toEqual([]);
  await host.close();
});

const click = (name) => host.page.getByRole("button", { name }).first().click();

async function request(words) {
  await host.page.getByLabel("Request").fill(words);
  await host.page.keyboard.press("Enter");
}

describe("maps and requests in the plugin", () => {
  it("renders every label as written, in the real Mermaid", async () => {
    const labels = [
      'Say "hi"',
      "a[0] (x) {y}",
      "<b>bold</b> <img src=x>",
      "R&D &amp; #1 #35;",
      "日本語のノート",
      "end",
      "1. First",
      "- dash",
      "*star* _under_ `tick`",
      "a|b; c: d %% e",
      "$$x$$ \\n",
      "fa:fa-car",
      "style a:#f00;",
      "2) x",
      "+ y",
      "> q",
      "www.example.com",
    ];
    const nodes = labels.map((label, at) => ({ key: String(at), label, isLink: at % 2 === 0 }));
    const edges = labels.slice(1).map((label, at) => ({ from: "0", to: String(at + 1), label }));
    host = await openHost({ notes: { "Diagram.md": flowchart({ nodes, edges }) } });
    await host.openNote("Diagram.md", "reading");
    const drawn = (selector) =>
      eventually(async () => (await host.page.locator(selector).allTextContents()).filter(Boolean).sort());
    await drawn(".mermaid .node .nodeLabel").toEqual(labels.toSorted());
    await drawn(".mermaid span.edgeLabel").toEqual(labels.slice(1).toSorted());
  });

  it("writes a map from a folder's menu, which goes stale when the folder gains a note", async () => {
    host = await openHost();
    await host.fileMenu("Auth", "Make a map of content");
    await textOf(host.page, ".wellspring-paper").toContain("3 notes from the folder Auth");
    await click("Write note");
    await textOf(host.page, ".wellspring-status").toBe("All fresh");
    await eventually(() => host.page.evaluate(() => window.app.workspace.getActiveFile()?.path)).toBe(
      "Maps/Auth map.md",
    );
    await host.write("Auth/Passkeys.md", "Passkeys replace the password in the sign-in flow of the auth service.");
    await textOf(host.page, ".wellspring-banner").toContain("Passkeys joined its scope");
    await click("Update");
    await click("Write update");
    await statusBar(host.page).toBe("All fresh");
  });

  it("renames a theme and moves a note before writing", async () => {
    host = await openHost();
    await host.fileMenu("Auth", "Make a map of content");
    await host.page.getByText("Rename themes and move notes").click();
    await host.page
      .getByLabel(/^Name of the theme/)
      .first()
      .fill("Signing in");
    await host.page.getByLabel("New theme").fill("Later");
    await host.page.keyboard.press("Tab");
    await host.page.getByLabel("Notes of Signing in").click();
    await host.page.getByLabel("Theme of OAuth notes").selectOption("Later");
    await click("Write note");
    await eventually(() => host.read("Maps/Auth map.md")).toMatch(/## Signing in[^]*## Later\n\n- \[\[OAuth notes]]/);
  });

  it("cites passages for a question, from an index that it saves on first use", async () => {
    host = await openHost();
    const isSaved = () => host.page.evaluate(() => window.app.vault.adapter.exists(".wellspring/index/0.bin"));
    await host.command("Ask");
    expect(await isSaved()).toBe(false);
    await request("How long do access tokens last?");
    await textOf(host.page, ".wellspring-ask").toContain("Access tokens expire after 1 hour");
    expect(await isSaved()).toBe(true);
  });

  it("answers, asks back, and hands over to a review", async () => {
    host = await openHost();
    await host.command("Ask");
    await request("asdf");
    await textOf(host.page, ".wellspring-ask").toContain("What should happen");
    await request("Break the gateway into components and draw their relationships");
    await host.page.locator(".wellspring-paper .mermaid svg").first().waitFor();
    await request("Merge my overlapping auth notes");
    await click("Open for review");
    await textOf(host.page, ".wellspring-effect").toContain("Consolidated/Auth.md");
  });
});
