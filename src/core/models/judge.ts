import { visibleText } from "../markdown/inline";
import type { Model } from "../workspace/model";
import { askAbout, onOneLine, type Fault } from "./prompt";

export interface Disputed {
  readonly text: string;
  readonly heading?: string;
}

export interface Judgement {
  readonly verdict: "conflict" | "compatible" | "unsure";
  /** The model's words on one line. Escape them before they go into a note. */
  readonly reason: string;
}

const TASK = `Decide whether two statements from someone's notes can both be true of the same thing at the same time.
Reply with one of the words "conflict", "compatible" or "unsure", then a colon, then one sentence that gives the reason.`;

/** The verdict must stand alone: "Conflict is unlikely" is none. */
const VERDICT = /^[\s"#]*(?:verdict: *)?(conflict|compatible|unsure)"? *(?:[:.,\n–—]|- |$)(.*)/is;
const MAX_REASON_LENGTH = 300;

const inPlace = ({ text, heading }: Disputed): string => (heading ? `Under the heading: ${heading}\n${text}` : text);

export async function judgeConflict(model: Model, a: Disputed, b: Disputed): Promise<Judgement | Fault> {
  const reply = await askAbout(model, TASK, { first: inPlace(a), second: inPlace(b) });
  if ("fault" in reply) return reply;
  const [, verdict, reason = ""] = VERDICT.exec(visibleText(reply.text.slice(0, MAX_REASON_LENGTH * 4))) ?? [];
  if (!verdict) return { fault: "The model's reply held no verdict." };
  return {
    verdict: verdict.toLowerCase() as Judgement["verdict"],
    reason: onOneLine(reason).slice(0, MAX_REASON_LENGTH) || "No reason was given.",
  };
}
