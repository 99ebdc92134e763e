import { z } from "zod";
import { KINDS } from "../core/statements/kinds/kind";
import { contextFor } from "../core/orchestration/context-request";
import { relatedNotes, relatedToText } from "../core/use-cases/related-notes";
import { InputError } from "../core/vault/problem";
import { tool } from "./tool.mjs";

export const SEARCH_TOOLS = {
  related: tool({
    description:
      "Find up to eight notes that repeat, contradict or touch on a note or a text. Give it a draft to learn whether that is written down already.",
    input: { note: z.string().optional(), text: z.string().max(200_000).optional() },
    output: {
      notes: z.array(
        z.object({
          file: z.string(),
          kind: z
            .enum(KINDS)
            .describe("copies, versions and overlap are about the same thing. siblings only look alike."),
          reason: z.string(),
          passages: z.array(
            z.object({
              relation: z.enum(["same", "restates", "disagrees", "topic"]),
              line: z.int(),
              text: z.string(),
              own: z.object({ text: z.string() }).optional(),
            }),
          ),
        }),
      ),
    },
    async run({ note, text }, { workspace }) {
      if ((note === undefined) === (text === undefined)) throw new InputError("Give either `note` or `text`.");
      return {
        notes: note === undefined ? await relatedToText(workspace, text!) : (await relatedNotes(workspace, note)).notes,
      };
    },
  }),

  context: tool({
    description:
      "Pack the passages that bear on a question into a budget of tokens. Stale notes are marked, and superseded statements left out.",
    input: {
      query: z.string().min(1),
      max_tokens: z.int().min(100).default(2000),
      folder: z.string().optional(),
      tag: z.string().optional(),
    },
    output: { found: z.boolean(), prompt: z.string() },
    run: ({ query, max_tokens, ...limits }, { workspace }) =>
      contextFor(workspace, query, { ...limits, maxTokens: max_tokens }),
  }),
};
