import { FuzzySuggestModal, Modal, type App, type TFile } from "obsidian";

export interface Choice<T> {
  readonly text: string;
  readonly value: T;
}

/** Asks for one of some choices. Undefined if the user closes the list. */
export function pick<T>(app: App, placeholder: string, choices: readonly Choice<T>[]): Promise<T | undefined> {
  return new Promise((resolve) => {
    const modal = new (class extends FuzzySuggestModal<Choice<T>> {
      getItems(): Choice<T>[] {
        return [...choices];
      }

      getItemText({ text }: Choice<T>): string {
        return text;
      }

      onChooseItem({ value }: Choice<T>): void {
        resolve(value);
      }

      override onClose(): void {
        super.onClose();
        // Obsidian closes the list before it reports the choice.
        window.setTimeout(() => resolve(undefined));
      }
    })(app);
    modal.setPlaceholder(placeholder);
    modal.open();
  });
}

const NOT_TEXT = /^(png|jpe?g|gif|bmp|webp|avif|pdf|mp[34]|m4a|wav|ogg|flac|webm|mov|mkv|zip|3gp|ogv|opus)$/i;
export const isTextFile = (file: TFile): boolean => !NOT_TEXT.test(file.extension);

export function pickFile(
  app: App,
  placeholder: string,
  isWanted: (file: TFile) => boolean,
): Promise<string | undefined> {
  const files = app.vault
    .getFiles()
    .filter(isWanted)
    .sort((a, b) => b.stat.mtime - a.stat.mtime);
  return pick(
    app,
    placeholder,
    files.map(({ path }) => ({ text: path.replace(/\.md$/, ""), value: path })),
  );
}

const MAX_LINES = 12;

export function confirmed(app: App, title: string, lines: readonly string[], action: string): Promise<boolean> {
  return new Promise((resolve) => {
    const modal = new Modal(app).setTitle(title);
    const list = modal.contentEl.createEl("ul");
    for (const text of lines.slice(0, MAX_LINES)) list.createEl("li", { text });
    if (lines.length > MAX_LINES) list.createEl("li", { text: `and ${lines.length - MAX_LINES} more` });
    const buttons = modal.contentEl.createDiv("modal-button-container");
    buttons.createEl("button", { text: action, cls: "mod-cta" }).onclick = () => {
      resolve(true);
      modal.close();
    };
    buttons.createEl("button", { text: "Cancel" }).onclick = () => modal.close();
    modal.onClose = () => resolve(false);
    modal.open();
  });
}
