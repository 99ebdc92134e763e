import { afterEach, describe, expect, it } from "vitest";
import { openHost } from "../host/driver";
import { eventually, statusBar, textOf } from "./looking";

let host;
afterEach(async () => {
  expect(host.errors).toEqual([]);
  await host.close();
});

const click = (name) => host.page.getByRole("button", { name, exact: true }).first().click();
const badges = () =>
  eventually(() =>
    host.page
      .locator("[data-wellspring-state]")
      .evaluateAll((rows) => rows.map((row) => `${row.dataset.path} ${row.dataset.wellspringState}`)),
  );
const textsKept = () =>
  eventually(() =>
    host.page.evaluate(async () => (await window.host.plugin.services.files.listFolder(".wellspring/texts")).length),
  );

describe("tracking in the plugin", () => {
  it("goes from an edit to badges, a diff and fresh again, down a chain", async () => {
    host = await openHost();
    const { page } = host;
    await host.command("Open sidebar");
    await textsKept().toBe(2);
    await host.openNote("Architecture.md");
    await host.type("\n## Caching\n\nRates are cached.\n");
    await badges().toEqual(["Architecture summary.md stale", "Onboarding.md stale-upstream"]);
    await textOf(page, '.wellspring-item[data-path="Onboarding.md"]').toContain(
      "Architecture → Architecture summary → Onboarding",
    );
    for (const mode of ["source", "reading"]) {
      await host.openNote("Architecture summary.md", mode);
      await textOf(page, ".wellspring-banner").toContain("This note is stale: Architecture changed.");
    }
    await page.locator(".wellspring-banner button").click();
    await textOf(page, ".wellspring-summary").toMatch(/Line \d+: added section Caching/);
    await textOf(page, ".wellspring-hunk ins").toContain("Rates are cached.");

    await host.write("Architecture.md", `${await host.read("Architecture.md")}Unseen.\n`);
    await textOf(page, ".wellspring-review").toContain("changed again");
    await click("Mark fresh");
    await textOf(page, ".wellspring-hunk ins").toBe("Unseen.\n");
    await click("Mark fresh");
    await statusBar(page).toBe("All fresh");
    await textOf(page, ".wellspring-review").toContain("Nothing is stale");
    await badges().toEqual([]);
  });

  it("follows a rename by itself in properties, and in one click in comments and the manifest", async () => {
    host = await openHost({
      notes: {
        "a/Spec.md": "# Title\n\nBody\n",
        "P.md": '---\nderived_from: "[[Spec]]"\nsource_checksums: "6d94400e"\n---\n',
        "C.md": "# C\n<!-- golden-master:derived source:a/Spec.md source_checksum:6d94400e -->\n",
        "M.md": "M",
        ".golden-master.yaml":
          "relationships:\n  - source: a/Spec.md\n    derived:\n      - path: M.md\n        source_checksum: 6d94400e\n",
      },
    });
    await host.command("Open sidebar");
    await statusBar(host.page).toBe("All fresh");
    await host.rename("a/Spec.md", "a/Design.md");
    await badges().toEqual(["C.md source-missing", "M.md source-missing"]);
    await host.write("a/Design.md", "Edited as well.");
    await textOf(host.page, ".wellspring-sidebar").toContain("a/Spec.md is now a/Design.md");
    await click("Repair");
    await statusBar(host.page).toBe("3 stale");
  });

  it("keeps unsaved typing when tracking is written", async () => {
    host = await openHost({
      notes: { "S.md": "S", "D.md": "---\nderived_from: [[S]]\n---\nText" },
      autosaveMs: 600_000,
    });
    await statusBar(host.page).toBe("1 to check");
    await host.openNote("D.md");
    await host.type(" just typed");
    await host.command("Mark this note fresh");
    await statusBar(host.page).toBe("All fresh");
    expect(await host.read("D.md")).toMatch(/source_checksums[^]*just typed/);
  });

  it("remembers a dismissed suggestion, tracks an accepted one, and draws its lineage", async () => {
    host = await openHost();
    const { page } = host;
    const card = (text) => page.locator(".wellspring-card", { hasText: text });
    await host.command("Suggest sources");
    await card("On-call").getByRole("button", { name: "Dismiss" }).click();
    await card("Outage brief").getByRole("button", { name: "Track", exact: true }).click();
    await eventually(() => card("Outage brief").count()).toBe(0);
    await host.reloadPlugin();
    await host.command("Suggest sources");
    await textOf(page, ".wellspring-suggestions").toContain("looks made from");
    expect(await card(/On-call|Outage brief/).count()).toBe(0);
    await host.command("Show lineage map");
    await textOf(page, ".wellspring-lineage .mermaid").toContain("Outage brief for support");
  });

  it("badges rows of a folder that is opened later, and leaves nothing behind on unload", async () => {
    host = await openHost({ notes: { "S.md": "S", "f/D.md": "---\nderived_from: [[S]]\n---\n" } });
    const { page } = host;
    await host.openNote("f/D.md");
    await page.locator('.nav-folder-title[data-path="f"]').click();
    await badges().toEqual([]);
    await page.locator('.nav-folder-title[data-path="f"]').click();
    await badges().toEqual(["f/D.md unconfirmed"]);
    await host.command("Suggest sources");
    await eventually(() => page.workers().length).toBe(2);
    await host.unloadPlugin();
    expect(await page.locator('[data-wellspring-state], [class*="wellspring"]').count()).toBe(0);
    await eventually(() => page.workers().length).toBe(0);
  });
});

describe("when things go wrong", () => {
  it("notices an edit after the tracking worker has died", async () => {
    host = await openHost();
    await statusBar(host.page).toBe("All fresh");
    await host.page.evaluate(() => window.host.plugin.services.watcher.connection.close(new Error("Out of memory")));
    await host.write("Architecture.md", "Rewritten.");
    await statusBar(host.page).toBe("1 stale, 1 to check");
  });

  it("undoes despite a fault in the settings file, and only the change that was announced", async () => {
    host = await openHost({ notes: { "S.md": "S", "D.md": "---\nderived_from: [[S]]\n---\n" } });
    await host.openNote("D.md");
    for (const state of ["1 to check", "1 stale"]) {
      await statusBar(host.page).toBe(state);
      await host.command("Mark this note fresh");
      await statusBar(host.page).toBe("All fresh");
      if (state === "1 to check") await host.write("S.md", "Changed");
    }
    await host.write(".consolidator.yaml", "keep_original: true");
    const undos = host.page.locator(".wellspring-notice-button");
    await eventually(() => undos.count()).toBe(2);
    await undos.evaluateAll((buttons) => buttons.forEach((button) => button.onclick()));
    await textOf(host.page, ".notice").toMatch(/no longer the last change/);
    await statusBar(host.page).toBe("1 stale");
  });
});
