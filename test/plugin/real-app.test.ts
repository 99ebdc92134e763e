import axe from "axe-core";
import { afterEach, describe, expect, it } from "vitest";
import { openHost } from "../host/driver";
import { eventually, statusBar, textOf } from "./looking";

let host;
afterEach(async () => {
  expect(host.errors).toEqual([]);
  await host.close();
});

const click = (name) => host.page.getByRole("button", { name, exact: true }).locator("visible=true").first().click();
const count = (selector) => eventually(() => host.page.locator(selector).count());
const show = (name, state = {}) =>
  host.page.evaluate(([name, state]) => window.host.plugin.services.show(name, state), [name, state]);

async function makeStale() {
  await eventually(() =>
    host.page.evaluate(async () => (await window.host.plugin.services.files.listFolder(".wellspring/texts")).length),
  ).toBe(2);
  await host.write("Architecture.md", (await host.read("Architecture.md")).replace("600", "900"));
  await eventually(() => host.page.locator(".wellspring-status").textContent()).toContain("1 stale");
}

/** What axe-core objects to in a view, and on a phone what sticks out of it or is too small for a thumb. */
async function faultsOf(name) {
  const selector = `.view-content.wellspring-${name}`;
  await count(`${selector} > *`).not.toBe(0);
  await count(`${selector} .is-running`).toBe(0);
  await host.page.waitForTimeout(300);
  return host.page.evaluate(async (selector) => {
    // Colours are the theme's, and what Obsidian renders is its own.
    const { violations } = await window.axe.run(
      { include: [selector], exclude: [".markdown-rendered"] },
      { rules: { "color-contrast": { enabled: false } } },
    );
    const view = document.querySelector(selector);
    const small = [...view.querySelectorAll("button, select")].filter(
      (one) => one.offsetParent && Math.min(one.offsetWidth, one.offsetHeight) < 44,
    );
    return [
      ...violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${selector} ${id}: ${html.slice(0, 100)}`)),
      ...(view.scrollWidth > view.clientWidth ? [`${selector} is too wide`] : []),
      ...(document.body.hasClass("is-phone")
        ? small.map(({ outerHTML }) => `${selector} small: ${outerHTML.slice(0, 100)}`)
        : []),
    ];
  }, selector);
}

describe("every view", () => {
  it.each([1280, 390])("passes axe-core and fits at %i px", { timeout: 120_000 }, async (width) => {
    host = await openHost({ width });
    await host.page.evaluate(axe.source);
    await makeStale();
    const faults = [];
    for (const [name, state, ...buttons] of [
      ["look"],
      ["review"],
      ["suggestions"],
      ["lineage"],
      ["map", { path: "Auth" }],
      ["ask"],
      ["context", { query: "tokens" }],
      ["duplicates"],
      ["merge-into", { files: ["Auth/Auth design.md", "Auth/OAuth notes.md"] }, "Changes"],
      ["consolidate"],
      ["consolidate", { scope: "Auth" }, "Options", "Outline", "Write my own", "Cancel", "Decide later", "Write note"],
      ["update", { path: "Consolidated/Auth.md" }],
      ["settle", { path: "Consolidated/Auth.md" }],
    ]) {
      await show(name, state);
      for (const label of buttons) {
        faults.push(...(await faultsOf(name)));
        await click(label);
      }
      if (buttons.at(-1) === "Write note")
        await eventually(() => host.page.evaluate(() => window.app.workspace.getActiveFile()?.path)).toBe(
          "Consolidated/Auth.md",
        );
      else faults.push(...(await faultsOf(name)));
    }
    await host.openNote("Auth/Token handling.md");
    await host.command("Open sidebar");
    await count(".wellspring-related").not.toBe(0);
    expect([...new Set([...faults, ...(await faultsOf("sidebar"))])]).toEqual([]);
  });
});

describe("in the app as it is", () => {
  it("says the lineage in words until Mermaid is allowed, and then draws it", async () => {
    host = await openHost({ allowsMermaid: false });
    await host.command("Show lineage map");
    await textOf(host.page, ".wellspring-lineage").toContain("from Architecture summary");
    await click("Allow");
    await count(".wellspring-lineage .mermaid svg").toBe(1);
  });

  it("draws a diagram only once it is in view", async () => {
    host = await openHost();
    await host.fileMenu("Auth", "Consolidate overlapping notes");
    await click("Preview");
    await count(".wellspring-diagram").not.toBe(0);
    await host.page.waitForTimeout(1000);
    await count(".wellspring-paper .mermaid").toBe(0);
    await host.page.locator(".wellspring-diagram").last().scrollIntoViewIfNeeded();
    await count(".wellspring-paper .mermaid svg").not.toBe(0);
  });

  it("keeps the banner clear of a phone's floating header", async () => {
    host = await openHost({ width: 390 });
    await makeStale();
    await host.openNote("Architecture summary.md");
    const [header, banner] = await Promise.all(
      [".mod-root .view-header:visible", ".wellspring-banner"].map((one) => host.page.locator(one).boundingBox()),
    );
    expect(banner.y).toBeGreaterThanOrEqual(header.y + header.height);
  });

  it("does not take the second click of a double click for Mark fresh", async () => {
    host = await openHost();
    await makeStale();
    await show("review");
    await host.page.getByRole("button", { name: "Mark fresh", exact: true }).dispatchEvent("click", { detail: 2 });
    await host.page.waitForTimeout(500);
    await statusBar(host.page).toContain("1 stale");
  });

  it("takes what is archived into a dot-folder out of the index, and brings it back", async () => {
    host = await openHost({
      notes: {
        "a.md": "Tea is at four.\n",
        "b.md": "Tea is at four.\n\nBring cake.\n",
        ".consolidator.yaml": "archive_path: .archive/\nkeep_originals: false\n",
      },
    });
    await host.fileMenu(["a.md", "b.md"], "Consolidate these notes");
    await textOf(host.page, ".wellspring-effect").toContain("The originals move");
    await click("Write note");
    await eventually(() => host.paths()).not.toContain("a.md");
    expect(await host.read(".archive/a.md")).toBe("Tea is at four.\n");
    await click("Undo");
    await eventually(() => host.paths()).toEqual(["a.md", "b.md"]);
  });

  it("shows ten settings, and hides our bookkeeping until asked", async () => {
    host = await openHost();
    await host.openNote("Architecture summary.md", "reading");
    await count('[data-property-key="source_checksums"]:visible').toBe(0);
    await host.openSettings();
    await count(".mod-settings .setting-item:has([aria-label]):visible").toBe(10);
    await host.page.getByLabel("Hide bookkeeping").click();
    await count('[data-property-key="source_checksums"]:visible').toBe(1);
  });
});
