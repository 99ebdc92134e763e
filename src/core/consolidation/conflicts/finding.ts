export interface Disagreement {
  readonly kind:
    "number" | "unit" | "date" | "version" | "name" | "setting" | "task" | "polarity" | "order" | "wording";
  /** For people, in plain text: "24 hours against 1 hour". */
  readonly description: string;
  /** Whether the newer statement may supersede the older; otherwise both stay in view. */
  readonly sure: boolean;
}

const MAX_QUOTED = 60;

function shortened(text: string): string {
  const characters = Array.from(
    text
      .slice(0, MAX_QUOTED * 4)
      .replace(/\s+/g, " ")
      .trim(),
  );
  return characters.slice(0, MAX_QUOTED).join("") + (characters.length > MAX_QUOTED ? "…" : "");
}

/** A disagreement that still has its two sides apart. */
export interface Finding {
  readonly kind: Disagreement["kind"];
  readonly sides: readonly [string, string];
  readonly sure: boolean;
}

export const finding = (kind: Finding["kind"], a: string, b: string, sure: boolean): Finding => ({
  kind,
  sides: [a, b],
  sure,
});

export const reversed = ({ kind, sides: [a, b], sure }: Finding): Finding => finding(kind, b, a, sure);

/** The finding in words. The subject is the column or key that it is about. */
export function described({ kind, sides: [a, b], sure }: Finding, subject = ""): Disagreement {
  // Long sides are quoted from shortly before they part, or both would read the same.
  let same = 0;
  while (same < a.length && a[same] === b[same]) same++;
  const quoted = (side: string) => shortened(same > MAX_QUOTED - 20 ? `…${side.slice(same - 15)}` : side);
  return { kind, description: `${subject && `${shortened(subject)}: `}${quoted(a)} against ${quoted(b)}`, sure };
}
