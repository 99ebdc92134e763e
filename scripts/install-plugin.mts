import { resolve } from "node:path";
import { installPlugin } from "./plugin-files.mjs";

const [vault] = process.argv.slice(2);

try {
  if (!vault) throw new Error("Usage: npm run install-plugin -- VAULT");
  // npm runs scripts in the project's root; INIT_CWD is where the user typed the command.
  const folder = installPlugin(resolve(process.env.INIT_CWD ?? ".", vault));
  console.log(`Installed in ${folder}`);
  console.log("In Obsidian, open Settings > Community plugins, reload the list and turn on Wellspring.");
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 2;
}
