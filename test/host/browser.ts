import { spawnSync } from "node:child_process";
import { accessSync, constants, statSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, dirname, join } from "node:path";
import { chromium, type Browser } from "playwright-core";

const COMMANDS = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome", "chrome.exe"];

/** Installers on macOS and Windows leave PATH alone. */
const USUAL_PLACES = [
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "/Applications/Chromium.app/Contents/MacOS/Chromium",
  "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
];

const FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function onPath(command: string): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return folders.map((folder) => join(folder, command)).find(isProgram);
}

export function findBrowser(): string | undefined {
  const chosen = process.env.CHROME_PATH;
  if (chosen && !isProgram(chosen)) throw new Error(`CHROME_PATH is "${chosen}", which is not a program.`);
  if (chosen) return chosen;
  return COMMANDS.map(onPath).find(Boolean) ?? [...USUAL_PLACES, chromium.executablePath()].find(isProgram);
}

function run(command: string, ...args: string[]): boolean {
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  return spawnSync(command, args, { env, stdio: ["ignore", 2, 2] }).status === 0;
}

function installBrowser(): string | undefined {
  console.error("No Chrome or Chromium found. Installing Chromium for the browser tests.");
  if (onPath("apt-get") && process.getuid?.() === 0) {
    run("apt-get", "update");
    // Another test file may be installing it at this moment.
    run("apt-get", "-o", "DPkg::Lock::Timeout=200", "install", "-y", "--no-install-recommends", "chromium");
    if (findBrowser()) return findBrowser();
  }
  const playwright = dirname(createRequire(import.meta.url).resolve("playwright-core/package.json"));
  run(process.execPath, join(playwright, "cli.js"), "install", "chromium");
  return findBrowser();
}

export function launchBrowser(): Promise<Browser> {
  const executablePath = findBrowser() ?? installBrowser();
  if (!executablePath) {
    throw new Error(
      "The browser tests need Chrome or Chromium, and installing it failed. Install one, or set CHROME_PATH.",
    );
  }
  return chromium.launch({ executablePath, args: FLAGS });
}
