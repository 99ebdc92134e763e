import { planAll, synthesizePlans, synthesizeRequests } from "../../../src/core/use-cases/merge-groups";
import { bodyOf } from "../../../src/core/markdown/fence";
import { applyChange } from "../../../src/core/vault/writer";
import { MemoryVault } from "../../memory-vault";

export const OUTPUT = "Consolidated/Merged.md";

/** Merges notes, of which the last is the newest. `others` are in the vault but not in the merge. */
export async function merge(
  notes,
  { others = {}, settings = {}, prepare = () => {}, options, decisions, ...request } = {},
) {
  const vault = new MemoryVault({ ...others, ...notes });
  prepare(vault);
  const [workspace, requests] = [
    await vault.open(settings),
    [{ id: "one", title: "Merged", files: Object.keys(notes), ...request }],
  ];
  const { plans } = await planAll(workspace, decisions ? requests : []);
  for (const conflict of plans[0]?.sections.flatMap(({ conflicts }) => conflicts) ?? [])
    conflict.keep = decisions[conflict.id] ?? conflict.keep;
  const result = await (decisions
    ? synthesizePlans(workspace, plans, options)
    : synthesizeRequests(workspace, requests, options));
  if (result.refused.length > 0) throw new Error(result.refused[0].reason);
  await applyChange(vault, result.change);
  const text = vault.get(OUTPUT);
  const body = bodyOf(text)
    .replace(/^\s*# .*\n/, "")
    .replace(/> \[!info] Sources\n[^]*?```mermaid[^]*?\n```\n/, "")
    .replace(/<!-- SOURCE:.*\n/g, "")
    .trim();
  return { vault, text, body, conflicts: result.notes[0].conflicts };
}

export const count = (text, part) => text.split(part).length - 1;
