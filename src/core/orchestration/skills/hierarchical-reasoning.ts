import { meanConfidence } from "../../knowledge/maps/map-body";
import { coherenceOf } from "../../knowledge/outline/coherence";
import { outlineOf } from "../../knowledge/outline/reason";
import { counted, percent } from "../../display/amounts";
import type { Skill } from "../skill";

export const hierarchicalReasoning: Skill = {
  name: "hierarchical-reasoning",
  description: "Group notes into themes and subtopics, and name the gaps",
  triggers: {
    explicit: [
      "outline",
      "themes?|thematic|sub-?topics|(?:main|major|broad|top-level) (?:topics|subjects|areas|threads)|big picture|topic tree|analy[sz]e … structure|structural|how … (?:structured|organi[sz]ed)|(?:structure|shape) of",
      "hierarch(?:y|ical)",
      "(?:break|split|divide|carve) … (?:into|down)|decompose|breakdown",
      "gaps|isolated notes|orphans?|orphaned|what(?:'s| is|s| am i) missing|holes|blind spots|(?:is|are) thin|under-?(?:covered|documented)",
    ],
    implicit: [
      "structured?|analy[sz]e",
      "components|parts|levels|topics|categories|categori[sz]e|group",
      "thorough|comprehensive|in[- ]depth|detailed",
    ],
  },

  async run(job) {
    const outline = await outlineOf(job.workspace, await job.notes());
    const { graph } = job.inputs;
    const { isolated_notes, missing_notes, thin_themes } = outline.gaps;
    return {
      outline,
      lines: [
        ...outline.themes.flatMap(({ title, files, subtopics }) => [
          `${title} (${counted(files.length, "note")})`,
          ...subtopics.filter((one) => one.title !== title).map((one) => `  ${one.title}`),
        ]),
        `Convergence ${percent(outline.convergence)}. Gaps: ${counted(isolated_notes.length, "isolated note")}, ${counted(missing_notes.length, "missing note")}, ${counted(thin_themes.length, "thin theme")}.`,
        ...(graph ? [`The graph's coherence is ${percent(coherenceOf(graph).score)}.`] : []),
      ],
    };
  },

  checks({ outline }, { workspace }) {
    if (!outline) return [];
    const { min_convergence, min_confidence } = workspace.settings.router;
    const confidence = meanConfidence(outline);
    const hasLevels = outline.themes.some(({ subtopics }) =>
      subtopics.some(({ notes }) => notes.some(({ statements }) => statements.length > 0)),
    );
    return [
      {
        name: "three levels",
        passed: hasLevels,
        advice: "No note has a full sentence to quote. Choose notes with some prose.",
      },
      {
        name: "convergence",
        passed: outline.convergence >= min_convergence,
        advice: `The grouping is unstable (${percent(outline.convergence)}). Links, tags or folders among these notes would settle it.`,
      },
      {
        name: "confidence",
        passed: confidence >= min_confidence,
        advice: `The themes run into one another (${percent(confidence)} confidence). Try a wider scope, with more distinct subjects.`,
      },
    ];
  },
};
