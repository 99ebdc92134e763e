import { MarkdownView, setIcon } from "obsidian";
import { distinctSources, type NoteStatus } from "../core/tracking/states";
import { noteName } from "../core/vault/paths";
import { impactWords } from "./impact/words";
import type { Services } from "./services";

function sentenceFor(status: NoteStatus): string {
  const causes = distinctSources(status).filter(({ state }) => state === status.state);
  const names =
    causes
      .slice(0, 3)
      .map(({ source }) => noteName(source))
      .join(", ") + (causes.length > 3 ? " and more" : "");
  switch (status.state) {
    case "stale":
      return `This note is stale: ${names} ${causes.every(({ isNew }) => isNew) ? "joined its scope" : "changed"}.`;
    case "stale-upstream":
      return `This note is stale upstream: its source ${noteName(status.via ?? "")} is not fresh.`;
    case "source-missing":
      return `This note's source is missing: ${names}.`;
    case "anchor-missing":
      return `The part of ${names} that this note is made from is missing.`;
    case "unconfirmed":
      return `This note has not been checked against ${names}.`;
    case "malformed":
      return causes[0]?.fault ?? "";
    case "fresh":
      return "This note's sources lead back to it.";
  }
}

/** Shows a banner between the header and the text of each open note that is not fresh, whichever mode it is in. */
export function addBanners(services: Services): void {
  const { plugin, app, board, preferences, impacts } = services;
  const banners = new Map<MarkdownView, { element: HTMLElement; status: NoteStatus; detail: HTMLElement }>();

  const create = (view: MarkdownView, status: NoteStatus) => {
    const element = view.containerEl.createDiv({
      cls: "wellspring-banner",
      attr: { role: "status", "data-state": status.state },
    });
    setIcon(element.createSpan("wellspring-icon"), "droplets");
    const detail = element
      .createSpan({ cls: "wellspring-grow", text: `${sentenceFor(status)} ` })
      .createSpan("wellspring-impact");
    element.createEl("button", { text: "Review" }).onclick = () =>
      services.attempt(() => services.show("review", { path: status.path }));
    if (status.state === "stale" && services.isGenerated(status.path)) {
      element.createEl("button", { text: "Update", cls: "mod-cta" }).onclick = () =>
        services.attempt(() => services.show("update", { path: status.path }));
    }
    view.contentEl.before(element);
    banners.set(view, { element, status, detail });
  };

  const draw = () => {
    const wanted = new Map<MarkdownView, NoteStatus>();
    // A deferred leaf has no MarkdownView yet. It gets its banner when it is shown.
    for (const { view } of preferences.display.banner ? app.workspace.getLeavesOfType("markdown") : []) {
      const status = view instanceof MarkdownView ? board.attention.get(view.file?.path ?? "") : undefined;
      if (status && view instanceof MarkdownView) wanted.set(view, status);
    }
    for (const [view, { element, status }] of banners) {
      if (wanted.get(view) === status) continue;
      element.remove();
      banners.delete(view);
    }
    for (const [view, status] of wanted) if (!banners.has(view)) create(view, status);
    for (const { status, detail } of banners.values()) {
      const words = impactWords(impacts.of(status.path));
      detail.setText(words && `${words}.`);
    }
  };

  plugin.register(board.subscribe(draw));
  plugin.register(impacts.subscribe(draw));
  preferences.onChange(draw);
  plugin.registerEvent(app.workspace.on("layout-change", draw));
  plugin.registerEvent(app.workspace.on("file-open", draw));
  plugin.registerEvent(app.workspace.on("active-leaf-change", draw));
  plugin.register(() => banners.forEach(({ element }) => element.remove()));
}
