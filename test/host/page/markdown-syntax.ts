import MarkdownIt from "markdown-it";
import { TAG } from "./note-metadata";

/** CommonMark and tables, with Obsidian's inline syntax. Callouts and tasks are made afterwards, in the DOM. */
export const markdown = new MarkdownIt({ html: true, breaks: true, linkify: true });

const escape = markdown.utils.escapeHtml;

function inlineRule(name, pattern, render) {
  const sticky = new RegExp(pattern.source, `${pattern.flags.replace("g", "")}y`);
  markdown.inline.ruler.before("link", name, (state, silent) => {
    sticky.lastIndex = state.pos;
    const match = sticky.exec(state.src);
    if (!match || sticky.lastIndex > state.posMax) return false;
    state.pos = sticky.lastIndex;
    if (!silent) state.push("html_inline", "", 0).content = render(match, state.env);
    return true;
  });
}

function footnoteNumber(label, env) {
  env.footnotes ??= [];
  if (!env.footnotes.includes(label)) env.footnotes.push(label);
  return env.footnotes.indexOf(label) + 1;
}

inlineRule("wikilink", /(!?)\[\[([^[\]|\n]+)(?:\|([^[\]\n]*))?\]\]/, ([, isEmbed, target, alias]) => {
  const href = escape(target.trim());
  if (isEmbed) return `<span class="internal-embed" src="${href}"></span>`;
  const text = alias ?? target.replace(/^#/, "").replaceAll("#", " > ");
  return `<a class="internal-link" data-href="${href}" href="${href}">${escape(text)}</a>`;
});
inlineRule("footnote", /\[\^([^\]\s]+)\](:?)/, ([, label, colon], env) => {
  const number = footnoteNumber(label, env);
  return colon ? `<span class="footnote-number">${number}.</span>` : `<sup class="footnote-ref">[${number}]</sup>`;
});
inlineRule("tag", TAG, ([tag]) => `<a class="tag">${escape(tag)}</a>`);
inlineRule("highlight", /==([^=\n]+)==/, ([, text]) => `<mark>${markdown.renderInline(text)}</mark>`);
inlineRule("comment", /%%[^]*?%%/, () => "");
inlineRule("block_id", /(?<=^|\s)\^[\w-]+$/m, () => "");
inlineRule(
  "math",
  /\$\$[^]+?\$\$|\$(?=\S)[^$\n]*[^$\s]\$(?!\d)/,
  ([tex]) => `<span class="math">${escape(tex)}</span>`,
);

// A footnote's definition looks like a link's, and would vanish as one.
markdown.block.ruler.before("reference", "footnote_definition", (state, line) => {
  const text = state.src.slice(state.bMarks[line] + state.tShift[line], state.eMarks[line]);
  if (!/^\[\^[^\]\s]+\]:/.test(text)) return false;
  state.push("paragraph_open", "p", 1).attrSet("class", "footnote-item");
  Object.assign(state.push("inline", "", 0), { content: text, children: [] });
  state.push("paragraph_close", "p", -1);
  state.line = line + 1;
  return true;
});

markdown.core.ruler.push("source_lines", ({ tokens, env }) => {
  for (const token of tokens) {
    if (token.level === 0 && token.map) token.attrSet("data-line", String(token.map[0] + (env.firstLine ?? 0)));
  }
});
