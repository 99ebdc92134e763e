import { leavesOf } from "../markdown/blocks";
import { Note } from "../markdown/note";

/** Markup that hides text, loads something, or changes what the rest of a note means. */
function markupIn(markdown: string): Record<string, readonly string[]> {
  const note = new Note("", `\n${markdown}\n\nend`);
  const leaves = leavesOf(note.blocks);
  const last = leaves.at(-1);
  return {
    "a heading": leaves.flatMap(({ heading }) => heading?.text ?? []),
    HTML: note.visible.match(/<(?![a-z]+:\/\/)[/?!]?[a-z][^<>]{0,500}>?/gi) ?? [],
    "an embed": note.visible.match(/!\[[^\]\n]{0,500}\]?(\([^)\n]{0,2000})?/g) ?? [],
    "a comment": markdown.match(/<!--(.{0,2000}?-->)?|%%(.{0,2000}?%%)?/gs) ?? [],
    "a callout": note.visible.match(/> ?\[![\w-]+\]/g) ?? [],
    "a link definition": note.visible.match(/^[ >]*\[[^\]\n]{1,200}\]:.*/gm) ?? [],
    "frontmatter or a rule": note.visible.match(/^ {0,3}---+[ \t]*$/gm) ?? [],
    // An open fence swallows the word that was put after the text.
    "an unclosed fence": last && ["code", "math"].includes(last.kind) ? ["open"] : [],
  };
}

/** The kinds of markup of which `text` has a piece that `original` lacks. */
export function newMarkup(original: string, text: string): string[] {
  const before = markupIn(original);
  return Object.entries(markupIn(text))
    .filter(([kind, pieces]) => {
      const known = before[kind] ?? [];
      return pieces.length > known.length || pieces.some((piece) => !known.includes(piece));
    })
    .map(([kind]) => kind);
}
