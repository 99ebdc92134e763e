import { TFile, TFolder, type Menu } from "obsidian";
import { isNote } from "../../core/vault/paths";
import { isTextFile } from "../pickers";
import type { Services } from "../services";
import { mergeWith } from "./merging";
import { chooseDerived, chooseSource, markFresh } from "./tracking";

/** Gives a function that adds one entry to the menu. */
export const entriesOf =
  (services: Services, menu: Menu) => (title: string, icon: string, run: () => Promise<unknown>) =>
    menu.addItem((item) =>
      item
        .setTitle(title)
        .setIcon(icon)
        .setSection("wellspring")
        .onClick(() => services.attempt(run)),
    );

export function addFileMenus(services: Services): void {
  const { plugin, app, board } = services;
  plugin.registerEvent(
    app.workspace.on("file-menu", (menu, file) => {
      const add = entriesOf(services, menu);
      const { path } = file;
      if (file instanceof TFolder) {
        const scope = file.isRoot() ? "" : path;
        add("Consolidate overlapping notes", "git-merge", () => services.show("consolidate", { scope }));
        add("Suggest sources", "search", () => services.show("suggestions", { scope }));
        add("Find duplicate notes", "copy", () => services.show("duplicates", { scope }));
        add("Make a map of content", "map", () => services.show("map", { path: scope }));
      }
      if (!(file instanceof TFile) || !isTextFile(file)) return;
      if (isNote(path)) add("Choose its source", "link", () => chooseSource(services, path));
      if (isNote(path)) add("Merge this note with…", "git-merge", () => mergeWith(services, path));
      if (services.isGenerated(path)) add("Edit the merge", "git-merge", () => services.show("update", { path }));
      add("Track a note made from this", "git-fork", () => chooseDerived(services, path));
      if (board.statuses.get(path)?.state === "stale") add("Mark fresh", "check", () => markFresh(services, path));
    }),
  );
  plugin.registerEvent(
    app.workspace.on("files-menu", (menu, selected) => {
      const files = selected.filter((file) => file instanceof TFile && isNote(file.path)).map(({ path }) => path);
      if (files.length > 1)
        entriesOf(services, menu)("Consolidate these notes", "git-merge", () =>
          services.show("consolidate", { files }),
        );
    }),
  );
}
