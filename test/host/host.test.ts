import { buildSync } from "esbuild";
import { fileURLToPath } from "node:url";
import { expect, it, onTestFinished } from "vitest";
import { openHost } from "./driver";

const script = buildSync({
  entryPoints: [fileURLToPath(new URL("fixture-plugin.ts", import.meta.url))],
  format: "cjs",
  write: false,
}).outputFiles[0].text;

async function open(options = {}) {
  const host = await openHost({ script, ...options });
  onTestFinished(async () => {
    await host.close();
    expect(host.errors).toEqual([]);
  });
  return { ...host, events: () => host.page.evaluate(() => window.host.plugin.events) };
}

it("runs commands, menus and a worker, and leaves nothing behind on unload", async () => {
  const { page, ...host } = await open();
  await page.getByText("Worker ready").waitFor();
  await host.command("Open panel");
  await page.locator(".mod-right-split strong").waitFor();
  await expect(host.command("Never applies")).rejects.toThrow("not on offer");

  await host.command("Pick a note");
  await page.keyboard.type("oauth");
  await page.keyboard.press("Enter");
  await page.getByText("Picked Auth/OAuth notes.md").waitFor();
  await host.fileMenu("Auth", "Count");
  await page.getByText("1 chosen").waitFor();
  await host.fileMenu(["Architecture.md", "Onboarding.md"], "Count");
  await page.getByText("2 chosen").waitFor();

  await host.unloadPlugin();
  expect(await page.locator("[data-type=fixture], .status-bar-item, [aria-label='Open panel']").count()).toBe(0);
  await host.reloadPlugin();
  await page.getByText("Worker ready").waitFor();
});

it("saves typing, then updates the metadata", async () => {
  const host = await open({ notes: { "a.md": "---\nkind: x\n---\n# A\n\n<!-- note -->\n\n" } });
  await host.openNote("a.md");
  await host.type("One\n\n- two");
  await expect.poll(host.events, { timeout: 5000 }).toEqual(["file-open a.md", "modify a.md", "changed a.md"]);
  expect(await host.read("a.md")).toMatch(/-->\n\nOne\n\n- two$/);
  const cache = await host.page.evaluate(() => window.app.metadataCache.getCache("a.md"));
  expect(cache.frontmatter).toEqual({ kind: "x" });
  expect(cache.sections.map(({ type }) => type)).toEqual(["yaml", "heading", "html", "paragraph", "list"]);
});

it("keeps unsaved typing when the file changes underneath", async () => {
  const host = await open({ notes: { "a.md": "# A\n\nBody\n" }, autosaveMs: 60_000 });
  await host.openNote("a.md");
  await host.type("Typed");
  await host.write("a.md", "# B\n\nBody\n");
  await host.page.evaluate(() => window.app.workspace.activeEditor.save());
  expect(await host.read("a.md")).toBe("# B\n\nBody\nTyped");
});

it("mends links on a rename and keeps every other byte", async () => {
  const linking = (name) =>
    `\uFEFF---\r\nfrom:\r\n  - "[[${name}#H]]"\r\n---\r\n[[${name}|x]] [y](${name}.md) \`[[Old]]\`\r\n`;
  const host = await open({ notes: { "Old.md": "# H", "b.md": linking("Old") } });
  await host.rename("Old.md", "Moved/New.md");
  expect(await host.read("b.md")).toBe(linking("New"));
  await host.rename("Moved", "Kept");
  await host.fileMenu("b.md", "Delete");
  expect(await host.paths()).toEqual(["Kept/New.md"]);
});

it("shows dot-files to the adapter only", async () => {
  const host = await open({ notes: { "a.md": "", ".hidden.yaml": "a: 1" } });
  await host.write(".store/b.md", "text");
  expect(await host.read(".store/b.md")).toBe("text");
  expect(await host.paths()).toEqual(["a.md"]);
  expect(await host.events()).toEqual([]);
});

it("renders Obsidian's Markdown", async () => {
  const text =
    "[[b]] ![[b#Part]] note[^1]\n\n<!-- unseen -->\n\n> [!quote]- Old\n> Folded\n\n- [x] Done\n\n[^1]: Foot\n\n```mermaid\ngraph LR\nA --> B\n```";
  const { page, ...host } = await open({ notes: { "a.md": text, "b.md": "Intro\n# Part\nEmbedded" } });
  await host.openNote("a.md", "preview");
  const shown = () => page.locator(".markdown-preview-view").innerText();
  expect(await shown()).toMatch(/Embedded[^]*Old[^]*Foot/);
  expect(await shown()).not.toMatch(/unseen|Folded|Intro/);
  expect(await page.locator(".mermaid .node, .task-list-item :checked").count()).toBe(3);
  await page.locator(".callout-fold").click();
  expect(await shown()).toContain("Folded");
  await page.locator("a.internal-link").click();
  await expect.poll(host.events).toContain("file-open b.md");
});

it("opens a view in a tab with its state, and a note at a line", async () => {
  const { page } = await open();
  const result = await page.evaluate(async () => {
    const { workspace } = window.app;
    const leaf = workspace.getLeaf("tab");
    await leaf.setViewState({ type: "fixture", state: { step: 2 }, active: true });
    await workspace.openLinkText("Architecture", "", false, { eState: { line: 7 } });
    return [leaf.getViewState().state, workspace.activeEditor.editor.getCursor().line];
  });
  expect(result).toEqual([{ step: 2 }, 7]);
});

it("stores declarative settings and records requests", async () => {
  const { page, ...host } = await open({ data: { level: 0.3 } });
  await host.openSettings();
  await page.getByLabel("Loud").check();
  await expect.poll(() => page.evaluate(() => window.host.plugin.loadData())).toEqual({ level: 0.3, loud: true });
  expect(await page.evaluate(() => window.host.obsidian.requestUrl("/manifest.json").json)).toHaveProperty("id");
  expect(await host.requests()).toMatchObject([{ url: "/manifest.json" }]);
});

it("starts with 50,000 notes, their folders collapsed", async () => {
  const notes = Object.fromEntries(Array.from({ length: 50_000 }, (_, n) => [`F${n % 50}/N${n}.md`, `# Note ${n}`]));
  const { page } = await open({ notes });
  expect(await page.evaluate(() => window.app.vault.getMarkdownFiles().length)).toBe(50_000);
  expect(await page.locator(".nav-file-title").count()).toBe(0);
  await page.locator("[data-path=F7]").click();
  await page.locator("[data-path='F7/N7.md']").waitFor();
});
