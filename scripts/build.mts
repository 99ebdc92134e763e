import { appendFile, rm, writeFile } from "node:fs/promises";
import { build, context, type BuildOptions, type Plugin } from "esbuild";
import svelte from "esbuild-svelte";
import { licencesOf } from "./licences.mjs";

const watch = process.argv.includes("--watch");
const common: BuildOptions = { bundle: true, minify: !watch, target: "es2022", charset: "utf8", logLevel: "warning" };

const workerInputs = new Set<string>();

/** Obsidian loads one file, so the worker travels inside it as a string. */
const inlineWorker: Plugin = {
  name: "inline-worker",
  setup(plugin) {
    plugin.onResolve({ filter: /^worker-source$/ }, ({ path }) => ({ path, namespace: "worker" }));
    plugin.onLoad({ filter: /./, namespace: "worker" }, async () => {
      const entryPoints = ["src/plugin/worker/entry.ts"];
      const worker = await build({ ...common, entryPoints, format: "iife", write: false, metafile: true });
      for (const input of Object.keys(worker.metafile.inputs)) workerInputs.add(input);
      return { contents: worker.outputFiles[0]?.text, loader: "text", watchFiles: Object.keys(worker.metafile.inputs) };
    });
  },
};

const pluginBuild: BuildOptions = {
  ...common,
  entryPoints: ["src/main.ts"],
  outfile: "main.js",
  format: "cjs",
  external: ["obsidian", "@codemirror/*"],
  conditions: ["svelte", "browser", "production"],
  plugins: [inlineWorker, svelte({ compilerOptions: { runes: true } })],
};

/** Split, so that a command loads only the code that it runs. */
const cliBuild: BuildOptions = {
  ...common,
  entryPoints: { cli: "src/cli/main.mts" },
  outdir: "dist",
  outExtension: { ".js": ".mjs" },
  chunkNames: "chunks/[name]-[hash]",
  format: "esm",
  platform: "node",
  splitting: true,
  banner: {
    js: 'import{createRequire as __require_from}from"node:module";const require=__require_from(import.meta.url);',
  },
};

await rm("dist", { recursive: true, force: true });
if (watch) {
  for (const options of [pluginBuild, cliBuild]) await (await context({ ...options, logLevel: "info" })).watch();
} else {
  const inputsOf = async (options: BuildOptions) =>
    Object.keys((await build({ ...options, metafile: true })).metafile.inputs);
  const [plugin, cli] = await Promise.all([inputsOf(pluginBuild), inputsOf(cliBuild)]);
  await appendFile("main.js", `\n/*\n${licencesOf([...plugin, ...workerInputs]).replaceAll("*/", "* /")}\n*/\n`);
  await writeFile("dist/LICENSES.txt", licencesOf(cli));
}
