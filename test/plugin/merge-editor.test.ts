import { afterEach, describe, expect, it } from "vitest";
import { openHost } from "../host/driver";
import { eventually, statusBar, textOf } from "./looking";

let host;
afterEach(async () => {
  expect(host.errors).toEqual([]);
  await host.close();
});

const button = (name) => host.page.getByRole("button", { name, exact: true }).locator("visible=true");
const click = (name) => button(name).first().click();
const press = (key) => host.page.keyboard.press(key);
const result = () => textOf(host.page, ".is-result .cm-content");
const pick = (words) =>
  host.page
    .locator(".is-result .cm-line", { hasText: words })
    .first()
    .click({ position: { x: 30, y: 8 } });
const PATH = "Consolidated/Garden.md";

const plot = (updated, rent, minutes, rest) =>
  `---\nupdated: ${updated}\n---\n# Plot\n\n## Rent\n\nThe yearly rent for a plot is **${rent}** euros.\n\nPayment is due in March.\n\n## Water\n\nThe pump runs for ${minutes} minutes each morning.\n\n${rest}\n`;
const NOTES = {
  "Phone/Plot.md": plot("2025-01-01", 40, 10, "Members may help themselves to compost."),
  "Desk/Plot.md": plot(
    "2026-01-01",
    55,
    20,
    "Anyone can take ripe humus home.\n\n## Bees\n\nTwo hives stand behind the hedge.",
  ),
};

async function openEditor(notes = NOTES) {
  host = await openHost({ notes, height: 1200 });
  await host.fileMenu(Object.keys(notes), "Consolidate these notes");
  await host.page.locator(".wellspring-lit").first().waitFor();
  if (notes !== NOTES) return;
  // Namesakes in two folders are taken for two things. The kind is remembered when the group is opened again.
  await click("They are about one thing");
  await textOf(host.page, ".wellspring-left").toContain("2 conflicts");
  await host.reloadPlugin();
  await host.fileMenu(Object.keys(notes)[0], "Merge this note with…");
  await host.page.locator(".suggestion-item", { hasText: "Desk/Plot" }).click();
  await host.page.locator(".suggestion-item", { hasText: "A new note" }).click();
  await host.page.locator(".wellspring-lit").first().waitFor();
}

async function write() {
  await host.page.getByLabel("Title").fill("Garden");
  await click("Write note");
  await eventually(() => host.paths()).toContain(PATH);
}

describe("the merge editor", () => {
  it("lights a point up in every pane, and settles conflicts by keys", async () => {
    await openEditor();
    await textOf(host.page, ".wellspring-left").toBe("2 conflicts left");
    await textOf(host.page, ".wellspring-wordings a").toMatch(/Desk\/Plot:\d+\s+Phone\/Plot:\d+/);
    await textOf(host.page, ".wellspring-wordings strong").toBe("55\n40");
    await eventually(() => host.page.locator(".wellspring-pane:has(.wellspring-lit)").count()).toBe(3);
    await press("n");
    await textOf(host.page, ".wellspring-wordings").toContain("20 minutes");
    await press("p");
    await press("2");
    await textOf(host.page, ".wellspring-left").toBe("1 conflict left");
    await press("b");
    await textOf(host.page, ".wellspring-left").toBe("No conflict left");
    await write();
    expect(await host.read(PATH)).toMatch(/\*\*40\*\* euros[^]*20 minutes[^]*10 minutes/);
    expect(await host.read(PATH)).not.toMatch(/\*\*55|Superseded/);
  });

  it("takes own words, a pairing, omissions and new sections, and keeps them all through an update", async () => {
    await openEditor();
    const { page } = host;
    await click("Write my own");
    await page.getByLabel("Your own words").fill("The rent is being agreed.");
    await press("Enter");
    await result().toContain("The rent is being agreed.");
    await pick("Payment");
    await click("Leave out");
    await result().not.toContain("Payment");
    await press("Control+z");
    await result().toContain("Payment");
    await press("x");
    await result().not.toContain("Payment");
    await pick("Members");
    await click("Same as…");
    await pick("Anyone");
    await click("Pair these");
    await result().toMatch(/Variant[^]*Members may/);
    await click("Keep both");
    await result().not.toContain("Variant");
    await click("Outline");
    await click("Rename Water");
    await page.getByLabel("Name of the section").fill("Watering");
    await press("Enter");
    await click("Move Watering up");
    await click("Leave out Bees");
    await result().not.toContain("hives");
    await click("Bring back Bees");
    await result().toContain("hives");
    await write();

    await host.write("Desk/Plot.md", NOTES["Desk/Plot.md"].replace("Two hives", "Three hives"));
    await click("Update");
    await textOf(page, ".wellspring-hunk ins").toBe("Three");
    await click("Write update");
    await eventually(() => host.read(PATH)).toMatch(
      /## Watering[^]*^Members may[^]*## Rent[^]*is being agreed[^]*Three hives/m,
    );
    expect(await host.read(PATH)).not.toContain("Payment");
    await host.command("Verify consolidated notes");
    await eventually(() => host.read("Consolidated/validation_report.md")).toMatch(
      /\[!success][^]*Left out by your choice.*Payment/,
    );
  });

  it("shows a conflict that was left for later, and leads back to it", async () => {
    await openEditor();
    await click("Decide later");
    await textOf(host.page, ".wellspring-left").toBe("1 conflict left, 1 for later");
    await write();
    await statusBar(host.page).toBe("1 conflict");
    await host.command("Open sidebar");
    await click("Settle 1 conflict");
    await textOf(host.page, ".wellspring-update .wellspring-wordings").toContain("euros");
    await click("Use this");
    await click("Write update");
    await statusBar(host.page).toBe("All fresh");
    expect(await host.read(PATH)).not.toContain("Conflict ·");
  });

  it("leads back to an update's clash, and accepts a removal by hand", async () => {
    await openEditor();
    await write();
    await host.write(
      PATH,
      (await host.read(PATH)).replace("Two hives", "Two old hives").replace("Payment is due in March.\n\n", ""),
    );
    await host.write("Desk/Plot.md", NOTES["Desk/Plot.md"].replace("Two hives", "Four hives"));
    await click("Update");
    await textOf(host.page, ".wellspring-update .wellspring-point").toContain("You and the sources both changed this");
    await click("Write update");
    await statusBar(host.page).toBe("1 conflict");
    await host.command("Settle this note's conflicts");
    await textOf(host.page, ".wellspring-settle .wellspring-wordings").toContain("Four hives");
    await press("2");
    await click("Write changes");
    await statusBar(host.page).toBe("All fresh");
    await host.fileMenu(PATH, "Edit the merge");
    await click("I removed that on purpose");
    await eventually(() => host.read(PATH)).toMatch(/merge_choices:\n {2}- "?leave-out/);
  });

  it("writes under a title that was typed just before the click", async () => {
    const long = (name) =>
      Array.from({ length: 1500 }, (_, at) => `Shelf${at} holds crate${at} of ${at % 9 ? "pears" : name}.`).join(
        "\n\n",
      );
    await openEditor({ "a.md": long("plums"), "b.md": long("figs") });
    await write();
  });

  it("uses words that were typed just before the note is written", async () => {
    await openEditor();
    await host.page.getByLabel("Title").fill("Garden");
    await click("Write my own");
    await host.page.getByLabel("Your own words").fill("Ask the treasurer.");
    await click("Write note");
    await eventually(() => host.read(PATH)).toContain("Ask the treasurer.");
  });

  it("remembers a dismissed group", async () => {
    host = await openHost();
    await host.command("Consolidate overlapping notes");
    await click("Dismiss Auth");
    await eventually(() => button("Dismiss Auth").count()).toBe(0);
    await host.reloadPlugin();
    await host.command("Consolidate overlapping notes");
    await textOf(host.page, ".wellspring-option").toContain("Deployment");
    expect(await button("Dismiss Auth").count()).toBe(0);
    await click("Bring back dismissed and split groups");
    await button("Dismiss Auth").waitFor();
  });
});

describe("starting from the open note", () => {
  it("goes from a first look to a settled sync conflict", async () => {
    const [own, copy] = ["Plot.md", "Plot (conflicted copy 2026-01-14).md"];
    host = await openHost({
      notes: { [own]: plot("2026-01-01", 40, 10, "One."), [copy]: plot("2026-01-02", 55, 10, "One.") },
    });
    await host.command("Open sidebar");
    await click("Take a look");
    await click("Compare");
    await textOf(host.page, ".wellspring-stack:not(.is-result) .wellspring-differs").toBe("40\n55");
    await click("Use this");
    await click("Merge");
    await eventually(() => host.paths()).toEqual([own]);
    expect(await host.read(own)).toContain("**40**");
    expect(await host.read(own)).not.toContain("[!");
    await host.command("Take a look at the vault");
    await textOf(host.page, ".wellspring-look").toContain("This vault is tidy");
  });

  it("shows the note that disagrees, and links, or keeps one and trashes the other", async () => {
    host = await openHost();
    await host.openNote("Auth/Token handling.md");
    await host.command("Open sidebar");
    await textOf(host.page, ".wellspring-related").toMatch(
      /^Auth design\s+Disagrees\s+Access tokens expire after 1 hour/,
    );
    await click("Link to OAuth notes");
    await eventually(() => host.read("Auth/Token handling.md")).toContain('related:\n  - "[[OAuth notes]]"');
    const before = await host.read("Auth/Token handling.md");
    await click("Merge with Auth design");
    await host.page.locator(".suggestion-item", { hasText: "This note" }).click();
    await click("Keep this one, trash the other");
    await textOf(host.page, ".modal").toContain("after 1 hour");
    await click("Trash");
    await eventually(() => host.paths()).not.toContain("Auth/Auth design.md");
    expect(await host.read("Auth/Token handling.md")).toBe(
      before.replaceAll("[[Auth design]]", "[[Token handling|Auth design]]"),
    );
  });
});
