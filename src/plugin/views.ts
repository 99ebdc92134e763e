import { ItemView, type ViewStateResult, type WorkspaceLeaf } from "obsidian";
import type { Services } from "./services";
import { viewType, type ViewName } from "./view-states";

const VIEWS: Record<ViewName, readonly [title: string, icon: string]> = {
  sidebar: ["Wellspring", "droplets"],
  review: ["Review stale notes", "git-compare"],
  suggestions: ["Suggested sources", "search"],
  lineage: ["Lineage", "git-fork"],
  update: ["Update note", "refresh-cw"],
  map: ["Map of content", "map"],
  ask: ["Ask Wellspring", "sparkles"],
  duplicates: ["Duplicates", "copy"],
  context: ["Context", "file-text"],
  rewrite: ["Rewrite section", "sparkles"],
  "merge-into": ["Merge notes", "git-merge"],
  settle: ["Settle conflicts", "git-compare"],
  look: ["A look at the vault", "search"],
  consolidate: ["Consolidate notes", "git-merge"],
};

/** A leaf that shows one Svelte component, with the leaf's state as its props. */
function viewClass(name: ViewName, services: Services) {
  const [title, icon] = VIEWS[name];
  return class extends ItemView {
    private takeDown?: () => void;
    private props: Record<string, unknown> = {};

    getViewType(): string {
      return viewType(name);
    }

    getDisplayText(): string {
      return title;
    }

    override getIcon(): string {
      return icon;
    }

    override getState(): Record<string, unknown> {
      return this.props;
    }

    override async setState(state: unknown, result: ViewStateResult): Promise<void> {
      const props = { ...(state as object | undefined) };
      const isSame = JSON.stringify(props) === JSON.stringify(this.props);
      this.props = props;
      await super.setState(state, result);
      // Choices that the user has made in a view outlive its being opened again.
      if (name === "sidebar" || (isSame && this.takeDown && (name === "consolidate" || !services.isShowing))) return;
      if (services.isShowing) return this.draw();
      // A view that Obsidian restores would read the whole vault, and perhaps call a model, with nobody asking.
      this.clear();
      this.contentEl.createEl("button", { text: `Continue: ${title}` }).onclick = () => this.draw();
    }

    override async onOpen(): Promise<void> {
      this.contentEl.addClass("wellspring", `wellspring-${name}`);
      this.contentEl.tabIndex = -1;
      if (name === "sidebar") await this.draw();
    }

    override onClose(): Promise<void> {
      this.clear();
      return Promise.resolve();
    }

    private clear(): void {
      this.takeDown?.();
      this.takeDown = undefined;
      this.contentEl.empty();
    }

    private async draw(): Promise<void> {
      // The components are evaluated on first use, which keeps them out of Obsidian's start-up.
      const { mountView } = await import("./ui/mount");
      this.clear();
      if (name !== "sidebar") this.contentEl.focus();
      this.takeDown = mountView(name, this.contentEl, this.props, services);
    }
  };
}

export function registerViews(services: Services): void {
  for (const name of Object.keys(VIEWS) as ViewName[]) {
    const View = viewClass(name, services);
    services.plugin.registerView(viewType(name), (leaf: WorkspaceLeaf) => new View(leaf));
  }
}
