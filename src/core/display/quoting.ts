export function shortened(text: string, most: number): string {
  const characters = [
    ...text
      .slice(0, most * 4)
      .replace(/\s+/g, " ")
      .trim(),
  ];
  return characters.length <= most ? characters.join("") : `${characters.slice(0, most - 1).join("")}…`;
}

/** “a”, “b” and “c”. */
export function quotedList(words: readonly string[]): string {
  const quoted = words.map((word) => `“${word}”`);
  return quoted.length < 2 ? quoted.join("") : `${quoted.slice(0, -1).join(", ")} and ${quoted.at(-1)}`;
}
