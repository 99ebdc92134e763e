import { afterEach, describe, expect, it, onTestFinished } from "vitest";
import { FILES, PAGE, REPORTS } from "../cli/reports";
import { openHost } from "../host/driver";
import { chatReply, startModelServer } from "../model-server";
import { eventually, statusBar, textOf } from "./looking";

let host;
afterEach(async () => {
  expect(host.errors).toEqual([]);
  await host.close();
});

const SUMMARY = "Architecture summary.md";
const cli = (name, given = {}) =>
  host.page.evaluate(([name, given]) => window.app.cliHandlers.get(`wellspring:${name}`)(given), [name, given]);

async function makeStale() {
  await eventually(() =>
    host.page.evaluate(async () => (await window.host.plugin.services.files.listFolder(".wellspring/texts")).length),
  ).toBe(2);
  await host.write("Architecture.md", (await host.read("Architecture.md")).replace("600", "900"));
}

describe("the plugin, for other programs", () => {
  it("answers through its api", async () => {
    host = await openHost();
    await host.page.evaluate(
      () => void window.app.plugins.plugins.wellspring.api.onChange(() => (window.hasChanged = true)),
    );
    await makeStale();
    const answers = await host.page.evaluate(async (path) => {
      const { api } = window.app.plugins.plugins.wellspring;
      await api.ready();
      return [
        api.stale().map(({ state }) => state),
        api.stateOf("Start here.md").state,
        api.dependantsOf(path),
        (await api.impact(path))[0].fix,
        (await api.related("Auth/Auth design.md"))[0].kind,
        await api.context("refresh tokens", 500),
        window.hasChanged,
      ];
    }, SUMMARY);
    expect(answers).toEqual([
      ["stale", "stale-upstream"],
      "untracked",
      ["Onboarding.md"],
      expect.stringContaining("900"),
      expect.any(String),
      expect.stringContaining("rotate"),
      true,
    ]);
  });

  it("serves Obsidian's command line, and writes only when told", async () => {
    host = await openHost();
    await makeStale();
    expect(await cli("validate")).toContain(`stale\t${SUMMARY}`);
    expect(JSON.parse(await cli("impact", { format: "json" }))).toMatchObject({
      written: false,
      affected: [{ file: SUMMARY }],
    });
    await cli("impact", { write: "true" });
    expect(await host.read(SUMMARY)).toContain("900");
    await cli("undo");
    expect(await host.read(SUMMARY)).toContain("600");
    expect(await cli("cluster", { path: "Auth" })).toContain("Auth/OAuth notes.md");
    expect(await cli("related", { path: "Auth/Auth design.md" })).toContain("Token handling");
    expect(await cli("context", { query: "refresh tokens" })).toContain("rotate");
    expect(await cli("consolidate", { path: "Auth" })).toContain("Would write Consolidated/Auth.md");
    await cli("consolidate", { path: "Auth", write: "true" });
    expect(await host.paths()).toContain("Consolidated/Auth.md");
  });

  it("lists a base's notes with their states, live", async () => {
    host = await openHost();
    await host.page.evaluate(
      (paths) => {
        const container = document.body.createDiv();
        container.style.cssText = "position: fixed; inset: 0 50% 0 0; z-index: 9";
        const view = window.app.basesViews.get("wellspring").factory({ app: window.app }, container);
        view.load();
        view.data = {
          groupedData: [{ hasKey: () => true, key: "Design", entries: paths.map((path) => ({ file: { path } })) }],
        };
        view.onDataUpdated();
      },
      [SUMMARY, "Start here.md"],
    );
    await textOf(host.page, ".wellspring-base").toMatch(
      /Design\s+Architecture summary\s+Fresh\s+Start here\s+Not tracked/,
    );
    await makeStale();
    await textOf(host.page, ".wellspring-base").toMatch(/Stale[^]*1 line affected/);
  });

  it("condenses with the model from the merge editor", async () => {
    host = await openHost({ notes: REPORTS });
    const server = await startModelServer(() => ({ body: chatReply(PAGE) }));
    onTestFinished(() => server.close());
    await host.page.evaluate(
      (endpoint) => window.host.plugin.services.device.set({ model_on: true, endpoint, chat_model: "chatty" }),
      server.endpoint,
    );
    await host.fileMenu(FILES, "Consolidate these notes");
    await host.page.getByRole("button", { name: "Condense" }).click();
    await textOf(host.page, ".wellspring-paper").toContain("Ingrid Solheim maintains");
    await host.page.getByRole("button", { name: "Write note" }).click();
    await statusBar(host.page).toBe("All fresh");
    expect(await host.read("Consolidated/Importer.md")).toContain("written_by_model: chatty");
  });
});
