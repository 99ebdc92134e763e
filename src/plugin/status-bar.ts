import { setIcon, setTooltip } from "obsidian";
import { get } from "svelte/store";
import { sum } from "../core/lists/totals";
import { counted } from "../core/display/amounts";
import { stillSaidWords } from "./impact/words";
import type { Services } from "./services";

export function addStatusBar(services: Services): void {
  const { plugin, board, preferences, edits, conflicts } = services;
  const item = plugin.addStatusBarItem();
  item.addClass("wellspring-status", "mod-clickable");
  item.setAttrs({ role: "button", tabindex: 0 });
  setIcon(item.createSpan({ cls: "status-bar-item-icon" }), "droplets");
  const text = item.createSpan();
  const show = () => services.attempt(() => services.showSidebar());
  plugin.registerDomEvent(item, "click", show);
  plugin.registerDomEvent(item, "keydown", ({ key }) => void ((key === "Enter" || key === " ") && show()));
  const draw = () => {
    let stale = 0;
    for (const { state } of board.attention.values()) if (state === "stale") stale++;
    const others = board.attention.size - stale + board.problems.length;
    const open = sum(conflicts.notes.values(), ({ count }) => count);
    const [echo] = get(edits).values();
    text.setText(
      [
        echo && stillSaidWords(echo),
        stale > 0 && `${stale} stale`,
        open > 0 && counted(open, "conflict"),
        others > 0 && `${others} to check`,
      ]
        .filter(Boolean)
        .join(", ") || "All fresh",
    );
    item.toggleClass("is-stale", stale + others + open > 0 || echo !== undefined);
    item.toggleClass(
      "wellspring-hidden",
      !preferences.display.status_bar || (board.statuses.size + others + open === 0 && !echo),
    );
    setTooltip(item, `Wellspring tracks ${counted(board.statuses.size, "note")}`, { placement: "top" });
  };
  plugin.register(board.subscribe(draw));
  plugin.register(edits.subscribe(draw));
  plugin.register(conflicts.subscribe(draw));
  preferences.onChange(draw);
}
