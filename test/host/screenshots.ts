import { closeBrowser, openHost } from "./driver";

// Takes the pictures in docs/images from the demo vault. `npm run screenshots` runs it.

const host = await openHost({ width: 1360, height: 800 });
const { page } = host;

async function shoot(name, selector) {
  await page.locator(selector).first().waitFor();
  await page.waitForTimeout(700);
  await host.screenshot(`docs/images/${name}.png`);
}

await host.command("Open sidebar");
await page.getByRole("button", { name: "Not now" }).click();
await page.waitForTimeout(700);
const architecture = await host.read("Architecture.md");
await host.write(
  "Architecture.md",
  `${architecture.replace("600 requests", "900 requests")}\n## Caching\n\nCarrier rates are cached for ten minutes.\n`,
);
await host.openNote("Architecture summary.md", "reading");
await page.locator(".wellspring-affected:visible").click();
await shoot("affected", ".wellspring-popover");
await host.command("Review stale notes");
await shoot("review", ".wellspring-hunk");
await host.command("Consolidate overlapping notes");
await page.locator("nav .wellspring-option", { hasText: "Auth" }).click();
await shoot("consolidate", ".wellspring-lit");
await host.command("Find duplicate notes");
await shoot("duplicates", ".wellspring-duplicates .wellspring-lit");

await host.close();
await closeBrowser();
