import { build, type Plugin } from "esbuild";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { copyFolder, packFiles } from "./vault-copy";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const DEMO_VAULT = join(ROOT, "test/demo-vault");

export interface ServeOptions {
  /** Copied into memory. Nothing is written back. */
  readonly folder?: string;
  /** Laid over the folder's files. */
  readonly notes?: Record<string, string | Uint8Array>;
  /** What the plugin's `loadData` returns. */
  readonly data?: unknown;
  /** CommonJS source to load in place of the built main.js. */
  readonly script?: string;
  readonly port?: number;
}

const PAGE = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Wellspring test host</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="/host.css">
<body><script src="/host.js"></script></body>
</html>`;

const TYPES: Record<string, string> = { "": "text/html", js: "text/javascript", css: "text/css" };

/** The mocks throw on reading an unknown property. Obsidian gives undefined, and feature checks rely on that. */
const lenientMocks: Plugin = {
  name: "lenient-mocks",
  setup(plugin) {
    plugin.onLoad({ filter: /obsidian-test-mocks.*strict-proxy\.mjs$/ }, () => ({
      contents: "export const strictProxy = (value) => value, bypassStrictProxy = strictProxy;",
    }));
  },
};

let bundle: Promise<Map<string, Uint8Array>> | undefined;

async function bundleHost(): Promise<Map<string, Uint8Array>> {
  const { outputFiles } = await build({
    entryPoints: [join(ROOT, "test/host/page/main.ts")],
    outfile: "host.js",
    bundle: true,
    write: false,
    target: "es2022",
    logLevel: "error",
    plugins: [lenientMocks],
  });
  return new Map(outputFiles.map((file) => [file.path.endsWith(".css") ? "css" : "js", file.contents]));
}

function filesOf({ folder, notes = {}, data }: ServeOptions): Buffer {
  const files = new Map((folder ? copyFolder(folder) : []).map((file) => [file.path, file]));
  const added = { ...notes };
  if (data !== undefined) added[".obsidian/plugins/wellspring/data.json"] = JSON.stringify(data);
  const mtime = Date.now();
  for (const [path, content] of Object.entries(added)) files.set(path, { path, bytes: Buffer.from(content), mtime });
  return packFiles([...files.values()]);
}

/** Serves the host on loopback. The plugin's files are read on each request, so a reload picks up a new build. */
export async function serveHost(options: ServeOptions): Promise<{ url: string; close: () => Promise<void> }> {
  if (options.script === undefined && !existsSync(join(ROOT, "main.js"))) {
    throw new Error("main.js is missing. Run `npm run build` first.");
  }
  const host = await (bundle ??= bundleHost());
  const vault = filesOf(options);
  const read = (path: string) => (existsSync(join(ROOT, path)) ? readFileSync(join(ROOT, path)) : "");
  const routes: Record<string, () => string | Uint8Array | undefined> = {
    "/": () => PAGE,
    "/host.js": () => host.get("js"),
    "/host.css": () => host.get("css"),
    "/mermaid.js": () => read("node_modules/mermaid/dist/mermaid.min.js"),
    "/vault.bin": () => vault,
    "/main.js": () => options.script ?? read("main.js"),
    "/styles.css": () => read("styles.css"),
    "/manifest.json": () => read("manifest.json"),
  };

  const server = createServer((request, response) => {
    const path = request.url?.split("?")[0] ?? "/";
    // The vault may be someone's real notes: a site that points its own name at loopback gets nothing.
    const isLocal = /^(127\.0\.0\.1|localhost)(:\d+)?$/.test(request.headers.host ?? "");
    const body = isLocal && path.startsWith("/") ? routes[path]?.() : undefined;
    const type = TYPES[path.split(".")[1] ?? ""] ?? "application/octet-stream";
    response.writeHead(body === undefined ? 404 : 200, {
      "content-type": `${type}; charset=utf-8`,
      "cache-control": "no-store",
    });
    response.end(body);
  });
  await new Promise<void>((resolve, reject) => {
    server.once("error", reject).listen(options.port ?? 0, "127.0.0.1", resolve);
  });
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    close: () => new Promise((resolve) => server.close(() => resolve()).closeAllConnections()),
  };
}
