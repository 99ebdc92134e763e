import { appendFile, readFile, rm, writeFile } from "node:fs/promises";
import { build, context } from "esbuild";
import svelte from "esbuild-svelte";
import { licencesOf } from "./scripts/licences.mjs";

/** @import { BuildOptions, Plugin } from "esbuild" */

const watch = process.argv.includes("--watch");

/** @type {BuildOptions} */
const common = { bundle: true, minify: !watch, target: "es2022", logLevel: "warning" };

/**
 * iOS before 16.4 cannot parse a regex that looks behind, and compromise has one, for ordinal numbers.
 * @type {Plugin}
 */
const withoutLookbehind = {
  name: "without-lookbehind",
  setup(plugin) {
    plugin.onLoad({ filter: /compromise[\\/]src[\\/].*[\\/]toNumber[\\/].*\.js$/ }, async ({ path }) => ({
      contents: (await readFile(path, "utf8")).replace(
        /\/(\(\?<=[^/]*)\/, ''/,
        (_, /** @type {string} */ pattern) => `/${pattern.replaceAll("(?<=", "(")}/, '$1$2$3$4'`,
      ),
    }));
  },
};

/** @type {Set<string>} */
const workerInputs = new Set();

/**
 * Obsidian loads one file, so the worker's script is a string in it.
 * @type {Plugin}
 */
const inlineWorker = {
  name: "inline-worker",
  setup(plugin) {
    plugin.onResolve({ filter: /^worker-source$/ }, ({ path }) => ({ path, namespace: "worker" }));
    plugin.onLoad({ filter: /./, namespace: "worker" }, async () => {
      const { outputFiles, metafile } = await build({
        ...common,
        entryPoints: ["src/plugin/worker/entry.ts"],
        format: "iife",
        plugins: [withoutLookbehind],
        write: false,
        metafile: true,
      });
      for (const input of Object.keys(metafile.inputs)) workerInputs.add(input);
      return { contents: outputFiles[0]?.text, loader: "text", watchFiles: [...workerInputs] };
    });
  },
};

/**
 * It is all ASCII: one character beyond Latin-1 would double the memory that the source takes.
 * @type {BuildOptions}
 */
const pluginBuild = {
  ...common,
  entryPoints: ["src/main.ts"],
  outfile: "main.js",
  format: "cjs",
  external: ["obsidian", "@codemirror/*"],
  conditions: ["svelte", "browser", "production"],
  plugins: [inlineWorker, svelte({ compilerOptions: { runes: true } })],
};

/**
 * Split, so that a command loads only the code that it runs.
 * @type {BuildOptions}
 */
const cliBuild = {
  ...common,
  entryPoints: { cli: "src/cli/main.mts" },
  outdir: "dist",
  outExtension: { ".js": ".mjs" },
  chunkNames: "chunks/[name]-[hash]",
  charset: "utf8",
  format: "esm",
  platform: "node",
  splitting: true,
  banner: {
    js: 'import{createRequire as __require_from}from"node:module";const require=__require_from(import.meta.url);',
  },
};

/** @param {BuildOptions} options */
const inputsOf = async (options) => Object.keys((await build({ ...options, metafile: true })).metafile.inputs);

await rm("dist", { recursive: true, force: true });
if (watch) {
  for (const options of [pluginBuild, cliBuild]) await (await context({ ...options, logLevel: "info" })).watch();
} else {
  const [plugin, cli] = await Promise.all([inputsOf(pluginBuild), inputsOf(cliBuild)]);
  const licences = licencesOf([...plugin, ...workerInputs])
    .replaceAll("*/", "* /")
    .replace(/[^\n -~]/g, "?");
  await appendFile("main.js", `\n/*\n${licences}\n*/\n`);
  await writeFile("dist/LICENSES.txt", licencesOf(cli));
}
