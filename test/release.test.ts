import { gunzipSync } from "node:zlib";
import { build } from "esbuild";
import { readFileSync, statSync } from "node:fs";
import { expect, it } from "vitest";
import { parse } from "yaml";
import manifest from "../manifest.json";
import pack from "../package.json";
import { parseSettings } from "../src/core/settings/schema";
import { DEFAULT_SETTINGS, overlay } from "../src/core/settings/settings";
import { workflowsOf } from "../src/core/orchestration/registry";
import versions from "../versions.json";

const yamlIn = (page) => /```yaml\n([^]*?)```/.exec(readFileSync(page, "utf8"))[1];

it("has one version in all three files", () => {
  expect([manifest.version, versions[pack.version]]).toEqual([pack.version, manifest.minAppVersion]);
});

it("builds a plugin of at most 1.5 MB, which needs nothing of Node", () => {
  expect(statSync("main.js").size).toBeLessThanOrEqual(1_500_000);
  expect(new Set(readFileSync("main.js", "utf8").match(/\brequire\("[^"]+"\)/g))).toEqual(
    new Set(['require("obsidian")', 'require("@codemirror/state")', 'require("@codemirror/view")']),
  );
});

it("carries the worker in the plugin byte for byte", async () => {
  const worker = await build({
    entryPoints: ["src/plugin/worker/entry.ts"],
    bundle: true,
    minify: true,
    target: "es2022",
    format: "iife",
    write: false,
  });
  const carried = /"(H4sI[^"]*)"/.exec(readFileSync("main.js", "utf8"))[1];
  expect(gunzipSync(Buffer.from(carried, "base64")).equals(worker.outputFiles[0].contents)).toBe(true);
});

it("documents every setting with its real default", () => {
  const documented = yamlIn("docs/settings.md");
  expect(parseSettings(documented)).toEqual(parse(documented));
  expect({ ...parse(documented), router: { ...parse(documented).router, workflows_yaml: "" } }).toEqual(
    DEFAULT_SETTINGS,
  );
});

it("documents a workflow that is valid", () => {
  expect([...workflowsOf(overlay(DEFAULT_SETTINGS, parseSettings(yamlIn("docs/requests.md")))).keys()]).toContain(
    "weekly-review",
  );
});
