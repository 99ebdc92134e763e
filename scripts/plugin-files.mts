import { copyFileSync, existsSync, mkdirSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const PLUGIN_FILES = ["main.js", "manifest.json", "styles.css"];

/** Copies the built plugin into a vault, leaving its settings alone. Returns the plugin's folder. */
export function installPlugin(vault: string): string {
  if (!existsSync(vault) || !statSync(vault).isDirectory()) {
    throw new Error(`${vault} is not a folder. Give the folder that you open as a vault in Obsidian.`);
  }
  const missing = PLUGIN_FILES.find((name) => !existsSync(join(ROOT, name)));
  if (missing) throw new Error(`${missing} is missing. Run \`npm run build\` first.`);

  const folder = resolve(vault, ".obsidian/plugins/wellspring");
  mkdirSync(folder, { recursive: true });
  for (const name of PLUGIN_FILES) copyFileSync(join(ROOT, name), join(folder, name));
  return folder;
}
