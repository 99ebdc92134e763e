import { appendFile, rm, writeFile } from "node:fs/promises";
import { build, context, type BuildOptions, type Plugin } from "esbuild";
import svelte from "esbuild-svelte";
import { gzipSync, strToU8 } from "fflate";
import { licencesOf } from "./licences.mjs";

const watch = process.argv.includes("--watch");
const common: BuildOptions = { bundle: true, minify: !watch, target: "es2022", charset: "utf8", logLevel: "warning" };

const workerInputs = new Set<string>();

/**
 * Obsidian loads one file, so the worker travels inside it: as comments in a function, read back with `toString`.
 * A parser skips a comment at once, where a string of this size would take most of the time allowed for start-up.
 */
const carrierOf = (code: string): string => `export default function () {\n${code.replace(/^/gm, "//!")}\n}`;

async function workerCode(entry: string, define: Record<string, string> = {}): Promise<string> {
  const { outputFiles, metafile } = await build({
    ...common,
    charset: "ascii",
    entryPoints: [entry],
    format: "iife",
    write: false,
    metafile: true,
    define,
  });
  for (const input of Object.keys(metafile.inputs)) workerInputs.add(input);
  return outputFiles[0]?.text ?? "";
}

const inlineWorker: Plugin = {
  name: "inline-worker",
  setup(plugin) {
    plugin.onResolve({ filter: /^worker-source$/ }, ({ path }) => ({ path, namespace: "worker" }));
    plugin.onLoad({ filter: /./, namespace: "worker" }, async () => {
      // Gzipped, because its word tables alone would take the file past 1.5 MB.
      const packed = gzipSync(strToU8(await workerCode("src/plugin/worker/entry.ts")), { level: 9, mtime: 0 });
      const PACKED_WORKER = JSON.stringify(Buffer.from(packed).toString("base64"));
      const code = await workerCode("src/plugin/worker/unpack.ts", { PACKED_WORKER });
      return { contents: carrierOf(code), watchFiles: [...workerInputs] };
    });
  },
};

const pluginBuild: BuildOptions = {
  ...common,
  entryPoints: ["src/main.ts"],
  outfile: "main.js",
  // One character beyond Latin-1 would double the memory that the source takes, and slow its parsing.
  charset: "ascii",
  legalComments: "inline",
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
  await appendFile(
    "main.js",
    `\n/*\n${licencesOf([...plugin, ...workerInputs])
      .replaceAll("*/", "* /")
      .replace(/[^\n -~]/g, "?")}\n*/\n`,
  );
  await writeFile("dist/LICENSES.txt", licencesOf(cli));
}
