import { expect } from "vitest";

export const eventually = (read) => expect.poll(read, { timeout: 15_000 });

/** The text of everything that matches, for as long as it takes to become what is expected. */
export const textOf = (page, selector) =>
  eventually(async () => (await page.locator(selector).filter({ visible: true }).allInnerTexts()).join("\n"));

export const statusBar = (page) => textOf(page, ".wellspring-status");
