import { expect, it } from "vitest";
import { openHost } from "../host/driver";

/** Hotkeys and saved layouts rest on these. Add to the lists, and never take from them. */
const COMMANDS =
  `open-sidebar check-all review-stale accept-cosmetic suggest-sources show-lineage track-source track-part mark-fresh
  stop-tracking consolidate-vault consolidate-folder update-note verify ask make-map map-note find-duplicates pack-context
  rewrite-section summarize-thread undo accept-untouched show-affected-line merge-with settle-conflicts look`.split(
    /\s+/,
  );

it("keeps every released command id, and reads no note before the layout is ready", async () => {
  const host = await openHost();
  const { ids, reads, workers } = await host.page.evaluate(async () => {
    const { app, host } = window;
    await host.unloadPlugin();
    const seen = { ids: [], reads: 0, workers: 0 };
    const { addCommand } = host.obsidian.Plugin.prototype;
    host.obsidian.Plugin.prototype.addCommand = function (command) {
      seen.ids.push(command.id);
      return addCommand.call(this, command);
    };
    for (const name of ["read", "cachedRead", "readBinary"]) app.vault[name] = async () => seen.reads++;
    window.Worker = function () {
      seen.workers++;
    };
    app.workspace.onLayoutReady = () => {};
    await host.reloadPlugin();
    return seen;
  });
  expect(ids).toEqual(expect.arrayContaining(COMMANDS));
  expect({ reads, workers }).toEqual({ reads: 0, workers: 0 });
  await host.close();
});
