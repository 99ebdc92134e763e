import { Option } from "commander";
import * as option from "../options.mjs";
import { command, program } from "../program.mjs";

const history = () => import("../commands/history.mjs");

export function declareSafety(): void {
  program.commandsGroup("Safety:");
  command("undo", "take back the last change", "undo --dry-run", async () => (await history()).undo, option.dryRun());
  command(
    "recover",
    "finish or roll back an interrupted change",
    "recover --roll-back",
    async () => (await history()).recover,
    new Option("--finish", "write what is left"),
    new Option("--roll-back", "restore what was written"),
  );
}
