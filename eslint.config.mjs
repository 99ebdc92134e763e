import imports, { createNodeResolver } from "eslint-plugin-import-x";
import obsidianmd from "eslint-plugin-obsidianmd";
import svelte from "eslint-plugin-svelte";
import { defineConfig, globalIgnores } from "eslint/config";
import js from "@eslint/js";
import globals from "globals";
import ts from "typescript-eslint";

/** The core's folders, lowest first. Each may import only those before it. */
const LAYERS = [
  "lists",
  "display",
  "vault",
  "markdown",
  "language",
  "statements",
  "settings",
  "workspace",
  "search",
  "models",
  "tracking",
  "knowledge",
  "consolidation",
  "context",
  "use-cases",
  "orchestration",
];

const layerRules = LAYERS.map((layer, index) => ({
  files: [`src/core/${layer}/**`],
  rules: {
    "@typescript-eslint/no-restricted-imports": [
      "error",
      {
        patterns: [
          {
            group: ["obsidian", "node:*", "**/plugin/**", "**/cli/**", "**/mcp/**"],
            message: "The core knows no host.",
          },
          ...LAYERS.slice(index + 1).map((above) => ({ regex: `^(\\.\\./)+${above}/`, message: "Import downward." })),
        ],
      },
    ],
  },
}));

export default defineConfig([
  globalIgnores(["main.js", "dist", ".scratch"]),
  {
    files: ["src/**/*.ts", "package.json"],
    extends: [obsidianmd.configs.recommended],
    languageOptions: { parserOptions: { project: "tsconfig.json", extraFileExtensions: [".svelte"] } },
  },
  {
    files: ["src/**/*.mts", "scripts/**/*.mts"],
    extends: [js.configs.recommended, ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { project: "tsconfig.node.json" } },
  },
  {
    files: ["src/**/*.svelte"],
    extends: [js.configs.recommended, ts.configs.recommended, svelte.configs.recommended],
    languageOptions: { globals: globals.browser, parserOptions: { parser: ts.parser } },
  },
  {
    files: ["test/**/*.{ts,mts,mjs}", "**/*.mjs"],
    extends: [js.configs.recommended, ts.configs.recommended],
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
  },
  {
    files: ["src/**/*.{ts,mts}"],
    plugins: { cycles: imports },
    settings: {
      "import-x/extensions": [".ts", ".mts"],
      "import-x/resolver-next": [createNodeResolver({ extensions: [".ts"], extensionAlias: { ".mjs": [".mts"] } })],
      "import-x/parsers": { "@typescript-eslint/parser": [".ts", ".mts"] },
    },
    rules: { "cycles/no-cycle": ["error", { ignoreExternal: true }] },
  },
  ...layerRules,
]);
