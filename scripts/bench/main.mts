import { spawnSync } from "node:child_process";
import { statSync } from "node:fs";
import { parseArgs } from "node:util";
import { consolidationCost, costOf, searchCost, type Cost } from "./command-line.mjs";
import { hardShapes, onDisk, ordinary, Writer } from "./vaults.mjs";

const { values, positionals } = parseArgs({ allowPositionals: true, options: { only: { type: "string" } } });
const [folder] = positionals;
const wants = (part: string) => (values.only ?? part) === part;
const generated = (count: number) => onDisk(`${count} notes`, () => ordinary(count));
const say = (what: string, figure: string) => console.log(`${what.padEnd(62)}${figure}`);
const spent = ({ seconds, megabytes }: Cost) => `${seconds.toFixed(1)} s, ${Math.round(megabytes)} MB`;

if (wants("cli")) {
  const vaults = folder
    ? [[folder, folder] as const]
    : [5000, 50_000].map((count) => [`${count} notes`, generated(count)] as const);
  for (const [name, vault] of vaults) {
    const { cold, again } = await consolidationCost(vault);
    say(`consolidate, ${name}`, spent(cold));
    say("  again after one edit", `${spent(again)} (${(again.seconds / cold.seconds).toFixed(2)} of the cold run)`);
    say("  validate", spent(costOf(vault, "validate")));
  }
}

if (wants("search")) {
  const query = folder ? "how to link notes" : new Writer(3).sentence(new Writer(1).topic());
  const { cold, built, warm, loaded } = await searchCost(folder ?? generated(6500), query);
  const beside = (own: Cost, peer: Cost) =>
    `${own.seconds.toFixed(2)} s; MiniSearch ${peer.seconds.toFixed(2)} s (${(own.seconds / peer.seconds).toFixed(2)})`;
  say(`context, ${folder ?? "6500 notes"}, no saved index`, beside(cold, built));
  say("  saved index, one note edited", beside(warm, loaded));
}

if (wants("shapes") && !folder) {
  for (const [name, notes] of Object.entries(hardShapes())) {
    const vault = onDisk(name, notes);
    const commands = name.includes("chain")
      ? [["validate"]]
      : [
          ["consolidate", "--dry-run"],
          ["dedupe", "--min-notes", "2"],
        ];
    for (const words of commands) say(`${words[0]}, ${name}`, spent(costOf(vault, ...words)));
  }
}

if (wants("plugin")) {
  say("main.js", `${(statSync("main.js").size / 1e6).toFixed(2)} MB`);
  for (const vault of folder ? [folder] : [5000, 10_000, 50_000].map(generated)) {
    // The browser half drives the test host, so it lives beside it.
    const { status } = spawnSync(process.execPath, ["--import", "tsx", "test/host/bench.ts", vault], {
      stdio: "inherit",
    });
    if (status !== 0) throw new Error("The plugin's benchmark failed.");
  }
}
