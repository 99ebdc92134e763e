import { z } from "zod";
import { establish } from "../core/tracking/actions";
import { validate } from "../core/tracking/validate";
import { audit, fixAffected, impactSince, trackedImpact } from "../core/use-cases/impact";
import { PAGE, PAGED, pageOf, PATH, PREVIEW, tool, WRITTEN } from "./tool.mjs";

const SINCE = z
  .string()
  .optional()
  .describe("A Git revision, such as HEAD. Every note, tracked or not, is held against what changed since.");
const PAIR = { file: z.string(), source: z.string() };
const AFFECTED = z.object({
  ...PAIR,
  line: z.int(),
  text: z.string(),
  before: z.string().describe("What the source said."),
  after: z.string().nullable().describe("What it says now, or null if that is gone."),
  fix: z.string().nullable().describe("The whole line as it should read, or null if you must reword it."),
});
const FEW = 20;

export const TRACKING_TOOLS = {
  validate: tool({
    description: "List the tracked notes that are not fresh, upstream first. `impact` names their wrong lines.",
    input: { path: PATH, ...PAGE },
    output: {
      ...PAGED,
      fresh: z.int(),
      notes: z.array(
        z.object({
          ...PAIR,
          status: z.string(),
          changes: z.array(z.string()).optional(),
          days_stale: z.int().optional(),
        }),
      ),
    },
    async run({ path, ...page }, { workspace }) {
      const { fresh, stale, stale_upstream, missing, unconfirmed, ambiguous, malformed } = (
        await validate(workspace, path)
      ).result;
      const all = [
        ...stale.map((one) => ({ ...one, file: one.derived, changes: one.source_changes.slice(0, 5) })),
        ...[...stale_upstream, ...missing, ...unconfirmed, ...ambiguous].map((one) => ({ ...one, file: one.derived })),
        ...malformed.map(({ file, source = "", message }) => ({
          file,
          source,
          status: "malformed",
          changes: [message],
        })),
      ];
      const [notes, paged] = pageOf(all, page);
      return { ...paged, fresh: fresh.length, notes };
    },
  }),

  impact: tool({
    description:
      "Name the lines that a changed source has made wrong, each with its cause and, where one value changed, its fix.",
    input: { path: PATH, since: SINCE, ...PAGE },
    output: {
      ...PAGED,
      affected: z.array(AFFECTED),
      additions: z
        .array(z.object({ ...PAIR, line: z.int(), text: z.string() }))
        .describe("The first 20 statements that sources gained."),
      untouched: z
        .array(z.object(PAIR))
        .describe("The first 20 that are stale by a change which touches nothing they say."),
      unclear: z
        .array(z.object({ ...PAIR, reason: z.string() }))
        .describe("The first 20 that are stale with no line to name. Try `audit`."),
    },
    async run({ path, since, ...page }, { workspace }) {
      const report = await (since === undefined ? trackedImpact(workspace, path) : impactSince(workspace, since, path));
      const [affected, paged] = pageOf(report.affected, page);
      return {
        ...paged,
        affected,
        additions: report.additions.slice(0, FEW),
        untouched: report.untouched.slice(0, FEW),
        unclear: report.unclear.slice(0, FEW),
      };
    },
  }),

  fix: tool({
    description:
      "Apply the fixes that `impact` offers for one note, as one change. It can mark the note fresh too, once no affected line is left.",
    writes: true,
    input: {
      note: z.string(),
      lines: z.array(z.int()).optional().describe("Only these lines."),
      since: SINCE,
      mark_fresh: z.boolean().optional().describe("Set this only if you have read what changed."),
      preview: PREVIEW,
    },
    output: {
      ...WRITTEN,
      fixed: z.array(AFFECTED),
      left: z.array(AFFECTED).describe("Still wrong."),
      marked_fresh: z.boolean(),
    },
    async run({ note, lines, since, mark_fresh, preview }, call) {
      const { change, fixed, left, isFresh } = await fixAffected(call.workspace, note, {
        lines,
        since,
        marksFresh: mark_fresh,
      });
      const done = await call.carryOut(change, preview);
      return { ...done, fixed, left, marked_fresh: isFresh && done.written };
    },
  }),

  audit: tool({
    description:
      "Read notes against their sources as they are now, and name the figures, names and negations that no source supports. It goes by wording.",
    input: {
      path: PATH,
      against: z.array(z.string()).optional().describe("Notes to read against, in place of the tracked sources."),
      ...PAGE,
    },
    output: {
      ...PAGED,
      checked: z.int(),
      missing_total: z.int(),
      unsupported: z.array(z.object({ file: z.string(), line: z.int(), text: z.string(), reason: z.string() })),
      missing: z
        .array(z.object({ file: z.string(), line: z.int(), words: z.array(z.string()) }))
        .describe("The first 20 lines of the sources whose facts they lack."),
    },
    async run({ path, against, ...page }, { workspace }) {
      const found = await audit(workspace, path, against);
      const [unsupported, paged] = pageOf(found.unsupported, page);
      return {
        ...paged,
        checked: found.checked.length,
        missing_total: found.missing.length,
        unsupported,
        missing: found.missing.slice(0, FEW),
      };
    },
  }),

  track: tool({
    description: "Record that a note is made from a source as it reads now, so that it goes stale when that changes.",
    writes: true,
    input: { note: z.string(), source: z.string().describe("A path, which may end in #Heading."), preview: PREVIEW },
    output: {
      ...WRITTEN,
      further: z.array(z.string()).describe("What the source embeds, which is worth tracking too."),
    },
    async run({ note, source, preview }, call) {
      const { change, further } = await establish(call.workspace, source, [note]);
      return { ...(await call.carryOut(change, preview)), further };
    },
  }),

  undo: tool({
    description: "Take back the last change, if it was made through this server.",
    writes: true,
    input: {},
    output: { undone: z.string().nullable(), files: z.array(z.string()) },
    run: (_, call) => call.undo(),
  }),
};
