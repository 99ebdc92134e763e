import type { Plugin } from "obsidian";
import { noteName, withoutExtension } from "../core/vault/paths";

/** What notes are called in the views. One that shares its name is given with its folder. */
export class NoteNames {
  private shared?: ReadonlySet<string>;

  constructor(private readonly plugin: Plugin) {}

  start(): void {
    const { plugin } = this;
    const forget = () => (this.shared = undefined);
    plugin.registerEvent(plugin.app.vault.on("create", forget));
    plugin.registerEvent(plugin.app.vault.on("delete", forget));
    plugin.registerEvent(plugin.app.vault.on("rename", forget));
    forget();
  }

  readonly of = (path: string): string => {
    if (!this.shared) {
      const seen = new Set<string>();
      const names = this.plugin.app.vault.getMarkdownFiles().map(({ basename }) => basename);
      this.shared = new Set(names.filter((name) => seen.has(name) || !seen.add(name)));
    }
    return this.shared.has(noteName(path)) ? withoutExtension(path) : noteName(path);
  };
}
