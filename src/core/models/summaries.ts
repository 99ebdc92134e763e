import { estimateTokens } from "../language/token-estimate";
import type { Message, Model } from "../workspace/model";
import { factsOf, factsOnlyIn } from "./facts";
import { newMarkup } from "./markup";
import { askAbout, MAX_DATA_TOKENS, onOneLine, rejection, type Fault } from "./prompt";

const RULES = `Write in the material's language. Use no number, name, link or code that it lacks.
Use no headings, lists or HTML. Reply with those sentences alone.`;
const THREAD_TASK = `Summarize the conversation in a few plain sentences: what was asked, decided and left open. ${RULES}`;
const THEME_TASK = `Say in two or three plain sentences what the statements tell about the theme. ${RULES}`;

const MAX_SUMMARY_LENGTH = 2000;
const MAX_DESCRIPTION_LENGTH = 800;
const MAX_PARTS = 8;
const PART_TOKENS = MAX_DATA_TOKENS - 200;

/** Texts joined in order into parts that each fit one request. */
function partsOf(texts: readonly string[]): string[] {
  const parts: string[] = [];
  let room = 0;
  for (const text of texts) {
    const tokens = estimateTokens(text) + 1;
    if (tokens > room) {
      parts.push(text);
      room = PART_TOKENS;
    } else parts.push(`${parts.pop()}\n${text}`);
    room -= tokens;
  }
  return parts;
}

/** A summary may leave things out, but must bring nothing in. */
async function summaryOf(model: Model, task: string, data: Record<string, string>, most: number) {
  const reply = await askAbout(model, task, data);
  if ("fault" in reply) return reply;
  if (reply.text.length > most) return rejection("summary", ["It is too long."]);
  const text = onOneLine(reply.text);
  // A summary has to open its sentences with words of its own.
  const facts = factsOnlyIn(factsOf(text), factsOf(Object.values(data).join("\n\n")), { countOpeners: false });
  const added = new Set([...facts, ...newMarkup("", reply.text), ...newMarkup("", text)]);
  const faults = [...added].map((fact) => `It adds ${fact}.`);
  return faults.length > 0 ? rejection("summary", faults) : { text };
}

/** A long thread is summarized in parts, a paragraph for each. */
export async function summarizeThread(model: Model, messages: readonly Message[]): Promise<{ text: string } | Fault> {
  if (messages.length === 0) return { fault: "There is nothing to summarize." };
  const parts = partsOf(messages.flatMap(({ role, content }) => `${role}:\n${content}\n`.split("\n")));
  if (parts.length > MAX_PARTS) return { fault: "The thread is too long to send to the model." };
  const paragraphs: string[] = [];
  for (const conversation of parts) {
    const summary = await summaryOf(model, THREAD_TASK, { conversation }, MAX_SUMMARY_LENGTH);
    if ("fault" in summary) return summary;
    paragraphs.push(summary.text);
  }
  return { text: paragraphs.join("\n\n") };
}

/** Two or three sentences on one line, drawn from as many of the first statements as fit one request. */
export async function describeTheme(
  model: Model,
  title: string,
  statements: readonly string[],
): Promise<{ text: string } | Fault> {
  const [first] = partsOf(statements.map((statement) => `- ${onOneLine(statement)}`));
  if (!first) return { fault: "There is nothing to describe." };
  return summaryOf(model, THEME_TASK, { theme: title, statements: first }, MAX_DESCRIPTION_LENGTH);
}
