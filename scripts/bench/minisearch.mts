import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import MiniSearch from "minisearch";

// The peer, as a whole process: `build` reads a vault and answers a query, `save` also stores its index, and `load`
// answers from that. `command-line.mts` bundles this file first, so that no compiler is timed.

const [mode, vault = "", saved = "", query = ""] = process.argv.slice(2);
const options = { fields: ["title", "text"] };

function built(): MiniSearch {
  const index = new MiniSearch(options);
  for (const id of readdirSync(vault, { recursive: true, encoding: "utf8" }))
    if (id.endsWith(".md")) index.add({ id, title: basename(id, ".md"), text: readFileSync(join(vault, id), "utf8") });
  return index;
}

const index = mode === "load" ? MiniSearch.loadJSON(readFileSync(saved, "utf8"), options) : built();
if (mode === "save") writeFileSync(saved, JSON.stringify(index));
console.log(index.search(query).slice(0, 5).length);
