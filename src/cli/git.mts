import { spawnSync } from "node:child_process";
import type { History } from "../core/consolidation/copies/ancestor";
import type { Files } from "../core/vault/files";
import { MAX_NOTE_BYTES } from "../core/workspace/limits";
import { NodeFiles } from "./node-files.mjs";

const MAX_VERSIONS = 20;

/** What Git prints. Undefined if it is missing or fails, since everything works without it. No shell is involved. */
function git(folder: string, ...words: string[]): string | undefined {
  const { status, stdout } = spawnSync("git", ["--literal-pathspecs", "-C", folder, ...words], {
    encoding: "utf8",
    maxBuffer: MAX_NOTE_BYTES,
    timeout: 10_000,
  });
  return status === 0 ? stdout : undefined;
}

/** A file's last committed texts, if the vault lies in a repository. */
export function gitHistory(files: Files): History | undefined {
  if (!(files instanceof NodeFiles) || git(files.root, "rev-parse", "--git-dir") === undefined) return undefined;
  return (path) => {
    const commits =
      git(files.root, "rev-list", `--max-count=${MAX_VERSIONS}`, "HEAD", "--", path)?.split("\n").filter(Boolean) ?? [];
    return Promise.resolve(
      commits.flatMap((commit) => git(files.root, "cat-file", "blob", `${commit}:./${path}`) ?? []),
    );
  };
}
