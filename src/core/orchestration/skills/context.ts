import { gatherContext } from "../../context/gather";
import { packContext } from "../../context/pack";
import { wholeWords } from "../phrases";
import type { Skill } from "../skill";

const MODEL =
  "llms?|language model|chat ?gpt|gpt|claude|gemini|ollama|chatbot|(?:an?|my|the) (?:ai|model|agent|assistant)";

export const context: Skill = {
  name: "context",
  description: "Pack the most relevant passages for a language model",
  standsAlone: true,
  triggers: {
    explicit: [
      "context (?:window|pack)|token budget",
      "(?:pack|assemble|gather|build|prepare|collect|bundle|get|give me) … (?:context|prompt)",
      `(?:for|to|into|ask|feed|brief) (?:${MODEL})`,
    ],
    implicit: ["prompt|tokens|passages|relevant", "what do (?:i|my notes) (?:know|say)|look up|search"],
  },

  async run({ workspace, request, scope }) {
    const query =
      scope?.kind === "search"
        ? scope.value.replace(wholeWords(MODEL), "").trim() || request
        : scope?.kind === "note"
          ? scope.value
          : request;
    const limit = scope?.kind === "folder" || scope?.kind === "tag" ? scope : undefined;
    const packed = packContext(await gatherContext(workspace, query, { scope: limit }), {
      maxTokens: workspace.settings.context.max_tokens,
    });
    const warnings = packed.warnings.map(({ kind, file = "the query" }) => `Warning: ${file} seems to hold a ${kind}.`);
    return {
      lines: [...warnings, packed.prompt],
      data: packed,
      view: {
        name: "context",
        state: { query, limit: limit && (limit.kind === "tag" ? `#${limit.value}` : limit.value) },
      },
    };
  },

  checks: () => [],
};
