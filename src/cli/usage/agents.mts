import { Option } from "commander";
import * as option from "../options.mjs";
import { command, program } from "../program.mjs";

const model = () => import("../commands/model.mjs");

export function declareAgents(): void {
  program.commandsGroup("Agents and language models:");
  command(
    "context <query>",
    "pack the passages that bear on a query",
    'context "How long do tokens last?" --max-tokens 2000',
    async () => (await import("../commands/context.mjs")).context,
    new Option("--max-tokens <n>", "the budget").argParser(option.wholeNumber),
    new Option("--thread <note>", "the conversation so far"),
    new Option("--folder <path>", "only this folder").conflicts("tag"),
    new Option("--tag <tag>", "only this tag"),
    new Option("--map <note>", "only the notes that this one links to"),
    new Option("--tools", "list tool notes and skills"),
    new Option("--answer", "with --model, have it answer"),
    new Option("--allow-secrets", "send it despite a warning"),
    new Option("--write", "append the query and the answer to the thread"),
  );
  command(
    "rewrite <note> <heading>",
    "with --model, rewrite a section as prose",
    '--model rewrite Consolidated/Auth.md "Access tokens"',
    async () => (await model()).rewrite,
    option.write(),
  );
  command(
    "summarize <thread>",
    "with --model, add a summary to a thread",
    "--model summarize Threads/Auth.md --write",
    async () => (await model()).summarize,
    option.write(),
  );
  command("test-model", "check that the model answers", "test-model", async () => (await model()).testModel);

  command(
    "condense <note...>",
    "list what notes say, or check a rewrite of them and write it",
    "condense A.md B.md --text page.md --write",
    async () => (await import("../commands/condense.mjs")).condense,
    new Option("--text <file>", "the rewrite, or - for standard input. With --model and no text, the model writes it"),
    new Option("--title <text>", "the new note's title"),
    new Option("--writer <name>", "the model that wrote it"),
    new Option("--omit <id...>", "statements that are left out on purpose, or all"),
    option.output(),
    option.write(),
  );
  command(
    "init",
    "offer a skill, a slash command, instructions and the MCP entry to a coding agent",
    "init --write",
    async () => (await import("../commands/init.mjs")).init,
    option.write(),
  );
  program
    .command("mcp")
    .description("serve the vault to an agent, by the Model Context Protocol on standard input and output")
    .option("--write", "let the tools change notes; without it they only show what would change")
    .addHelpText("after", "\nExample:\n  wellspring --vault ~/Notes mcp --write")
    .action(async ({ write = false }: { write?: boolean }) =>
      (await import("../../mcp/server.mjs")).serve(program.opts<{ vault: string }>().vault, write),
    );
}
