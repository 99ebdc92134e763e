/** A pattern that matches only whole words, so that "GraphQL" is not "graph". `…` stands for a few words in between. */
export const wholeWords = (pattern: string): RegExp =>
  new RegExp(`(?:^|[^\\p{L}\\p{N}_])(${pattern.replaceAll(" … ", "(?: [^ .?!;]+){0,7}? ")})(?![\\p{L}\\p{N}_])`, "iu");

/** What each pattern finds in a text. */
export const found = (text: string, patterns: readonly string[]): string[] =>
  patterns.flatMap((pattern) => wholeWords(pattern).exec(text)?.[1] ?? []);

export const literal = (words: string): string => words.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
