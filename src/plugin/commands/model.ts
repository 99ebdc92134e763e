import { Notice } from "obsidian";
import { confirmed, pick } from "../pickers";
import type { Services } from "../services";

export async function chooseSectionToRewrite(services: Services, path: string): Promise<void> {
  const headings = (await services.engine.run("anchors", [path])).filter(({ anchor }) => !anchor.startsWith("^"));
  const anchor = await pick(
    services.app,
    "Rewrite which section?",
    headings.map(({ anchor: value, label: text }) => ({ text, value })),
  );
  if (anchor) await services.show("rewrite", { path, anchor });
}

export async function summarizeThread(services: Services, path: string): Promise<void> {
  new Notice("Asking the model…");
  const { text, change } = await services.engine.run("summarize", [path]);
  if (!(await confirmed(services.app, "Add this summary to the thread?", [text], "Add"))) return;
  await services.apply(change);
  services.announce("Added the summary.");
}
