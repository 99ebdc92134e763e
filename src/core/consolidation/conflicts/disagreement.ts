export interface Disagreement {
  readonly kind:
    "number" | "unit" | "date" | "version" | "name" | "setting" | "task" | "polarity" | "order" | "wording";
  /** For people, in plain text: "24 hours against 1 hour". */
  readonly description: string;
  /** Whether the newer statement may supersede the older; otherwise both stay in view. */
  readonly sure: boolean;
}

export interface Claim {
  readonly frame: string;
  readonly values: string;
}

const NUMBER = /\d+/g;

export const claimOf = (markdown: string): Claim => ({
  frame: markdown.toLowerCase().replace(NUMBER, "#"),
  values: (markdown.match(NUMBER) ?? []).join(", "),
});

export function disagreement(a: Claim, b: Claim): Disagreement | undefined {
  if (a.frame !== b.frame || a.values === b.values) return undefined;
  return { kind: "number", description: `${a.values} against ${b.values}`, sure: false };
}

export function rowDisagreement(
  header: readonly string[],
  a: readonly string[],
  b: readonly string[],
): Disagreement | undefined {
  return header.length > 1 && a[0] === b[0] ? disagreement(claimOf(a.join(" ")), claimOf(b.join(" "))) : undefined;
}

export const codeDisagreement = (a: string, b: string): Disagreement | undefined =>
  disagreement(claimOf(a), claimOf(b));
