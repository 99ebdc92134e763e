import { spawnSync } from "node:child_process";
import { appendFileSync, cpSync, mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { installPlugin } from "./plugin-files.mjs";

// A new folder each time, since someone may have written in the last one.
mkdirSync(".scratch", { recursive: true });
const vault = mkdtempSync(resolve(".scratch/demo-"));
cpSync("test/demo-vault", vault, { recursive: true, preserveTimestamps: true });
installPlugin(vault);
writeFileSync(join(vault, ".obsidian/community-plugins.json"), JSON.stringify(["wellspring"]));

function step(title: string, words: string[], expected: number): void {
  console.log(`\n${title}\n$ wellspring ${words.join(" ")}\n`);
  const { status } = spawnSync(process.execPath, ["dist/cli.mjs", "--vault", vault, ...words], { stdio: "inherit" });
  if (status !== expected) throw new Error(`wellspring ${words[0]} exited ${status}, not ${expected}.`);
}

step("1. Merge three overlapping notes on authentication.", ["consolidate", "Auth"], 0);
step("2. Every tracked note is fresh.", ["validate"], 0);
appendFileSync(join(vault, "Auth/Token handling.md"), "\n## Signing keys\n\nSigning keys rotate every 90 days.\n");
step("3. One source has gained a section, so the note made from it is stale.", ["validate"], 1);
console.log(`\nOpen this folder as a vault in Obsidian, trust its plugin, and read "Start here":\n\n  ${vault}\n`);
