import { MarkdownView } from "obsidian";
import type { Services } from "../services";
import { AffectedLines } from "./affected-lines";
import { Popover } from "./popover";
import { readingMarks } from "./reading-marks";
import { showNextLine, underline } from "./underline";

/** Underlines affected lines in the editor and in reading view. */
export function addMarks(services: Services): void {
  const { plugin, app } = services;
  const [lines, popover] = [new AffectedLines(services), new Popover(services)];
  plugin.registerEditorExtension(underline(lines, popover));
  plugin.registerMarkdownPostProcessor(readingMarks(lines, popover));
  plugin.addCommand({
    id: "show-affected-line",
    name: "Show the next affected line and its fix",
    checkCallback(checking) {
      const view = app.workspace.getActiveViewOfType(MarkdownView);
      const [first] = lines.in(view?.file?.path ?? "");
      if (!view || !first) return false;
      if (checking || showNextLine(view.contentEl, popover)) return true;
      const anchor = view.contentEl.querySelector(".wellspring-affected") ?? view.contentEl;
      void popover.open(first, anchor, anchor.getBoundingClientRect());
      return true;
    },
  });
}
