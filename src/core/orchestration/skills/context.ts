import { gatherContext, type Passage } from "../../context/gather";
import { packContext } from "../../context/pack";
import { noteName } from "../../vault/paths";
import { wholeWords } from "../phrases";
import type { Skill } from "../skill";

const MODEL =
  "llms?|language model|chat ?gpt|gpt|claude|gemini|copilot|ollama|chatbot|(?:an?|my|the|another) (?:\\w+ )?(?:ai|model|agent|assistant)";
const PACKING = [
  "context (?:window|pack|bundle|for|on|about)|token budget|\\d+k? tokens",
  "(?:pack|assemble|gather|build|prepare|collect|bundle|get|give me|grab) … (?:context|prompt)",
  `(?:for|to|into|ask|feed|brief|give|hand) (?:${MODEL})`,
];
/** Words that ask, and are no part of what is asked about. */
const ASKING =
  /\b(?:what (?:do|did|does|have) (?:i|we|my notes|the notes|the vault) (?:know|say|write|written|have)(?: down)?|according to|my notes|remind me|tell me|look up|search for|please)\b/gi;
const CITED = 3;
const CITED_TOKENS = 120;
/** A passage that scores less than this share of the best one shares only a word or two with the question. */
const LEAST_SHARE = 0.5;

const cited = ({ file, heading, line, text, stale }: Passage): string =>
  `${noteName(file)}${heading && heading !== noteName(file) ? ` › ${heading}` : ""} (${file}:${line})${stale ? ", which is stale" : ""}\n${text.replace(/^/gm, "  ")}`;

export const context: Skill = {
  name: "context",
  description: "Find the passages that answer a question, or pack them for a language model",
  standsAlone: true,
  triggers: {
    explicit: [
      ...PACKING,
      "what (?:do|did|does|have) (?!you)\\S+ … (?:know|say|said|write|wrote|written|decided?|agreed?)(?! (?:the same|twice))|what (?:do|did|does) (?:i|we|it) (?:know|say|write|decide|agree)|according to|remind me|look up|(?:find|show|quote|cite) … (?:passages?|quotes?|where)|where (?:do|did) (?:i|we)|with (?:citations|quotes)",
    ],
    implicit: ["prompt|passages|relevant", "search|tell me|explain|remember|forget|forgot|wondering"],
    takesQuestions: true,
  },

  async run({ workspace, request, scope, isExplicit }) {
    const isPacking = PACKING.some((pattern) => wholeWords(pattern).test(request));
    const isPlace = scope && scope.kind !== "search" && (isExplicit || isPacking);
    const limit = isPlace ? scope : undefined;
    const topic = isPacking && scope?.kind === "search" ? scope.value.replace(wholeWords(MODEL), "") : "";
    const query = topic.trim() || request.replace(ASKING, " ").trim() || request;
    const gathered = await gatherContext(workspace, query, {
      scope: limit,
      tokens: isPacking ? undefined : CITED_TOKENS,
    });
    const packed = packContext(gathered, { maxTokens: workspace.settings.context.max_tokens });
    const shelf = limit?.kind === "tag" ? `#${limit.value}` : limit?.kind === "folder" ? limit.value : undefined;
    const view = { name: "context", state: { query, limit: shelf } };
    if (!packed.found) return { lines: ["No note matches that. Try words that your notes use."], data: packed };
    if (isPacking) {
      const warnings = packed.warnings.map(
        ({ kind, file = "the query" }) => `Warning: ${file} seems to hold a ${kind}.`,
      );
      return { lines: [...warnings, packed.prompt], data: packed, view };
    }
    const all = [...gathered.knowledge, ...gathered.workflows, ...gathered.entities].filter(({ text }) => text);
    all.sort((a, b) => b.score - a.score);
    const passages = all.filter(({ score }) => score >= all[0]!.score * LEAST_SHARE).slice(0, CITED);
    return { lines: passages.map(cited), passages, data: packed };
  },

  checks: () => [],
};
