import { existsSync, lstatSync, readFileSync, realpathSync } from "node:fs";
import { isAbsolute, join, relative, sep } from "node:path";
import type { Workspace } from "../../core/workspace/workspace";
import { commandFor, instructionsFor, skillFor } from "../agent-files.mjs";
import type { NodeFiles } from "../node-files.mjs";
import type { Outcome } from "../session.mjs";
import { writeFile } from "../write-file.mjs";

const INSTRUCTIONS = ["AGENTS.md", "CLAUDE.md"];

const forShell = (word: string): string => (/^[\w./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

/** Offers files to the project that the vault lies in, or else to the vault. One that exists is never touched. */
export function init({ files }: Workspace, { write }: { write?: boolean }): Promise<Outcome> {
  const { root } = files as NodeFiles;
  const path = relative(realpathSync("."), root);
  const [project, vault] =
    path.split(sep)[0] === ".." || isAbsolute(path) ? [root, ""] : [".", path.replaceAll(sep, "/")];
  // `--no` keeps npx from fetching whatever has that name in the registry.
  const words = [
    ...(existsSync(join(project, "node_modules/.bin/wellspring")) ? ["npx", "--no", "--"] : []),
    "wellspring",
    ...(vault ? ["--vault", vault] : []),
  ];
  const run = words.map(forShell).join(" ");
  const server = { mcpServers: { wellspring: { command: words[0], args: [...words.slice(1), "mcp", "--write"] } } };
  const offers = Object.entries({
    ".claude/skills/wellspring/SKILL.md": skillFor(run),
    ".claude/commands/condense.md": commandFor(run),
    [INSTRUCTIONS.find((name) => existsSync(join(project, name))) ?? "AGENTS.md"]: instructionsFor(run),
    ".mcp.json": `${JSON.stringify(server, null, 2)}\n`,
  }).map(([file, text]) => {
    const place = join(project, file);
    const stats = lstatSync(place, { throwIfNoEntry: false });
    const hasIt = stats?.isFile() && /wellspring/i.test(readFileSync(place, "utf8"));
    if (!stats && write) writeFile(place, text, "wx");
    return { file, text, status: hasIt ? "present" : stats ? "add-by-hand" : write ? "created" : "offered" };
  });
  const lines = offers.flatMap(({ file, text, status }) =>
    status === "add-by-hand"
      ? [`${file} exists, and stays as it is. Add this to it:`, "", text.replace(/^(?=.)/gm, "    ")]
      : [`${{ present: "already there", created: "created", offered: "would create" }[status]}  ${file}`],
  );
  if (offers.some(({ status }) => status === "offered"))
    lines.push("Run it again with --write. --json shows their text.");
  return Promise.resolve({ json: { folder: realpathSync(project), files: offers }, lines });
}
