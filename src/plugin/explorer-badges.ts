import type { Services } from "./services";

// Obsidian has no API for the file explorer. All that Wellspring assumes about its DOM is in this file.
// If that DOM changes, or another plugin replaces the explorer, there are simply no badges.

const ROW = ".nav-file-title[data-path]";
const MARK = "data-wellspring-state";

/** Marks the rows of notes that are not fresh. The style sheet draws the dot, so no element is added. */
export function addExplorerBadges({ plugin, app, board, preferences }: Services): void {
  const observers = new Map<HTMLElement, MutationObserver>();

  const mark = (row: Element) => {
    const state = preferences.display.explorer_badges
      ? board.attention.get(row.getAttribute("data-path") ?? "")?.state
      : undefined;
    if (!state) row.removeAttribute(MARK);
    else if (row.getAttribute(MARK) !== state) row.setAttribute(MARK, state);
  };
  const markWithin = (element: Element) => {
    if (element.matches(ROW)) mark(element);
    element.querySelectorAll(ROW).forEach(mark);
  };
  const release = (container: HTMLElement) => {
    observers.get(container)?.disconnect();
    observers.delete(container);
    container.querySelectorAll(`[${MARK}]`).forEach((row) => row.removeAttribute(MARK));
  };

  /** Rows come and go as folders open and the list scrolls, and a deferred explorer gets a new container. */
  const attach = () => {
    const containers = app.workspace.getLeavesOfType("file-explorer").map(({ view }) => view.containerEl);
    for (const container of [...observers.keys()]) if (!containers.includes(container)) release(container);
    for (const container of containers.filter((one) => !observers.has(one))) {
      const observer = new MutationObserver((records) => {
        for (const { type, target, addedNodes } of records) {
          for (const node of type === "attributes" ? [target] : Array.from(addedNodes))
            if (node.instanceOf(HTMLElement)) markWithin(node);
        }
      });
      observer.observe(container, { childList: true, subtree: true, attributeFilter: ["data-path"] });
      observers.set(container, observer);
      markWithin(container);
    }
  };
  const redraw = () => {
    attach();
    for (const container of observers.keys()) markWithin(container);
  };

  plugin.register(board.subscribe(redraw));
  preferences.onChange(redraw);
  plugin.registerEvent(app.workspace.on("layout-change", attach));
  plugin.registerEvent(app.workspace.on("active-leaf-change", attach));
  plugin.register(() => [...observers.keys()].forEach(release));
}
