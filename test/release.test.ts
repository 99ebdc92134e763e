import { transformSync } from "esbuild";
import ts from "typescript";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";
import { parse } from "yaml";
import manifest from "../manifest.json";
import pack from "../package.json";
import { parseSettings } from "../src/core/settings/schema";
import { DEFAULT_SETTINGS, overlay } from "../src/core/settings/settings";
import { workflowsOf } from "../src/core/orchestration/registry";
import versions from "../versions.json";

const yamlIn = (page) => /```yaml\n([^]*?)```/.exec(readFileSync(page, "utf8"))[1];

function stringsIn(code) {
  const strings = [];
  const visit = (node) => void (ts.isStringLiteralLike(node) ? strings.push(node.text) : ts.forEachChild(node, visit));
  visit(ts.createSourceFile("main.js", code, ts.ScriptTarget.Latest));
  return strings;
}

it("has one version in all three files", () => {
  expect([manifest.version, versions[pack.version]]).toEqual([pack.version, manifest.minAppVersion]);
});

it("builds a plugin of at most 2.5 MB, which needs nothing of Node", () => {
  expect(statSync("main.js").size).toBeLessThanOrEqual(2_500_000);
  expect(new Set(readFileSync("main.js", "utf8").match(/\brequire\("[^"]+"\)/g))).toEqual(
    new Set(['require("obsidian")', 'require("@codemirror/state")', 'require("@codemirror/view")']),
  );
});

it("ships the worker as a plain string, and no regex that older iOS cannot parse", () => {
  const plugin = readFileSync("main.js", "utf8");
  const [worker] = stringsIn(plugin).sort((a, b) => b.length - a.length);
  expect(worker).toContain("postMessage");
  // Where a lookbehind is not supported, esbuild turns the literal into a call.
  for (const code of [plugin, worker]) {
    const [lowered, plain] = [false, true].map(
      (supports) => transformSync(code, { supported: { "regexp-lookbehind-assertions": supports } }).code,
    );
    expect(lowered === plain).toBe(true);
  }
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

it("has a manual whose links all lead somewhere", () => {
  const pages = [
    "README.md",
    "CONTRIBUTING.md",
    ...readdirSync("docs").flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : [])),
  ];
  const anchorsIn = (page) =>
    [...readFileSync(page, "utf8").matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const broken = pages.flatMap((page) =>
    [...readFileSync(page, "utf8").matchAll(/\]\(([\w./-]*)(?:#([\w-]+))?\)/g)].flatMap(([link, path, anchor]) => {
      const target = path ? join(dirname(page), path) : page;
      return existsSync(target) && (!anchor || anchorsIn(target).includes(anchor)) ? [] : `${page} ${link}`;
    }),
  );
  expect(broken).toEqual([]);
});
