import { Notice } from "obsidian";
import { folderOf, isNote } from "../../core/vault/paths";
import { counted } from "../../core/display/amounts";
import { confirmed } from "../pickers";
import type { Services } from "../services";
import { mergeWith, settle } from "./merging";
import { chooseSectionToRewrite, summarizeThread } from "./model";
import { acceptHarmless, chooseSource, markFresh, stopTracking } from "./tracking";

export async function undoLast(services: Services): Promise<void> {
  const last = await services.engine.run("lastChange", []);
  if (!last) return void new Notice("There is nothing to undo.");
  if (await confirmed(services.app, `Undo “${last.label}”?`, last.files, "Undo")) await services.undo(last.id);
}

export async function verifyAll(services: Services): Promise<void> {
  const { report, passed } = await services.afterWriting(services.engine.run("verify", []));
  new Notice(
    !report
      ? "There is no consolidated note yet."
      : passed
        ? "Every consolidated note passed."
        : "Some consolidated notes failed.",
  );
  if (report) await services.openNote(report, { pane: "tab" });
}

/** Ids are a promise to users, whose hotkeys rest on them. */
export function addCommands(services: Services): void {
  const { plugin, app, board } = services;
  const always = (id: string, name: string, run: () => Promise<unknown>) =>
    plugin.addCommand({ id, name, callback: () => services.attempt(run) });
  const onNote = (
    id: string,
    name: string,
    run: (path: string) => Promise<unknown>,
    applies: (path: string) => boolean = isNote,
  ) =>
    plugin.addCommand({
      id,
      name,
      checkCallback: (checking) => {
        const path = app.workspace.getActiveFile()?.path;
        if (path === undefined || !applies(path)) return false;
        if (!checking) services.attempt(() => run(path));
        return true;
      },
    });
  const isTracked = (path: string) => board.statuses.has(path);

  always("open-sidebar", "Open sidebar", () => services.showSidebar());
  always("check-all", "Check all notes again", async () => {
    await services.watcher.checkAll();
    new Notice(`${counted(board.statuses.size, "tracked note")}, ${board.attention.size} not fresh.`);
  });
  always("review-stale", "Review stale notes", () =>
    services.show("review", { path: app.workspace.getActiveFile()?.path }),
  );
  always("accept-cosmetic", "Accept all cosmetic changes", () => acceptHarmless(services, "cosmetic"));
  always("accept-untouched", "Accept all changes that affect no line", () => acceptHarmless(services, "untouched"));
  always("suggest-sources", "Suggest sources", () => services.show("suggestions", {}));
  always("show-lineage", "Show lineage map", () => services.show("lineage", {}));
  onNote("track-source", "Choose a source for this note", (path) => chooseSource(services, path));
  onNote("track-part", "Choose a heading or block as this note's source", (path) => chooseSource(services, path, true));
  onNote("mark-fresh", "Mark this note fresh", (path) => markFresh(services, path), isTracked);
  onNote("stop-tracking", "Stop tracking this note", (path) => stopTracking(services, path), isTracked);

  always("consolidate-vault", "Consolidate overlapping notes", () => services.show("consolidate", {}));
  onNote("consolidate-folder", "Consolidate this note's folder", (path) =>
    services.show("consolidate", { scope: folderOf(path) }),
  );
  onNote(
    "update-note",
    "Update this note from its sources",
    (path) => services.show("update", { path }),
    (path) => services.isGenerated(path),
  );
  onNote("merge-with", "Merge this note with…", (path) => mergeWith(services, path));
  onNote(
    "settle-conflicts",
    "Settle this note's conflicts",
    (path) => settle(services, path),
    (path) => services.conflicts.notes.has(path),
  );
  always("look", "Take a look at the vault", () => services.show("look", {}));
  always("verify", "Verify consolidated notes", () => verifyAll(services));
  always("ask", "Ask", () => services.show("ask", {}));
  always("make-map", "Make a map of content", () => services.show("map", {}));
  onNote("map-note", "Make a map around this note", (path) => services.show("map", { path }));
  always("find-duplicates", "Find duplicate notes", () => services.show("duplicates", {}));
  always("pack-context", "Pack context for a language model", () => services.show("context", {}));
  const canChat = (path: string) => isNote(path) && services.device.canChat;
  onNote(
    "rewrite-section",
    "Rewrite a section as prose with the model",
    (path) => chooseSectionToRewrite(services, path),
    canChat,
  );
  onNote(
    "summarize-thread",
    "Summarize this thread with the model",
    (path) => summarizeThread(services, path),
    canChat,
  );
  always("undo", "Undo the last change", () => undoLast(services));
}
