import { existsSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { DEMO_VAULT, serveHost } from "../test/host/server";

// npm runs scripts in the project's root; INIT_CWD is where the user typed the command.
const folder = resolve(process.env.INIT_CWD ?? ".", process.argv[2] ?? DEMO_VAULT);

try {
  if (!existsSync(folder) || !statSync(folder).isDirectory()) {
    throw new Error(`${folder} is not a folder. Usage: npm run preview -- [FOLDER]`);
  }
  const { url } = await serveHost({ folder, port: Number(process.env.PORT ?? 0) });
  console.log(`Wellspring is running in the test host at ${url}`);
  console.log(`It works on a copy of ${folder}, which a reload resets. Ctrl+C stops it.`);
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 2;
}
