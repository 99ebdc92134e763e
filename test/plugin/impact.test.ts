import { afterEach, describe, expect, it } from "vitest";
import { openHost } from "../host/driver";
import { eventually, statusBar, textOf } from "./looking";

let host;
afterEach(async () => {
  expect(host.errors).toEqual([]);
  await host.close();
});

const click = (name, within = "body") =>
  host.page.locator(within).getByRole("button", { name, exact: true }).first().click();
const count = (selector) => eventually(() => host.page.locator(selector).count());
const SUMMARY = "Architecture summary.md";

/** Selects some words in the open editor, and types over them. */
async function retype(words, typed) {
  await host.page.evaluate((words) => {
    const { editor } = window.app.workspace.activeEditor;
    const at = editor.getValue().indexOf(words);
    editor.setSelection(editor.offsetToPos(at), editor.offsetToPos(at + words.length));
    editor.focus();
  }, words);
  await host.page.keyboard.type(typed);
}

async function editArchitecture(words, typed) {
  host = await openHost();
  await host.command("Open sidebar");
  await eventually(() =>
    host.page.evaluate(async () => (await window.host.plugin.services.files.listFolder(".wellspring/texts")).length),
  ).toBe(2);
  await host.openNote("Architecture.md");
  await retype(words, typed);
  await statusBar(host.page).toContain("1 stale");
}

describe("affected lines", () => {
  it("goes from an edit to an underline, a fix and fresh, and back with one undo", async () => {
    await editArchitecture("600", "900");
    const before = await host.read(SUMMARY);
    await textOf(host.page, `.wellspring-item[data-path="${SUMMARY}"]`).toContain("1 line affected");
    await host.openNote(SUMMARY);
    await textOf(host.page, ".wellspring-banner").toContain("1 line affected");
    await textOf(host.page, ".cm-content .wellspring-affected").toContain("600");
    await host.page.locator(".wellspring-affected").hover();
    await textOf(host.page, ".wellspring-popover .is-affected ins").toBe("900");
    await click("Fix and mark fresh", ".wellspring-popover");
    await eventually(() => host.read(SUMMARY)).toContain("- An account may make 900 requests a minute.");
    await count(".wellspring-affected, .wellspring-banner, .wellspring-popover").toBe(0);
    await click("Undo");
    await eventually(() => host.read(SUMMARY)).toBe(before);
    await count(".wellspring-affected").toBe(1);
  });

  it("keeps the underline on its words while lines are typed above, and fixes by keys", async () => {
    await editArchitecture("600", "900");
    await host.openNote(SUMMARY);
    await count(".wellspring-affected").toBe(1);
    await retype("The short", "Read this first.\n\nThe short");
    await textOf(host.page, ".wellspring-affected").toContain("600");
    await host.command("Show the next affected line");
    await count(".wellspring-popover button:focus").toBe(1);
    await host.page.keyboard.press("Enter");
    await eventually(() => host.read(SUMMARY)).toMatch(/Read this first[^]*900 requests/);
  });

  it("marks the line in reading view, and moves down the chain in Review", async () => {
    await editArchitecture("600", "900");
    await host.openNote(SUMMARY, "reading");
    await host.page.locator(".markdown-reading-view .wellspring-affected").click();
    await click("Review", ".wellspring-popover");
    await textOf(host.page, ".wellspring-paper .wellspring-affected").toContain("600");
    await click("Fix and mark fresh", ".wellspring-review");
    await textOf(host.page, ".wellspring-header h2").toBe("Onboarding");
    await textOf(host.page, ".wellspring-review").toContain("touches nothing that this note says");
  });

  it("labels a change that touches nothing, and accepts it with one command", async () => {
    await editArchitecture("20 minutes", "30 minutes");
    await textOf(host.page, `.wellspring-item[data-path="${SUMMARY}"]`).toContain("Nothing that it says is affected");
    await host.command("Accept all changes that affect no line");
    await click("Accept", ".modal");
    await statusBar(host.page).toBe("All fresh");
  });
});

describe("with nothing tracked", () => {
  const notes = {
    "Sessions.md": "# Sessions\n\nAccess tokens expire after 1 hour.\n\nSigning out ends every session.\n",
    "Support.md": "# Support\n\nBe kind.\n\n- Access tokens expire after 1 hour, so ask them to sign in again.\n",
    "Client.md": "# Client\n\nRefresh early: access tokens expire after 1h.\n",
    "Daily/2026-03-02.md": "Access tokens expire after 1 hour.\n",
    "Bread.md": "Let the dough rest for 1 hour.\n",
  };

  async function edit() {
    host = await openHost({ notes });
    await host.command("Open sidebar");
    await host.openNote("Sessions.md");
    await retype("1 hour", "2 hours");
    await textOf(host.page, ".wellspring-still-said strong").toBe("2 other notes still say 1 hour");
  }

  it("names the notes that still say the old value, and fixes them", async () => {
    await edit();
    expect(await host.read("Support.md")).toBe(notes["Support.md"]);
    await click("Fix all 2");
    await count(".wellspring-still-said").toBe(0);
    expect(await host.read("Support.md")).toBe(notes["Support.md"].replace("1 hour", "2 hours"));
    expect(await host.read("Client.md")).toBe(notes["Client.md"].replace("1h", "2h"));
    expect(await host.read("Daily/2026-03-02.md")).toBe(notes["Daily/2026-03-02.md"]);
  });

  it("remembers what is ignored, and tracks a note as stale", async () => {
    await edit();
    await click("Ignore");
    await textOf(host.page, ".wellspring-still-said strong").toContain("1 other note still says");
    await click("Track this");
    await textOf(host.page, '.wellspring-item[data-path="Support.md"]').toContain("1 line affected");
    await retype("2 hours", "3 hours");
    await textOf(host.page, '.wellspring-item[data-path="Support.md"]').toContain("1 line affected");
    await host.page.waitForTimeout(1500);
    await count(".wellspring-still-said").toBe(0);
  });

  it("can be turned off", async () => {
    await edit();
    await host.page.evaluate(() => window.host.plugin.services.preferences.set("display.still_said", false));
    await count(".wellspring-still-said").toBe(0);
  });
});
