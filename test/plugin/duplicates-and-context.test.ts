import { afterEach, describe, expect, it, onTestFinished } from "vitest";
import { openHost } from "../host/driver";
import { chatReply, startModelServer } from "../model-server";
import { eventually, textOf } from "./looking";

let host;
afterEach(async () => {
  expect(host.errors).toEqual([]);
  await host.close();
});

const click = (name) => host.page.getByRole("button", { name, exact: true }).first().click();
const COPY = "Team/On-call (conflicted copy 2026-01-14).md";
const onCall = () =>
  eventually(async () => (await host.paths()).filter((path) => path.startsWith("Team/On-call")).length);

async function gather(query) {
  await host.command("Pack context for a language model");
  await host.page.getByLabel("Query").fill(query);
  await click("Gather");
  await textOf(host.page, ".wellspring-meter").toContain("tokens");
}

async function useModel(answer, settings) {
  const server = await startModelServer(answer);
  onTestFinished(() => server.close());
  await host.page.evaluate((device) => window.host.plugin.services.device.set(device), {
    model_on: true,
    endpoint: server.endpoint,
    chat_model: "chatty",
    ...settings,
  });
  return server;
}

describe("duplicates in the plugin", () => {
  it("merges a sync conflict, and undoes that", async () => {
    host = await openHost();
    const before = [await host.read(COPY), await host.read("Team/On-call.md"), await host.read("Start here.md")];
    await host.command("Find duplicate notes");
    await click("Merge");
    await textOf(host.page, ".wellspring-duplicates").toMatch(
      /Merged 1 group and sent 1 note to the trash: 20 notes before, 19 after/,
    );
    await onCall().toBe(1);
    expect(await host.read("Team/On-call.md")).toContain("merged_from");
    await host.command("Undo the last change");
    await host.page.locator(".modal").getByRole("button", { name: "Undo" }).click();
    await onCall().toBe(2);
    await eventually(async () => [
      await host.read(COPY),
      await host.read("Team/On-call.md"),
      await host.read("Start here.md"),
    ]).toEqual(before);
  });

  it("does not write over a sync that lands between its check and its write", async () => {
    host = await openHost();
    const PATH = "Team/On-call.md";
    await host.command("Find duplicate notes");
    await textOf(host.page, ".wellspring-duplicates").toContain("goes to the trash");
    await host.page.evaluate((path) => {
      const { vault } = window.app;
      const process = vault.process.bind(vault);
      vault.process = async (file, change) => {
        if (file.path === path) await process(file, (text) => `${text}\nFrom the phone.\n`);
        return process(file, change);
      };
    }, PATH);
    await host.page.getByRole("button", { name: "Merge", exact: true }).click();
    await textOf(host.page, ".wellspring-duplicates").toContain("changed in the meantime");
    expect(await host.read(PATH)).toContain("From the phone.");
  });

  it("only queues a proposal after an import", async () => {
    host = await openHost({ data: { settings: { duplicates: { import_size: 2 } } } });
    await host.page.evaluate(() =>
      window.host.plugin.services.device.set({ watched: { checkedAt: Date.now(), notes: 0 } }),
    );
    await host.command("Open sidebar");
    await expect.poll(() => host.page.locator(".wellspring-proposals").count(), { timeout: 40_000 }).toBe(1);
    await onCall().toBe(2);
  });
});

describe("context in the plugin", () => {
  it("copies what is switched on, after a warning about a password", async () => {
    host = await openHost({
      notes: {
        "Kiln.md": "The kiln fires to cone six overnight.",
        "Glaze.md": "Glaze goes in the kiln dry.",
        "Login.md": `The kiln controller:\n\npassword = ${"x9!Qz" + "7Lm2v"}`,
      },
    });
    await host.page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
    await gather("kiln");
    await host.page.getByLabel(/Include Glaze/).uncheck();
    await click("Copy");
    await textOf(host.page, ".modal").toContain("Login.md");
    await click("Copy anyway");
    await textOf(host.page, ".notice").toContain("Copied");
    const copied = await host.page.evaluate(() => navigator.clipboard.readText());
    expect(copied).toMatch(/Relevant Knowledge[^]*cone six[^]*User Query/);
    expect(copied).not.toContain("Glaze goes");
  });

  it("makes no request while the model is off, whatever the vault's files say", async () => {
    host = await openHost();
    const server = await useModel(undefined, { model_on: false, embedding_model: "embedder" });
    const device = { model_on: true, endpoint: server.endpoint, chat_model: "chatty" };
    await host.page.evaluate((data) => window.host.plugin.saveData(data), {
      device,
      settings: { device, model: device },
    });
    await host.reloadPlugin();
    await gather("How long do access tokens last?");
    expect(await host.page.getByRole("button", { name: "Ask the model" }).count()).toBe(0);
    await host.command("Find duplicate notes");
    await host.page.getByRole("button", { name: "Merge", exact: true }).waitFor();
    await host.command("Consolidate overlapping notes");
    await host.page.locator(".wellspring-option", { hasText: "Auth" }).click();
    await host.page.locator(".wellspring-editor:visible").waitFor();
    expect([await host.requests(), server.requests]).toEqual([[], []]);
  });

  it("answers with the model, and appends both turns to the thread", async () => {
    host = await openHost({
      notes: { "Kiln.md": "The kiln fires to cone six overnight.", "Chat.md": "## User\n\nHello\n" },
    });
    const server = await useModel(() => ({ body: chatReply("Cone six. <img src=x>") }), { secret_id: "kiln-key" });
    await host.page.evaluate(() => window.app.secretStorage.setSecret("kiln-key", "not-a-real-key"));
    await gather("How hot is the kiln?");
    await click("Choose a thread");
    await host.page.locator(".suggestion-item", { hasText: "Chat" }).click();
    await textOf(host.page, ".wellspring-hunk").toContain("Conversation History");
    await click("Ask the model");
    await textOf(host.page, ".wellspring-reply").toBe("Cone six. <img src=x>");
    await eventually(() => host.read("Chat.md")).toMatch(/## User\s+How hot is the kiln\?\s+## Assistant\s+Cone six/);
    expect(server.requests[0].headers.authorization).toBe("Bearer not-a-real-key");
  });

  it("tests the connection from the settings, which also show what the vault's file overrides", async () => {
    host = await openHost({ notes: { ".consolidator.yaml": "similarity_threshold: 0.8" } });
    await useModel(() => ({ status: 401, body: { error: { message: "No such key" } } }));
    await host.openSettings();
    await host.page.getByText("Advanced").click();
    await textOf(host.page, ".setting-item").toMatch(/Overlap threshold\s+Set in \.consolidator\.yaml/);
    await click("Test connection");
    await textOf(host.page, ".notice").toMatch(/key/i);
    host.errors.length = 0;
  });
});
