#!/usr/bin/env node
import { CommanderError } from "commander";
import { program } from "./program.mjs";
import { declareAgents } from "./usage/agents.mjs";
import { declareConsolidation } from "./usage/consolidation.mjs";
import { declareKnowledge } from "./usage/knowledge.mjs";
import { declareSafety } from "./usage/safety.mjs";
import { declareTracking } from "./usage/tracking.mjs";

declareTracking();
declareConsolidation();
declareKnowledge();
declareAgents();
declareSafety();

// A reader that closes the pipe early, such as `head`, is no failure.
process.stdout.on("error", () => undefined);

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof CommanderError)) throw error;
  process.exitCode = error.exitCode === 0 ? 0 : 2;
  if (error.exitCode !== 0 && process.argv.includes("--json")) {
    console.log(
      JSON.stringify(
        { error: { code: "BAD_USAGE", message: error.message, suggestion: "Run `wellspring --help`." } },
        null,
        2,
      ),
    );
  }
}
