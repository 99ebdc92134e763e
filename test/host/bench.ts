import { closeBrowser, openHost } from "./driver";

// Measures the built plugin in Chromium, on the folder given. `npm run bench` runs it.

const host = await openHost({ folder: process.argv[2] });
const { page } = host;
page.setDefaultTimeout(120_000);
const say = (what, figure) => console.log(`  ${what.padEnd(60)}${figure}`);
const ms = (time) => `${time.toFixed(time < 10 ? 1 : 0)} ms`;
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const show = (name, state = {}) =>
  page.evaluate(([name, state]) => window.host.plugin.services.show(name, state), [name, state]);
const isReady = () => page.waitForFunction(() => window.host.plugin.services.board.isReady);
const session = await page.context().newCDPSession(page);

let lastId = 0;

/** A worker sends events of its own too, so the answer is told by its id. */
function askWorker(sessionId, method) {
  const id = ++lastId;
  return new Promise((resolve, reject) => {
    session.on("Target.receivedMessageFromTarget", ({ message }) => {
      const answer = JSON.parse(message);
      if (answer.id !== id) return;
      if (answer.error) reject(new Error(`${method}: ${answer.error.message}`));
      else resolve(answer.result);
    });
    session.send("Target.sendMessageToTarget", { sessionId, message: JSON.stringify({ id, method }) }).catch(reject);
  });
}

/** Typed arrays and external strings lie outside `usedSize`. */
const bytesOf = ({ usedSize, backingStorageSize }) => usedSize + backingStorageSize;

/** The heap after a collection, of the page and of each worker. */
async function heapBytes() {
  await session.send("HeapProfiler.collectGarbage");
  let bytes = bytesOf(await session.send("Runtime.getHeapUsage"));
  const { targetInfos } = await session.send("Target.getTargets");
  for (const { targetId } of targetInfos.filter(({ type }) => type === "worker")) {
    const { sessionId } = await session.send("Target.attachToTarget", { targetId, flatten: false });
    await askWorker(sessionId, "HeapProfiler.collectGarbage");
    bytes += bytesOf(await askWorker(sessionId, "Runtime.getHeapUsage"));
  }
  return bytes;
}

/** Chromium reports only tasks of over 50 ms. */
async function longestTask(what, work) {
  await page.evaluate(() => (window.longTasks.length = 0));
  const started = performance.now();
  await work();
  const took = performance.now() - started;
  await page.waitForTimeout(200);
  const longest = await page.evaluate(() => Math.max(0, ...window.longTasks));
  say(what, `${ms(took)}; longest task ${longest ? ms(longest) : "under 50 ms"}`);
}

// The first start fills the host's metadata cache, which Obsidian keeps on disk. Later ones are measured.
await isReady();
const loads = [];
for (let round = 0; round < 5; round++) {
  await page.waitForTimeout(1500);
  await host.reloadPlugin().then(isReady);
  loads.push(await page.evaluate(() => window.host.loadMs));
}
await host.unloadPlugin();
await page.waitForTimeout(3000);
const emptyHeap = await heapBytes();
const total = await page.evaluate(() => {
  window.longTasks = [];
  new PerformanceObserver((list) =>
    window.longTasks.push(...list.getEntries().map(({ duration }) => duration)),
  ).observe({ type: "longtask" });
  const { vault } = window.app;
  const readBinary = vault.readBinary.bind(vault);
  window.notesRead = new Set();
  vault.readBinary = (file) => (window.notesRead.add(file.path), readBinary(file));
  return vault.getMarkdownFiles().length;
});
console.log(`plugin, ${total} notes`);
say("evaluate and load, median of 5", ms(median(loads)));
await longestTask("first staleness report", () => host.reloadPlugin().then(isReady));
const { read, sources } = await page.evaluate(() => ({
  read: window.notesRead.size,
  sources: [
    ...new Set(
      [...window.host.plugin.services.board.statuses.values()].flatMap((status) =>
        status.sources.map(({ source }) => source),
      ),
    ),
  ],
}));
say("  notes read", `${read}, for ${sources.length} sources`);
await page.waitForTimeout(2000 + sources.length * 2);
await page.evaluate(() => window.notesRead.clear());
say("idle heap, page and worker", `${(((await heapBytes()) - emptyHeap) / 1e6).toFixed(0)} MB`);
await host.command("Open sidebar");

/** Edits sources, and gives the time from the end of the debounce until the badges are drawn. */
const edit = (paths) =>
  page.evaluate(async (paths) => {
    const { vault } = window.app;
    const { watcher } = window.host.plugin.services;
    for (const [at, path] of paths.entries()) {
      await vault.append(vault.getFileByPath(path), "\nEdited.\n");
      if (at % 20 === 19) await new Promise((resolve) => setTimeout(resolve));
    }
    const started = performance.now();
    await watcher.settled();
    // The badge is on screen once the next frame has been drawn.
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    return performance.now() - started;
  }, paths);

if (sources.length > 0) {
  const times = [];
  for (const path of sources.slice(0, 21)) times.push(await edit([path]));
  say("vault event to badge, median", ms(median(times)));
  // The host would parse each edited note on the UI thread, where Obsidian uses a worker.
  await page.evaluate(() => (window.app.metadataCache.announce = () => window.app.metadataCache.pending.clear()));
  await longestTask(`a burst of ${sources.length} events`, () => edit(sources));
  await longestTask("scrolling and filtering the sidebar", async () => {
    for (let step = 0; step < 20; step++) {
      await page.locator(".wellspring-sidebar").evaluate((sidebar) => sidebar.scrollBy(0, 5000));
      await page.waitForTimeout(30);
    }
    if (sources.length > 3) await page.getByLabel("Filter notes").pressSequentially("Note 12");
  });
}

const timed = (job, ...values) =>
  page.evaluate(
    async ([job, values]) => {
      const started = performance.now();
      await window.host.plugin.services.engine.run(job, values);
      return performance.now() - started;
    },
    [job, values],
  );
const samples = await page.evaluate(async () => {
  const { vault } = window.app;
  const all = [];
  for (const file of vault.getMarkdownFiles().slice(0, 21)) {
    const words = (await vault.read(file)).slice(-200).split(/\s+/).slice(1, 9).join(" ");
    all.push({ path: file.path, words: words || file.basename });
  }
  return all;
});
async function medianOf(run) {
  const times = [];
  for (const sample of samples) times.push(await run(sample));
  return ms(median(times));
}
const query = ({ words }) => timed("gatherContext", words, {});
let building;
await longestTask("building the index", async () => (building = await query(samples[0])));
await page.evaluate(() => window.host.plugin.services.engine.release());
const loading = await query(samples[0]);
say("first answer from the saved index", `${ms(loading)} (${(loading / building).toFixed(2)} of building it)`);
say("a context query, median", await medianOf(query));
say("related notes, median", await medianOf(({ path }) => timed("related", path)));
const facts = await page.evaluate(async (samples) => {
  const { vault } = window.app;
  const all = [];
  for (const { path } of samples) {
    const text = await vault.read(vault.getFileByPath(path));
    const sentence =
      text
        .trim()
        .split("\n")
        .findLast((line) => /^\p{L}/u.test(line))
        ?.split(" ")
        .slice(0, 8)
        .join(" ") ?? "It";
    all.push([path, ...[30, 45].map((count) => `${text}\n\n${sentence.replace(/\./g, "")} takes ${count} minutes.\n`)]);
  }
  return all;
}, samples);
say(
  "other notes that still say an edited fact, median",
  await medianOf((sample) => timed("stillSaying", ...facts[samples.indexOf(sample)])),
);

/** The mean time of a keystroke's transaction, with every listener that it sets off. */
async function keystrokeMs() {
  await host.openNote(samples[1].path);
  await host.openNote(samples[0].path);
  await page.waitForTimeout(1000);
  return page.evaluate(() => {
    const { editor } = window.app.workspace.activeEditor;
    const [text, started] = [editor.getValue(), performance.now()];
    for (let key = 0; key < 1000; key++)
      editor.replaceRange(key % 8 ? "a" : " ", editor.offsetToPos(text.length + key));
    const took = performance.now() - started;
    editor.setValue(text);
    return took / 1000;
  });
}
say("heap with the index loaded", `${(((await heapBytes()) - emptyHeap) / 1e6).toFixed(0)} MB`);

await keystrokeMs();
const typing = await keystrokeMs();
await host.unloadPlugin();
say("a keystroke, with the plugin and without", `${typing.toFixed(2)} ms, ${(await keystrokeMs()).toFixed(2)} ms`);
await host.reloadPlugin().then(isReady);

await show("consolidate");
await page.waitForTimeout(Math.min(total / 20, 1500));
const cancelMs = await page.evaluate(async () => {
  const button = [...document.querySelectorAll(".wellspring-task button")].find(
    ({ textContent }) => textContent === "Cancel",
  );
  const started = performance.now();
  button?.click();
  while (button && !document.querySelector(".wellspring-task[role=alert]"))
    await new Promise((resolve) => setTimeout(resolve));
  return button && performance.now() - started;
});
say("cancel", cancelMs === undefined ? "it had finished already" : ms(cancelMs));
await longestTask("finding clusters", async () => {
  await page.evaluate(() => window.host.plugin.services.engine.run("findClusters", [{}]).then(() => undefined));
});
await longestTask("showing them", async () => {
  await page.getByLabel("Look again").click();
  await page.locator(".wellspring-option, .wellspring-editor, .wellspring-empty").first().waitFor();
});
if ((await page.locator("nav .wellspring-option").count()) > 0) {
  await longestTask("opening one in the merge editor", async () => {
    await page.locator("nav .wellspring-option").first().click();
    await page.locator(".wellspring-lit").first().waitFor();
  });
  await longestTask("making a choice there", async () => {
    await page.getByRole("button", { name: "Leave out", exact: true }).click();
    await page.getByText("that you left out").waitFor();
  });
}

if (host.errors.length > 0) throw new Error(host.errors.join("\n"));
await host.close();
await closeBrowser();
