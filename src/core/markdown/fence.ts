/** The fenced block at the top of a text, by character offset. */
export interface Fence {
  readonly yaml: string;
  readonly yamlStart: number;
  readonly yamlEnd: number;
  /** Just after the closing line. */
  readonly end: number;
}

export function fenceOf(text: string): Fence | undefined {
  const opening = /^\uFEFF?---[ \t]*\r?\n/.exec(text);
  if (!opening) return undefined;
  const yamlStart = opening[0].length;
  const closing = /\n---[ \t]*(\r?\n|$)/g;
  closing.lastIndex = yamlStart - 1;
  const match = closing.exec(text);
  if (!match) return undefined;
  const yamlEnd = match.index + 1;
  return { yaml: text.slice(yamlStart, yamlEnd), yamlStart, yamlEnd, end: match.index + match[0].length };
}

/** The text after the fenced block, without parsing either. */
export const bodyOf = (text: string): string => text.slice(fenceOf(text)?.end ?? 0);

/** The text without the named top-level properties, and without the block if they were all that it held. */
export function withoutProperties(text: string, keys: readonly string[]): string {
  const fence = fenceOf(text);
  if (!fence) return text;
  let isInside = false;
  const kept = fence.yaml.split("\n").filter((line) => {
    if (/^\s*(#|$)/.test(line)) return true;
    const continues = /^([ \t\]]|-(\s|$))/.test(line);
    if (!continues) isInside = keys.includes(/^["']?([\w -]+?)["']? ?:(\s|$)/.exec(line)?.[1]?.toLowerCase() ?? "");
    return !isInside;
  });
  const yaml = kept.join("\n");
  if (yaml) return text.slice(0, fence.yamlStart) + yaml + text.slice(fence.yamlEnd);
  return text.slice(0, text.indexOf("-")) + text.slice(fence.end);
}
