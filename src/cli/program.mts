import { Command, type Option } from "commander";
import manifest from "../../manifest.json";
import type { Workspace } from "../core/workspace/workspace";
import { envelope } from "./envelope.mjs";
import { runCommand, type GlobalOptions, type Outcome } from "./session.mjs";

export const program = new Command("wellspring")
  .description(manifest.description)
  .version(manifest.version)
  .option("--vault <dir>", "the vault's folder", ".")
  .option("--json", "print one JSON document")
  .option("--model", "use the language model that the environment names")
  .configureHelp({ showGlobalOptions: true })
  .showHelpAfterError("Run `wellspring --help` for usage.")
  .exitOverride()
  .addHelpText(
    "after",
    `
Examples:
  wellspring --vault ~/Notes validate
  wellspring consolidate Projects --dry-run
  wellspring establish Architecture.md README.md --write

Paths start at the vault's root. Exit 0: done. 1: something is stale, or failed verification. 2: bad usage or input.`,
  );

type Handler = (workspace: Workspace, ...values: never[]) => Promise<Outcome>;
const ENVELOPED = ["analyze", "establish", "validate", "refresh"];

/** A dry run, or a command that was not given the `--write` that it needs. To `context`, that means its thread. */
function isPreview(declared: Command): boolean {
  const { dryRun, write } = declared.opts<{ dryRun?: boolean; write?: boolean }>();
  const needsWrite = declared.name() !== "context" && declared.options.some(({ long }) => long === "--write");
  return dryRun === true || (needsWrite && !write);
}

/** Declares a command. Its code is loaded only when it runs, and gets the arguments and then the options. */
export function command(
  usage: string,
  description: string,
  example: string,
  load: () => Promise<Handler>,
  ...options: Option[]
): void {
  const declared = program
    .command(usage)
    .description(description)
    .addHelpText("after", `\nExample:\n  wellspring ${example}`);
  for (const one of options) declared.addOption(one);
  const name = declared.name();
  declared.action((...values: unknown[]) =>
    runCommand(
      {
        ...program.opts<GlobalOptions>(),
        github: declared.opts<GlobalOptions>().github,
        savesIndex: !isPreview(declared),
      },
      async (workspace) => (await load())(workspace, ...(values as never[])),
      ENVELOPED.includes(name) ? (error) => envelope(name, { error }) : undefined,
    ),
  );
}
