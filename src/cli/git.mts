import { spawnSync } from "node:child_process";
import { decode } from "../core/vault/encoding";
import { InputError } from "../core/vault/problem";
import type { History, Version } from "../core/workspace/history";
import { MAX_NOTE_BYTES } from "../core/workspace/limits";

const MAX_VERSIONS = 200;
const MAX_OUTPUT = 128_000_000;
/** One command spends no longer than this on looking for earlier texts. */
const SEARCH_MS = 30_000;
const RAW_LINE = /^:\d+ \d+ (\w+) (\w+) ([A-Z])/;

/** What Git prints. Undefined if it is missing or fails. No shell is involved, and no name is read as a pattern. */
function git(folder: string, words: readonly string[], input?: string): Buffer | undefined {
  const options = { input, maxBuffer: MAX_OUTPUT, timeout: 10_000 };
  const { status, stdout } = spawnSync("git", ["--literal-pathspecs", "-C", folder, ...words], options);
  return status === 0 ? stdout : undefined;
}

/** Undefined for one that is missing, too large or no text. */
function blobs(folder: string, ids: readonly string[]): (string | undefined)[] {
  const output = (ids.length > 0 && git(folder, ["cat-file", "--batch"], `${ids.join("\n")}\n`)) || Buffer.alloc(0);
  let at = 0;
  return ids.map(() => {
    const opened = output.indexOf("\n", at) + 1;
    const size = Number(/ blob (\d+)\n$/.exec(output.toString("latin1", at, opened))?.[1] ?? -1);
    at = opened + size + 1;
    try {
      return size < 0 || size > MAX_NOTE_BYTES ? undefined : decode(output.subarray(opened, opened + size));
    } catch {
      return undefined;
    }
  });
}

/** The history of a vault that lies in a repository. Elsewhere, and without Git, it has no versions. */
export class GitHistory implements History {
  private readonly known = new Map<string, readonly Version[]>();
  private isRepository?: boolean;
  private spent = 0;

  constructor(private readonly folder: string) {}

  versionsOf(path: string): Promise<readonly Version[]> {
    this.isRepository ??= git(this.folder, ["rev-parse", "--git-dir"]) !== undefined;
    if (this.isRepository && !this.known.has(path) && this.spent < SEARCH_MS) {
      const started = Date.now();
      this.known.set(path, this.read(path));
      this.spent += Date.now() - started;
    }
    return Promise.resolve(this.known.get(path) ?? []);
  }

  changedSince(revision: string): Promise<ReadonlyMap<string, string>> {
    const commit = git(this.folder, ["rev-parse", "--verify", "--end-of-options", `${revision}^{commit}`])
      ?.toString()
      .trim();
    const listed = commit && git(this.folder, ["diff", "--raw", "--no-abbrev", "-z", "-M", "--relative", commit, "--"]);
    if (!listed) {
      const suggestion = "The vault must lie in a Git repository. A shallow clone may lack the commit.";
      return Promise.reject(new InputError(`Git knows no revision ${revision} here.`, "BAD_INPUT", suggestion));
    }
    const fields = listed.toString().split("\0");
    const changed: { id: string; path: string }[] = [];
    for (let at = 0; at < fields.length;) {
      const [, id = "", , status] = RAW_LINE.exec(fields[at]!) ?? [];
      at += status === "R" || status === "C" ? 3 : 2;
      if (status === "M" || status === "R") changed.push({ id, path: fields[at - 1]! });
    }
    const texts = blobs(
      this.folder,
      changed.map(({ id }) => id),
    );
    return Promise.resolve(
      new Map(changed.flatMap(({ path }, at) => (texts[at] === undefined ? [] : [[path, texts[at]] as const]))),
    );
  }

  private read(path: string): Version[] {
    const words = [
      "log",
      "--follow",
      "--first-parent",
      "-m",
      "--raw",
      "--no-abbrev",
      "--no-show-signature",
      "--format=%ct",
      `-${MAX_VERSIONS}`,
    ];
    const commits: { id: string; time: number }[] = [];
    let time = 0;
    for (const line of git(this.folder, [...words, "--", path])
      ?.toString()
      .split("\n") ?? []) {
      const [, , id, status] = RAW_LINE.exec(line) ?? [];
      if (/^\d+$/.test(line)) time = Number(line) * 1000;
      else if (id && status !== "D") commits.push({ id, time });
    }
    const texts = blobs(
      this.folder,
      commits.map(({ id }) => id),
    );
    return commits.flatMap((commit, at) => (texts[at] === undefined ? [] : { text: texts[at], time: commit.time }));
  }
}
