import { escapedText, quoted } from "../markdown/inline";
import { beforeBlockId, BLOCK_ID } from "../markdown/note";
import type { Model } from "../workspace/model";
import { factsOf, factsOnlyIn, type Facts } from "./facts";
import { newMarkup } from "./markup";
import { askAbout, rejection, type Fault } from "./prompt";

const TASK = `Rewrite the statements as clear, connected prose in their own language. Say each thing once.
Keep every number, unit, name, link, negation and piece of code exactly as written, and add none.
Begin sentences with words from the statements. Use no headings, HTML or comments. Reply with the prose alone.`;

const FOLD = "> [!quote]- Original statements";

const namesOf = ({ openers, names, words }: Facts): ReadonlySet<string> => {
  const named = new Set([...openers, ...names].map((name) => name.toLowerCase()));
  return new Set([...words].filter((word) => named.has(word)));
};

/** Sets keep the order in which their members first appear. */
const isReordered = (before: ReadonlySet<string>, after: ReadonlySet<string>): boolean =>
  [...before].filter((fact) => after.has(fact)).join() !== [...after].filter((fact) => before.has(fact)).join();

/** Why a rewrite cannot stand for its original, a sentence for each reason. Empty if it can. */
export function rewriteFaults(original: string, rewritten: string): string[] {
  if (!rewritten.trim()) return ["It is empty."];
  const [before, after] = [factsOf(original), factsOf(rewritten)];
  const gained = after.negations - before.negations;
  return [
    ...factsOnlyIn(before, after).map((fact) => `It loses ${fact}.`),
    ...[...factsOnlyIn(after, before), ...newMarkup(original, rewritten)].map((fact) => `It adds ${fact}.`),
    ...(isReordered(new Set(before.numbers.keys()), new Set(after.numbers.keys())) ===
      isReordered(namesOf(before), namesOf(after)) || before.numbers.size < 2
      ? []
      : ["It may give a number to the wrong name."]),
    ...(gained === 0 ? [] : [`It ${gained > 0 ? "adds" : "loses"} a negation.`]),
    ...(rewritten.length > 2 * original.length + 200 ? ["It is far longer than the original."] : []),
  ];
}

/** Prose that passed the checks, marked as the model's, with the original folded beneath it word for word. */
export async function rewriteAsProse(model: Model, markdown: string): Promise<{ text: string } | Fault> {
  const original = markdown.replaceAll("\r\n", "\n").replace(/^\n+/, "").trimEnd();
  if (!original) return { fault: "There is nothing to rewrite." };
  if (original.includes(FOLD)) return { fault: "A model has rewritten it already." };
  // What a comment hides is not for the model to work into the prose. It stays in the fold.
  const statements = original.replace(/^<!--.*-->$\n?/gm, "");
  const reply = await askAbout(model, TASK, { statements });
  if ("fault" in reply) return reply;
  // A link to a block must go on finding the original.
  const prose = reply.text.replace(new RegExp(BLOCK_ID, "gm"), beforeBlockId);
  const faults = rewriteFaults(statements, prose);
  if (faults.length > 0) return rejection("rewrite", faults);
  const mark = `*Written by a language model (${escapedText(model.chatModel)}).*`;
  return { text: `${prose}\n\n${mark}\n\n${FOLD}\n${quoted(original)}` };
}
