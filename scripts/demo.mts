import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { installPlugin } from "./plugin-files.mjs";

// A new folder each time, since someone may have written in the last one.
mkdirSync(".scratch", { recursive: true });
const vault = mkdtempSync(resolve(".scratch/demo-"));
cpSync("test/demo-vault", vault, { recursive: true, preserveTimestamps: true });
installPlugin(vault);
writeFileSync(join(vault, ".obsidian/community-plugins.json"), JSON.stringify(["wellspring"]));

spawnSync(process.execPath, ["dist/cli.mjs", "--vault", vault, "untrack", "Architecture summary.md", "--write"]);

function step(title: string, words: string[], expected: number): void {
  console.log(`\n${title}\n$ wellspring ${words.join(" ")}\n`);
  const { status } = spawnSync(process.execPath, ["dist/cli.mjs", "--vault", vault, ...words], { stdio: "inherit" });
  if (status !== expected) throw new Error(`wellspring ${words[0]} exited ${status}, not ${expected}.`);
}

step(
  "1. Record that the summary is made from Architecture.",
  ["establish", "Architecture.md", "Architecture summary.md", "--write"],
  0,
);
const source = join(vault, "Architecture.md");
writeFileSync(source, readFileSync(source, "utf8").replace("600 requests", "900 requests"));
step("2. Someone raises a limit in Architecture from 600 to 900. One line of the summary is now wrong.", ["impact"], 1);
step("3. Three overlapping notes on authentication become one, which is tracked too.", ["consolidate", "Auth"], 0);
console.log(`\nOpen this folder as a vault in Obsidian, trust its plugin, and read "Start here":\n\n  ${vault}\n`);
