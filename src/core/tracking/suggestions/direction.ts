import { DAY } from "../../language/dates";
import type { Note } from "../../markdown/note";
import { statedDate } from "../../workspace/note-dates";
import { noteName } from "../../vault/paths";
import { counted } from "../../display/amounts";
import type { Workspace } from "../../workspace/workspace";

const SHORT_FORM =
  /summary|brief|digest|overview|recap|cheat ?sheet|quick|tl;?dr|readme|abstract|excerpt|\bcopy\b|摘要|总结|概要|まとめ/i;
const ORIGIN_KEYS = ["created", "date"];
const HOUR = DAY / 24;

export interface Lean {
  /** Above zero if `derived` does look made from `source`, and below zero for the other way round. */
  readonly score: number;
  readonly reasons: readonly string[];
}

/** Weighs dates, lengths, links and names. `lengthRatio` is the source's length over the derived note's. */
export function leanOf(workspace: Workspace, source: Note, derived: Note, lengthRatio: number): Lean {
  const timeOf = (note: Note) => {
    const info = workspace.infos.get(note.path);
    return statedDate(note, ORIGIN_KEYS)?.time ?? Math.min(info?.created ?? 0, info?.modified ?? 0);
  };
  const linksTo = (from: Note, to: Note) =>
    from.links.some(({ path }) => workspace.resolver.resolve(path, from.path) === to.path);
  const isShortForm = ({ path }: Note) => SHORT_FORM.test(noteName(path));
  const older = timeOf(derived) - timeOf(source);
  const signs: [weight: number, reason: string][] = [
    [
      Math.abs(older) < HOUR ? 0 : Math.sign(older) * 2,
      `the source is ${older < DAY ? "hours" : counted(Math.round(older / DAY), "day")} older`,
    ],
    [
      Math.max(Math.min(Math.log2(lengthRatio), 2.5), -2.5) * Number(Math.abs(Math.log2(lengthRatio)) > 0.4),
      `the source is ${lengthRatio.toFixed(1)} times as long`,
    ],
    [Number(linksTo(derived, source)) - Number(linksTo(source, derived)), "it links to the source"],
    [Number(isShortForm(derived)) - Number(isShortForm(source)), "its name suggests a shorter form or a copy"],
  ];
  return {
    score: signs.reduce((total, [weight]) => total + weight, 0),
    reasons: signs.filter(([weight]) => weight > 0).map(([, reason]) => reason),
  };
}
