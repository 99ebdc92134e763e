import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";

/** A vault on disk for one test, with the built command line to run on it. Without notes it is the demo vault. */
export function diskVault(notes) {
  const home = mkdtempSync(join(tmpdir(), "wellspring-"));
  const root = join(home, "vault");
  onTestFinished(() => rmSync(home, { recursive: true, force: true }));
  const write = (path, text) => {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  };
  mkdirSync(root);
  if (notes) for (const [path, text] of Object.entries(notes)) write(path, text);
  else cpSync("test/demo-vault", root, { recursive: true });
  const run = (...words) =>
    spawnSync(process.execPath, ["dist/cli.mjs", "--vault", root, ...words], { encoding: "utf8" });
  return {
    home,
    root,
    write,
    run,
    read: (path) => readFileSync(join(root, path), "utf8"),
    json(...words) {
      const { status, stdout } = run(...words, "--json");
      return { status, ...JSON.parse(stdout) };
    },
    /** Saves a JSON document outside the vault, and gives its path. */
    save(document) {
      writeFileSync(join(home, "input.json"), JSON.stringify(document));
      return join(home, "input.json");
    },
  };
}
