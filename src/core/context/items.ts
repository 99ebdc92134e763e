import { quoted } from "../markdown/inline";
import { estimateTokens } from "../language/token-estimate";
import { groupBy } from "../lists/grouping";
import { noteName } from "../vault/paths";
import type { Message } from "../workspace/model";
import type { Gathered, Passage } from "./gathered";

/** In the order of the prompt, which ends with the query. */
export const SECTIONS = [
  "Agent Persona",
  "Conversation History",
  "Relevant Knowledge",
  "Relevant Workflows",
  "Known Entities",
  "Context Summaries",
  "Available Tools",
] as const;
export type SectionName = (typeof SECTIONS)[number];

/** What chat formats add around each message. */
export const MESSAGE_TOKENS = 4;
const STALE_MARK = "(stale: its source has changed since it was written)";

/** One thing that can be switched off or dropped. */
export interface Item {
  readonly id: string;
  readonly section: SectionName;
  readonly label: string;
  readonly file?: string;
  readonly line?: number;
  readonly stale?: boolean;
  /** Its share of whichever form is longer. */
  readonly tokens: number;
  readonly markdown: string;
  readonly passage?: Passage;
  readonly message?: Message;
  readonly summary?: string;
}

const measured = (item: Omit<Item, "tokens">): Item => ({
  ...item,
  tokens: Math.max(estimateTokens(item.markdown) + 1, estimateTokens(item.message?.content ?? "") + MESSAGE_TOKENS),
});

function passageItem(section: SectionName, passage: Passage): Item {
  const { id, file, line, stale, heading, link, text } = passage;
  const label = heading && heading !== noteName(file) ? `${noteName(file)} › ${heading}` : noteName(file);
  const title = [section === "Agent Persona" ? "" : `### ${link}`, stale ? STALE_MARK : ""].join(" ").trim();
  const markdown = [title, text].filter(Boolean).join("\n\n");
  return measured({ id, section, label, file, line, stale, markdown, passage });
}

/** Everything gathered, in the order of the prompt. */
export function itemsOf(gathered: Gathered): Item[] {
  const { persona, thread: file, earlier } = gathered;
  // Quoted, a turn cannot open a section of the prompt or leave a fence open.
  const history = gathered.history.map((message, at) => {
    const name = message.role === "user" ? "User" : "Assistant";
    const number = earlier + at + 1;
    const markdown = `**${name}:**\n${quoted(message.content)}`;
    const label = `${name}, message ${number}`;
    return measured({ id: `message:${number}`, section: "Conversation History", label, file, markdown, message });
  });
  const summaries = gathered.summaries.map((text, at) =>
    measured({
      id: `summary:${at + 1}`,
      section: "Context Summaries",
      label: `Summary ${at + 1}`,
      file,
      markdown: quoted(text),
      summary: text,
    }),
  );
  const tools = [...groupBy(gathered.tools, ({ group }) => group)].map(([group, members]) => {
    const leaves = members.map(({ name, description }) => `  - ${name}${description && `: ${description}`}`);
    const markdown = [`- ${group}`, ...leaves].join("\n");
    return measured({ id: `tools:${group}`, section: "Available Tools", label: group, markdown });
  });
  return [
    ...(persona ? [passageItem("Agent Persona", persona)] : []),
    ...history,
    ...gathered.knowledge.map((passage) => passageItem("Relevant Knowledge", passage)),
    ...gathered.workflows.map((passage) => passageItem("Relevant Workflows", passage)),
    ...gathered.entities.map((passage) => passageItem("Known Entities", passage)),
    ...summaries,
    ...tools,
  ];
}
