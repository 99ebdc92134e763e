import { estimateTokens } from "../language/token-estimate";
import { groupBy } from "../lists/grouping";
import { sum } from "../lists/totals";
import { InputError } from "../vault/problem";
import type { Message } from "../workspace/model";
import type { Gathered, Passage } from "./gathered";
import { itemsOf, MESSAGE_TOKENS, type Item, type SectionName } from "./items";
import { secretsIn } from "../language/secrets";

// The UI thread imports this file, so it stays clear of the parsers.

const CROWDED = 0.8;
const CROWDED_MESSAGES = 10;
/** The last question and its answer, which a follow-up needs more than any passage. */
const LAST_EXCHANGE = 2;
const REPLY_TOKENS = 3;

type PackedPassage = Omit<Passage, "link"> & { readonly tokens: number };

export interface Packed {
  /** False if no note matches the query. */
  readonly found: boolean;
  readonly prompt: string;
  readonly messages: Message[];
  readonly persona: PackedPassage | null;
  readonly knowledge: PackedPassage[];
  readonly workflows: PackedPassage[];
  readonly entities: PackedPassage[];
  readonly summaries: string[];
  readonly items: (Omit<Item, "markdown" | "passage" | "message" | "summary"> & {
    readonly state: "included" | "off" | "dropped";
  })[];
  readonly dropped: { readonly id: string; readonly label: string; readonly reason: string }[];
  readonly history_messages: number;
  /** Of whichever form is longer. */
  readonly total_tokens_estimate: number;
  readonly context_usage_percent: number;
  readonly meter: "healthy" | "half full" | "nearly full";
  readonly warnings: { readonly kind: string; readonly file?: string; readonly line?: number; readonly hint: string }[];
}

const sectionsOf = (items: readonly Item[]): string[] =>
  [...groupBy(items, ({ section }) => section)].map(([section, members]) =>
    [`## ${section}`, ...members.map(({ markdown }) => markdown)].join("\n\n"),
  );

function formsOf(items: readonly Item[], query: string): { prompt: string; messages: Message[]; tokens: number } {
  const prompt = [...sectionsOf(items), `## User Query\n\n${query}`].join("\n\n");
  const system = sectionsOf(items.filter(({ message }) => !message)).join("\n\n");
  const messages: Message[] = [
    ...(system ? [{ role: "system" as const, content: system }] : []),
    ...items.flatMap(({ message }) => message ?? []),
    { role: "user", content: query },
  ];
  const asMessages = REPLY_TOKENS + sum(messages, ({ content }) => estimateTokens(content) + MESSAGE_TOKENS);
  return { prompt, messages, tokens: Math.max(estimateTokens(prompt), asMessages) };
}

function mostUsefulFirst(items: readonly Item[]): Item[] {
  const within = (...sections: SectionName[]) => items.filter(({ section }) => sections.includes(section));
  const history = within("Conversation History").reverse();
  const passages = within("Relevant Knowledge", "Relevant Workflows", "Known Entities").sort(
    (a, b) => (b.passage?.score ?? 0) - (a.passage?.score ?? 0),
  );
  return [
    ...within("Agent Persona"),
    ...history.slice(0, LAST_EXCHANGE),
    ...passages.slice(0, 1),
    ...history.slice(LAST_EXCHANGE),
    ...within("Context Summaries").reverse(),
    ...passages.slice(1),
    ...within("Available Tools"),
  ];
}

/** The items that do not fit in `room`. Their parts are counted apart, which never comes to less than the whole. */
function overflowOf(items: readonly Item[], room: number): Item[] {
  const opened = new Set<SectionName>();
  const gaps = new Set<string>();
  return mostUsefulFirst(items).filter(({ section, tokens, message, stale }) => {
    const cost = tokens + (opened.has(section) ? 0 : estimateTokens(`## ${section}`) + 1);
    // History must have no holes, and a stale passage must not outlast a better one, which may be its source.
    const gap = message ? "history" : "passages";
    if (cost > room || ((message ?? stale) && gaps.has(gap))) return gaps.add(gap);
    room -= cost;
    opened.add(section);
    return false;
  });
}

function warningsOf(items: readonly Item[], query: string): Packed["warnings"] {
  const inItems = items.flatMap(({ file, line, markdown }) =>
    secretsIn(markdown).map(({ kind, hint }) => ({ kind, file, line, hint })),
  );
  return [...inItems, ...secretsIn(query).map(({ kind, hint }) => ({ kind, hint }))];
}

/** Fits what was gathered into a budget, as one prompt and as chat messages. `without` holds the ids of items. */
export function packContext(gathered: Gathered, options: { maxTokens: number; without?: readonly string[] }): Packed {
  const { query } = gathered;
  const { maxTokens } = options;
  const least = formsOf([], query).tokens;
  if (!(least <= maxTokens)) {
    const message = `The query alone takes about ${least} tokens, and the budget is ${maxTokens}.`;
    throw new InputError(message, "BAD_INPUT", "Shorten the query or raise the budget.");
  }
  const all = itemsOf(gathered);
  const off = new Set(options.without);
  const reasons = new Map<Item, string>();
  const remaining = () => all.filter((item) => !off.has(item.id) && !reasons.has(item));
  let forms = formsOf(remaining(), query);
  const drop = (items: readonly Item[], reason: string) => {
    for (const item of items) reasons.set(item, reason);
    if (items.length > 0) forms = formsOf(remaining(), query);
  };
  if (forms.tokens >= maxTokens * CROWDED) {
    const history = remaining().filter(({ message }) => message);
    drop(history.slice(0, -CROWDED_MESSAGES), `History is cut to the last ${CROWDED_MESSAGES} messages.`);
  }
  if (forms.tokens > maxTokens)
    drop(overflowOf(remaining(), maxTokens - least - MESSAGE_TOKENS), "It does not fit the budget.");

  const included = remaining();
  const found = gathered.knowledge.length + gathered.workflows.length + gathered.entities.length > 0;
  const share = forms.tokens / maxTokens;
  const passagesOf = (wanted: SectionName) =>
    included.flatMap(({ section, passage, tokens }) => {
      if (section !== wanted || !passage) return [];
      const { id, file, heading, line, text, score, stale } = passage;
      return [{ id, file, heading, line, text, score, stale, tokens }];
    });
  return {
    found,
    prompt: forms.prompt,
    messages: forms.messages,
    persona: passagesOf("Agent Persona")[0] ?? null,
    knowledge: passagesOf("Relevant Knowledge"),
    workflows: passagesOf("Relevant Workflows"),
    entities: passagesOf("Known Entities"),
    summaries: included.flatMap(({ summary }) => summary ?? []),
    items: all.map((item) => {
      const { id, section, label, file, line, tokens, stale } = item;
      const state = off.has(id) ? "off" : reasons.has(item) ? "dropped" : "included";
      return { id, section, label, file, line, tokens, stale, state };
    }),
    dropped: [...reasons].map(([{ id, label }, reason]) => ({ id, label, reason })),
    history_messages: included.filter(({ message }) => message).length,
    total_tokens_estimate: forms.tokens,
    context_usage_percent: Math.round(share * 1000) / 10,
    meter: share >= CROWDED ? "nearly full" : share >= 0.5 ? "half full" : "healthy",
    warnings: warningsOf(included, query),
  };
}
