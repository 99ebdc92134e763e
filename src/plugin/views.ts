import { ItemView, type ViewStateResult, type WorkspaceLeaf } from "obsidian";
import { mount, unmount, type Component } from "svelte";
import type { Services } from "./services";
import ConsolidateView from "./ui/consolidate/ConsolidateView.svelte";
import RewriteView from "./ui/consolidate/RewriteView.svelte";
import UpdateView from "./ui/consolidate/UpdateView.svelte";
import { SERVICES } from "./ui/context";
import DuplicatesView from "./ui/duplicates/DuplicatesView.svelte";
import AskView from "./ui/knowledge/AskView.svelte";
import MapView from "./ui/knowledge/MapView.svelte";
import ContextView from "./ui/packing/ContextView.svelte";
import Sidebar from "./ui/sidebar/Sidebar.svelte";
import LineageView from "./ui/tracking/LineageView.svelte";
import ReviewView from "./ui/tracking/ReviewView.svelte";
import SuggestionsView from "./ui/tracking/SuggestionsView.svelte";
import { viewType, type ViewName } from "./view-states";

const VIEWS: Record<ViewName, readonly [title: string, icon: string, component: unknown]> = {
  sidebar: ["Wellspring", "droplets", Sidebar],
  review: ["Review stale notes", "git-compare", ReviewView],
  suggestions: ["Suggested sources", "search", SuggestionsView],
  lineage: ["Lineage", "git-fork", LineageView],
  update: ["Update note", "refresh-cw", UpdateView],
  map: ["Map of content", "map", MapView],
  ask: ["Ask Wellspring", "sparkles", AskView],
  duplicates: ["Duplicates", "copy", DuplicatesView],
  context: ["Context", "file-text", ContextView],
  rewrite: ["Rewrite section", "sparkles", RewriteView],
  consolidate: ["Consolidate notes", "git-merge", ConsolidateView],
};

/** A leaf that shows one Svelte component, with the leaf's state as its props. */
function viewClass(name: ViewName, services: Services) {
  const [title, icon, component] = VIEWS[name];
  return class extends ItemView {
    private mounted?: object;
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
      if (name === "sidebar" || (isSame && this.mounted && (name === "consolidate" || !services.isShowing))) return;
      if (services.isShowing) return this.draw();
      // A view that Obsidian restores would read the whole vault, and perhaps call a model, with nobody asking.
      this.clear();
      this.contentEl.createEl("button", { text: `Continue: ${title}` }).onclick = () => this.draw();
    }

    override onOpen(): Promise<void> {
      this.contentEl.addClass("wellspring", `wellspring-${name}`);
      this.contentEl.tabIndex = -1;
      if (name === "sidebar") this.draw();
      return Promise.resolve();
    }

    override onClose(): Promise<void> {
      this.clear();
      return Promise.resolve();
    }

    private clear(): void {
      if (this.mounted) void unmount(this.mounted);
      this.mounted = undefined;
      this.contentEl.empty();
    }

    private draw(): void {
      this.clear();
      if (name !== "sidebar") this.contentEl.focus();
      this.mounted = mount(component as Component, {
        target: this.contentEl,
        props: this.props,
        context: new Map([[SERVICES, services]]),
      });
    }
  };
}

export function registerViews(services: Services): void {
  for (const name of Object.keys(VIEWS) as ViewName[]) {
    const View = viewClass(name, services);
    services.plugin.registerView(viewType(name), (leaf: WorkspaceLeaf) => new View(leaf));
  }
}
