import { escapedText } from "../../markdown/inline";
import { linkTo, linksIn } from "../../markdown/links";
import { wordsOf } from "../../markdown/words";
import { unique } from "../../vault/collections";
import { isNote, noteName, withoutExtension } from "../../vault/paths";
import type { Part } from "../merge/parts";
import type { Statement, Wording } from "../merge/statement";
import type { Composition } from "./compose";
import { renderPart, rivalsIn } from "./render-parts";
import { headingOf, relinkedHeading } from "./render-section";

// Basic Memory reads `- [category] text #tag (context)` and `- relation [[Target]]`, and passes over callouts.

const CATEGORIES: readonly (readonly [string, RegExp])[] = [
  ["question", /[?？]\W*$/],
  ["decision", /\b(decided|chose|decision|agreed)\b/i],
  ["requirement", /\b(must|required?|requires|shall|never)\b|必须/i],
  ["problem", /\b(bug|fails?|failed|broken|problem|symptom)\b/i],
];
const RIVAL_CATEGORIES = {
  superseded: "superseded",
  variant: "variant",
  disputed: "conflict",
  doubtful: "conflict",
} as const;

/** Line breaks stay where joining would turn angle brackets into a link or a tag, or run list items together. */
const oneLine = (text: string): string =>
  text.replace(/\s*\n\s*/g, /<[^>]*\n|\n\s*([-+*]|\d+[.)]) /.test(text) ? "\n  " : " ");

const slugOf = (text: string): string => wordsOf(text).join("-");

export const basicMemoryProperties = (path: string, title: string, tags: unknown) => ({
  type: "note",
  tags: tags ?? [slugOf(title) || "consolidated"],
  permalink: withoutExtension(path).split("/").map(slugOf).join("/"),
  format: "basic-memory",
});

export function basicMemoryBody({ merged, style, plan, sources }: Composition): string {
  const observed = (category: string, text: string, from: string, tag = "") =>
    `- [${category}] ${oneLine(text)}${tag && ` #${tag}`} (${escapedText(noteName(from)).replace(/[()]/g, "")})`;

  const blocks = merged.sections.flatMap((section, at) => {
    const slug = slugOf(section.planned.heading).slice(0, 40);
    const tag = /\D/.test(slug) ? slug : "";
    const sentence = ({ text, source }: Wording, category: string) => observed(category, text, source.path, tag);
    const said = ({ wording, rivals, anchor }: Statement, fallback: string, isLast: boolean): string[] => {
      const category = CATEGORIES.find(([, pattern]) => pattern.test(wording.text))?.[0] ?? fallback;
      const line = (one: Wording, name: string) =>
        /^\[.\] /.test(one.text) ? `- ${oneLine(one.text)}` : sentence(one, name);
      const id = isLast && anchor.blockId ? ` ^${anchor.blockId}` : "";
      return [
        line(wording, category) + id,
        ...rivals.map((rival) => `  ${line(rival.wording, RIVAL_CATEGORIES[rival.kind])}`),
      ];
    };
    const linesOf = (part: Part, category: string, indent: string): string[] => {
      if (part.kind === "paragraph")
        return part.statements
          .flatMap((one, index) => said(one, category, index === part.statements.length - 1))
          .map((line) => indent + line);
      if (part.kind === "item")
        return part.children.flatMap((child, index) =>
          linesOf(child, category, indent + (index > 0 && part.children[0]?.kind === "paragraph" ? "  " : "")),
        );
      if (part.kind === "list")
        return part.children.flatMap((item) => linesOf(item, /^\d/.test(part.opener) ? "step" : category, indent));
      if (part.kind === "quote") {
        const [, kind, title = ""] = /\[!([^\]]+)\][-+]?(.*)/.exec(part.opener) ?? [];
        return [
          ...(kind ? [indent + observed(kind, title.trim() || kind, part.source.path)] : []),
          ...part.children.flatMap((child) => linesOf(child, "quote", indent)),
        ];
      }
      // Code, math and tables are no observations. They stay as they are, with any other version after them.
      const others = rivalsIn(part).flatMap(({ rival: { kind, wording }, frame }) => [
        observed(RIVAL_CATEGORIES[kind], "Another version follows.", wording.source.path),
        `\n${frame ? `${frame.opener}\n` : ""}${wording.text}\n`,
      ]);
      return [
        `\n${/^(\t| {4})/.test(part.text) ? "<!-- -->\n\n" : ""}${renderPart(part, part.source, style.credits)}\n`,
        ...others,
      ];
    };
    const headings = section.headings
      .filter(({ block }) => block.heading?.text && block.heading.text !== section.planned.heading)
      .map(({ source, block }) => observed("topic", relinkedHeading(style.linesOf(source), block), source.path));
    const lines = [...headings, ...section.parts.flatMap((part) => linesOf(part, "fact", ""))];
    return [
      at === 0 ? "" : `${"#".repeat(section.planned.level)} ${headingOf(section, style)}`,
      lines.join("\n").replace(/^\n|\n$/g, ""),
    ];
  });
  const linked = unique(
    linksIn(blocks.join("\n\n"))
      .filter(({ path, embed, style: form }) => form === "wiki" && path && !embed)
      .map(({ path }) => path),
  );
  const own = sources.map((source) => style.credits.link(source));
  const related = linked
    .filter((path) => isNote(path) || !/\.\w{2,4}$/.test(path))
    .map((path) => linkTo(path))
    .filter((link) => !own.includes(link));
  const relations = [...own.map((link) => `- consolidates ${link}`), ...related.map((link) => `- relates_to ${link}`)];
  return `${[`# ${escapedText(plan.title)}`, ...blocks, "## Relations", relations.join("\n"), ...merged.definitions].filter(Boolean).join("\n\n")}\n`;
}
