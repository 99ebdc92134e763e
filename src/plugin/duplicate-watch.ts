import { counted } from "../core/display/amounts";
import type { Services } from "./services";

const CHECK_MS = 60_000;
/** An import counts as over once no note has arrived for this long. */
const QUIET_MS = 10_000;

/** Looks for duplicates when a trigger is due. All triggers are off by default, and a search only queues proposals. */
export function watchForDuplicates(services: Services): void {
  const { plugin, app, device, engine, watcher, proposals } = services;
  let quietTimer = 0;
  let isChecking = false;

  async function search(): Promise<void> {
    if (device.settings.merge_identical) {
      const { deleted } = await services.afterWriting(engine.run("mergeIdentical", []));
      if (deleted > 0)
        services.announce(`Merged identical notes, and sent ${counted(deleted, "copy", "copies")} to the trash.`);
    }
    const { groups, questions } = await engine.run("findDuplicates", [{}], { isUnasked: true });
    proposals.set(groups.length + questions.length);
  }

  const check = () =>
    services.attempt(async () => {
      if (isChecking || quietTimer) return;
      isChecking = true;
      try {
        const now = { checkedAt: Date.now(), notes: app.vault.getMarkdownFiles().length };
        const isDue = await watcher.isSearchDue(device.settings.watched ?? now, now);
        device.set({ watched: now });
        if (isDue) await search();
      } finally {
        isChecking = false;
      }
    });

  const checkWhenQuiet = () => {
    window.clearTimeout(quietTimer);
    quietTimer = window.setTimeout(() => {
      quietTimer = 0;
      check();
    }, QUIET_MS);
  };

  proposals.set(device.settings.proposals);
  plugin.register(
    proposals.subscribe((count) => void (count !== device.settings.proposals && device.set({ proposals: count }))),
  );
  plugin.registerEvent(app.vault.on("create", checkWhenQuiet));
  plugin.registerInterval(window.setInterval(check, CHECK_MS));
  plugin.register(() => window.clearTimeout(quietTimer));
  checkWhenQuiet();
}
