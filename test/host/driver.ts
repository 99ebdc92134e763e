import type { Browser } from "playwright-core";
import { launchBrowser } from "./browser";
import { DEMO_VAULT, serveHost, type ServeOptions } from "./server";

export { DEMO_VAULT };

type Theme = "light" | "dark";

export interface HostOptions extends ServeOptions {
  readonly theme?: Theme;
  readonly width?: number;
  readonly height?: number;
  /** How long typing stays unsaved. */
  readonly autosaveMs?: number;
  readonly allowsMermaid?: boolean;
}

export type Host = Awaited<ReturnType<typeof openHost>>;

let browser: Promise<Browser> | undefined;

/** Scripts call this when they are done. Under vitest it runs after each test file. */
export async function closeBrowser() {
  const running = browser;
  browser = undefined;
  await (await running)?.close();
}

if (process.env.VITEST) (await import("vitest")).afterAll(closeBrowser);

/** Opens the plugin in a fresh page, on the demo vault unless `folder` or `notes` is given. */
export async function openHost(options: HostOptions = {}) {
  const { theme = "light", width = 1280, height = 800, autosaveMs = 300 } = options;
  const shared = await (browser ??= launchBrowser());
  const server = await serveHost({ ...options, folder: options.folder ?? (options.notes ? undefined : DEMO_VAULT) });
  const context = await shared.newContext({
    viewport: { width, height },
    permissions: ["clipboard-read", "clipboard-write"],
  });
  const close = async () => {
    await context.close();
    await server.close();
  };

  const page = await context.newPage();
  const errors: string[] = [];
  page.on("pageerror", (error) => errors.push(error.stack ?? error.message));
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  try {
    await page.goto(`${server.url}?theme=${theme}&autosave=${autosaveMs}`);
    await page.evaluate(() => window.host.ready);
  } catch (cause) {
    await close();
    throw new Error(["The host did not start.", String(cause), ...errors].join("\n"), { cause });
  }
  page.setDefaultTimeout(15_000);
  if (options.allowsMermaid ?? true)
    await page.evaluate(() => window.app.saveLocalStorage("mermaid-vault-trust", true));

  async function explorerRow(path: string) {
    await page.evaluate((path) => window.host.reveal(path), path);
    return page.locator(`:is(.nav-file-title, .nav-folder-title)[data-path=${JSON.stringify(path)}]`);
  }

  /** Finds the entry with exactly this text, or else the first that contains it. */
  async function choose(selector: string, text: string) {
    const offered = await page.locator(selector).allTextContents();
    const exact = offered.findIndex((entry) => entry === text || entry.endsWith(`: ${text}`));
    const index = exact >= 0 ? exact : offered.findIndex((entry) => entry.toLowerCase().includes(text.toLowerCase()));
    if (index < 0) throw new Error(`"${text}" is not on offer. There is: ${offered.join(" | ") || "nothing"}`);
    return index;
  }

  return {
    page,
    /** Uncaught errors and console errors, as they happen. */
    errors,
    close,

    /** Runs a command from the palette, by keys. */
    async command(name: string) {
      await page.keyboard.press("Control+p");
      await page.locator(".mod-palette .prompt-input").fill(name);
      const index = await choose(".mod-palette .suggestion-item", name).catch(async (error) => {
        await page.keyboard.press("Escape");
        throw error;
      });
      for (let step = 0; step < index; step++) await page.keyboard.press("ArrowDown");
      await page.keyboard.press("Enter");
    },

    openNote: (path: string, mode: "source" | "preview" | "reading" = "source") =>
      page.evaluate(([path, mode]) => window.host.openNote(path, mode), [path, mode === "source" ? mode : "preview"]),

    /** Appends to the open note in its editor. The text is saved after `autosaveMs`. */
    async type(text: string) {
      await page.evaluate(() => window.host.focusEnd());
      await page.keyboard.insertText(text);
    },

    /** Right-clicks a file or folder, or several after Ctrl-clicking each, and picks an item. */
    async fileMenu(target: string | string[], itemTitle: string) {
      if (Array.isArray(target)) {
        for (const path of target) await (await explorerRow(path)).click({ modifiers: ["ControlOrMeta"] });
      }
      await (await explorerRow([target].flat()[0])).click({ button: "right" });
      const index = await choose(".menu .menu-item-title", itemTitle);
      await page.locator(".menu .menu-item-title").nth(index).click();
    },

    /** The stored text, byte-order mark included. Reaches dot-files too. */
    read: (path: string): Promise<string> => page.evaluate((path) => window.app.vault.adapter.read(path), path),
    /** Writes as another program would, making folders as needed. */
    write: (path: string, text: string) => page.evaluate(([path, text]) => window.host.write(path, text), [path, text]),
    /** Renames as the user would, so links follow. */
    rename: (from: string, to: string) => page.evaluate(([from, to]) => window.host.rename(from, to), [from, to]),
    remove: (path: string) => page.evaluate((path) => window.host.remove(path), path),
    /** The files that the vault API sees, sorted. */
    paths: (): Promise<string[]> =>
      page.evaluate(() =>
        window.app.vault
          .getFiles()
          .map((file) => file.path)
          .sort(),
      ),
    /** Every call of `requestUrl` so far. */
    requests: () => page.evaluate(() => window.host.requests),
    openSettings: () => page.evaluate(() => window.app.setting.open()),
    setTheme: (theme: Theme) => page.evaluate((theme) => window.host.setTheme(theme), theme),
    screenshot: (file: string) => page.screenshot({ path: file }),
    unloadPlugin: () => page.evaluate(() => window.host.unloadPlugin()),
    reloadPlugin: () => page.evaluate(() => window.host.reloadPlugin()),
  };
}
