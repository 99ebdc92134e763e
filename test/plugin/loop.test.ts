import { afterEach, describe, expect, it } from "vitest";
import { openHost } from "../host/driver";
import { statusBar, textOf } from "./looking";

let host;
afterEach(async () => {
  expect(host.errors).toEqual([]);
  await host.close();
});

describe("the main loop", () => {
  it("consolidates a folder, and badges the result when a source is edited", async () => {
    host = await openHost();
    const { page } = host;
    await host.command("Open sidebar");
    await textOf(page, ".wellspring-sidebar").toContain("Everything is fresh");

    await host.fileMenu("Auth", "Consolidate overlapping notes");
    await textOf(page, ".wellspring-point").toContain("24 hours");
    expect(await host.paths()).not.toContain("Consolidated/Auth.md");
    await page.getByRole("button", { name: "Write note" }).click();
    await expect.poll(() => host.paths()).toContain("Consolidated/Auth.md");
    await textOf(page, '[aria-label="This note"]').toContain("Token handling");

    await host.openNote("Auth/OAuth notes.md");
    await host.type("\nDevice codes are not supported.\n");
    await textOf(page, '.wellspring-item[data-path="Consolidated/Auth.md"]').toMatch(/Stale\s+OAuth notes\s+changed/);
    await statusBar(page).toBe("1 stale");
  });

  it("tracks a note by hand, and marks it fresh", async () => {
    host = await openHost({ notes: { "Source.md": "One\n", "Brief.md": "Short\n" } });
    const { page } = host;
    await host.command("Open sidebar");
    await textOf(page, ".wellspring-sidebar").toContain("Nothing is tracked yet");
    await host.fileMenu("Brief.md", "Choose its source");
    await page.locator(".suggestion-item", { hasText: "Source" }).click();
    await statusBar(page).toBe("All fresh");
    await host.write("Source.md", "Two\n");
    await statusBar(page).toBe("1 stale");
    await host.fileMenu("Brief.md", "Mark fresh");
    await statusBar(page).toBe("All fresh");
    await host.remove("Source.md");
    await textOf(page, ".wellspring-item").toContain("Source missing");
  });

  it("can cancel a long search, and start it again", async () => {
    const notes = Object.fromEntries(
      Array.from({ length: 4000 }, (_, at) => [`n/${at}.md`, `Topic${at} word${at % 7} other${at}\n`]),
    );
    host = await openHost({ notes });
    await host.command("Consolidate overlapping notes");
    await host.page.getByRole("button", { name: "Cancel" }).dispatchEvent("click");
    await textOf(host.page, ".wellspring-task").toContain("Cancelled");
    await host.page.getByRole("button", { name: "Try again" }).click();
    await textOf(host.page, ".wellspring-empty").toContain("No notes overlap");
  });
});
