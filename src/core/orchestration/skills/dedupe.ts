import { describeSettlement } from "../../consolidation/copies/settlement";
import { describeLeftBehind } from "../../consolidation/links/other-files";
import { findDuplicates } from "../../consolidation/duplicates/find";
import { mergeDuplicates } from "../../consolidation/duplicates/merge";
import { percent } from "../../display/amounts";
import type { Skill } from "../skill";

export const dedupe: Skill = {
  name: "dedupe",
  description: "Find copies of a note, and notes about the same person",
  standsAlone: true,
  triggers: {
    explicit: [
      "near-(?:copies|identical)|(?:copies|a copy) of|duplicates?|duplicated|de-?dup(?:e|licate|lication)|dupes?",
      "(?:merge|remove|delete|find|combine|clean up|get rid of) … (?:duplicates?|duplicated|dupes|copies)",
      "(?:sync[- ]conflict|conflicted) (?:cop(?:y|ies)|files?)|sync conflicts|identical|same (?:note|person|file) … twice|same person|(?:saved|exists?|there|imported|created) … twice|(?:sync|dropbox|icloud|syncthing|onedrive) … (?:cop(?:y|ies)|conflicts?|doubles)|conflict (?:cop(?:y|ies)|files?)|(?:second|extra|another|two|stray|near|exact|accidental)[ -]cop(?:y|ies)|doubled|double-?ups?|clones?",
    ],
    implicit: ["cop(?:y|ies)|twice|doubles?|clones?", "redundant|clean up"],
  },

  async run(job) {
    const { workspace, scope } = job;
    const folder = scope?.kind === "folder" ? scope.value : "";
    const found = await findDuplicates(workspace, { scope: folder, minNotes: 2 });
    const named = scope && scope.kind !== "folder" ? new Set(await job.notes()) : undefined;
    const groups = found.groups.filter(
      ({ files }) =>
        !named || (scope?.kind === "note" ? files.includes(scope.value) : files.every((file) => named.has(file))),
    );
    const sure = groups.filter(({ band }) => band !== "review").map(({ files }) => files);
    const { change, settled, leftBehind } = await mergeDuplicates(workspace, sure);
    const lines = [
      ...groups.map(({ files, band, similarity }) => `${band}, ${percent(similarity)}: ${files.join(", ")}`),
      ...found.questions.map(({ file, candidates }) => `${file} could be ${candidates.join(" or ")}.`),
      ...settled.map((one) => `In a merge into ${one.file}, ${describeSettlement(one)}`),
      ...leftBehind.map(describeLeftBehind),
    ];
    return {
      lines: lines.length > 0 ? lines : [found.skipped ?? "There are no duplicates."],
      data: { ...found, groups },
      view: lines.length > 0 ? { name: "duplicates", state: { scope: folder } } : undefined,
      change: () => Promise.resolve(change),
    };
  },

  checks: () => [],
};
