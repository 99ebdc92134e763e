// The UI thread imports this file, so it stays clear of the parsers.

/** The first line of a callout of ours that waits for a decision. */
export const OPEN_CALLOUT =
  /^((?:[ \t]*>)+ ?)\[!(?:warning|question)\][-+]? (Conflict ·|May disagree|Your edit clashes)/;
const TICKED = /^[>\s]*\* \[[^ ]\] Decide which version holds/;

export interface OpenCallout {
  readonly kind: "conflict" | "doubt" | "clash";
  /** Its quote marks, and its lines from 0. */
  readonly prefix: string;
  readonly start: number;
  readonly end: number;
}

/** One whose box the user has ticked is settled. */
export function openCalloutsIn(lines: readonly string[]): OpenCallout[] {
  return lines.flatMap((line, start) => {
    const [, prefix = "", title] = OPEN_CALLOUT.exec(line) ?? [];
    if (!title) return [];
    let end = start + 1;
    while (lines[end]?.startsWith(prefix.trimEnd())) end++;
    const kind = title === "May disagree" ? "doubt" : title === "Your edit clashes" ? "clash" : "conflict";
    return lines.slice(start, end).some((one) => TICKED.test(one)) ? [] : { kind, prefix, start, end };
  });
}
