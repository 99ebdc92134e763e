import { z } from "zod";
import { KINDS } from "../core/statements/kinds/kind";
import { condense, materialFor } from "../core/use-cases/condense";
import { proposeMerges } from "../core/use-cases/find-clusters";
import { synthesizeRequests } from "../core/use-cases/merge-groups";
import { InputError } from "../core/vault/problem";
import { PAGE, PAGED, pageOf, PATH, PREVIEW, tool, WRITTEN } from "./tool.mjs";

const GROUP = {
  files: z.array(z.string()).min(1).describe("The notes, such as one group from `cluster`."),
  kind: z.enum(KINDS).optional().describe("Set this only if you know better than `cluster`."),
};
const TITLE = z.string().optional();
const MAX_FINDINGS = 40;
const STATEMENTS_A_PAGE = 200;

export const MERGING_TOOLS = {
  cluster: tool({
    description:
      "List groups of overlapping notes, those most worth merging first. Never merge `siblings`: they are alike in form, and about different things.",
    input: {
      path: PATH,
      threshold: z.number().min(0).max(1).optional().describe("Lower finds looser groups."),
      ...PAGE,
    },
    output: {
      ...PAGED,
      groups: z.array(
        z.object({
          theme: z.string(),
          files: z.array(z.string()),
          kind: z.enum(KINDS),
          reason: z.string(),
          saved: z.number().describe("The words that a merge would take out of view."),
          merged_into: z.string().optional(),
        }),
      ),
    },
    async run({ path, threshold, ...page }, { workspace }) {
      const [groups, paged] = pageOf((await proposeMerges(workspace, { scope: path, threshold })).clusters, page, 10);
      return { ...paged, groups: groups.map((one) => ({ ...one, merged_into: one.mergedInto })) };
    },
  }),

  consolidate: tool({
    description:
      "Merge notes into a new tracked note, in their own words, losing no statement. The originals stay. For a short page, use `statements` and `condense`.",
    writes: true,
    input: { ...GROUP, title: TITLE, preview: PREVIEW },
    output: {
      ...WRITTEN,
      output_file: z.string(),
      kind: z.enum(KINDS),
      statements: z.int(),
      duplicates: z.int(),
      conflicts: z.array(z.object({ description: z.string(), resolution: z.string() })),
    },
    async run({ preview, ...request }, call) {
      const {
        change,
        notes: [note],
        refused,
      } = await synthesizeRequests(call.workspace, [{ id: "group", ...request }], { archive: false });
      if (!note) throw new InputError(refused[0]?.reason ?? "There is nothing to merge.");
      return { ...note, conflicts: note.conflicts.slice(0, MAX_FINDINGS), ...(await call.carryOut(change, preview)) };
    },
  }),

  statements: tool({
    description:
      "Get what some notes say, each thing once, and their conflicts, to rewrite them as one page. Give both sides of an open conflict. Then call `condense`.",
    input: { ...GROUP, ...PAGE },
    output: {
      ...PAGED,
      title: z.string(),
      kind: z.enum(KINDS),
      statements: z
        .array(
          z.object({
            id: z.string(),
            text: z.string(),
            file: z.string().optional(),
            section: z.string().optional(),
            under: z.string().optional(),
          }),
        )
        .describe("`file`, `section` and `under` are given where they change."),
      conflicts: z.array(
        z.object({
          about: z.string(),
          is_open: z.boolean(),
          sides: z.array(z.object({ file: z.string(), text: z.string() })),
          resolution: z.string(),
        }),
      ),
    },
    async run({ files, kind, ...page }, { workspace }) {
      const material = await materialFor(workspace, { id: "group", files, kind });
      const [some, paged] = pageOf(material.statements, page, STATEMENTS_A_PAGE);
      const statements = some.map((one, at) => {
        const ifNew = (key: "file" | "section" | "under") =>
          one[key] === some[at - 1]?.[key] ? undefined : (one[key] ?? "");
        return { id: one.id, text: one.text, file: ifNew("file"), section: ifNew("section"), under: ifNew("under") };
      });
      return { ...material, ...paged, statements, conflicts: page.offset === 0 ? material.conflicts : [] };
    },
  }),

  condense: tool({
    description:
      "Hand back your rewrite of some notes. It is turned back if it has a figure, name, link or command that no source gives, or lacks one that you do not omit. " +
      "Otherwise it is written as a tracked note, with the original statements folded beneath. This checks wording, not meaning.",
    writes: true,
    input: {
      ...GROUP,
      text: z.string().describe("Markdown, without properties."),
      title: TITLE,
      writer: z.string().optional().describe("Your model's name."),
      omit: z
        .union([z.array(z.string()), z.literal("all")])
        .optional()
        .describe("The ids of statements that you leave out on purpose, or all that it lacks."),
      preview: PREVIEW,
    },
    output: {
      ...WRITTEN,
      accepted: z.boolean(),
      output_file: z.string(),
      invented: z.array(z.object({ line: z.int(), kind: z.string(), reason: z.string() })),
      lacking: z
        .array(z.object({ id: z.string(), text: z.string(), words: z.array(z.string()) }))
        .describe("The first 40."),
      lacking_total: z.int(),
      left_out: z.int().describe("The statements that it does not seem to say."),
    },
    async run({ files, kind, title, preview, ...rewrite }, call) {
      const { change, lacking, invented, ...rest } = await condense(
        call.workspace,
        { id: "group", files, kind, title },
        rewrite,
      );
      return {
        ...rest,
        invented: invented.slice(0, MAX_FINDINGS),
        lacking: lacking.slice(0, MAX_FINDINGS),
        lacking_total: lacking.length,
        ...(await call.carryOut(change, preview)),
      };
    },
  }),
};
