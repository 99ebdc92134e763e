import { parseLinktext } from "obsidian-test-mocks/obsidian";
import { setIcon } from "./icons";
import { markdown } from "./markdown-syntax";
import { decoded, splitProperties } from "./note-metadata";

const CALLOUT_ICONS = {
  abstract: "file-text",
  info: "info",
  question: "circle-help",
  quote: "quote",
  success: "check",
  tip: "sparkles",
  todo: "circle-check",
  warning: "alert-triangle",
};
const MAX_EMBED_DEPTH = 3;

let mermaid;
let diagramCount = 0;

export function loadMermaid() {
  return (mermaid ??= new Promise((resolve, reject) => {
    const script = document.head.createEl("script", { attr: { src: "/mermaid.js" } });
    script.onerror = reject;
    script.onload = () => {
      window.mermaid.initialize({ startOnLoad: false, suppressErrorRendering: true });
      resolve(window.mermaid);
    };
  }));
}

/** A note runs no script and fetches nothing. */
function inertFragment(html) {
  const template = document.createElement("template");
  template.innerHTML = html;
  const { content } = template;
  content
    .querySelectorAll("script, style, link, meta, base, iframe, object, embed, video, audio")
    .forEach((el) => el.remove());
  for (const el of content.querySelectorAll("*")) {
    for (const { name, value } of [...el.attributes]) {
      if (/^on|^srcset$/.test(name) || /^\s*javascript:/i.test(value)) el.removeAttribute(name);
    }
  }
  for (const image of content.querySelectorAll("img")) {
    image.replaceWith(createSpan({ cls: "internal-embed", attr: { src: decoded(image.getAttribute("src") ?? "") } }));
  }
  return content;
}

function makeCallout(quote) {
  const first = quote.firstElementChild;
  const match = first?.matches("p") && /^\[!([\w-]+)[^\]]*\]([+-]?) *(.*?)(?:<br>\n?([^]*))?$/.exec(first.innerHTML);
  if (!match) return;
  const [, name, fold, title, rest] = match;
  const type = name.toLowerCase();
  const callout = createDiv({ cls: "callout", attr: { "data-callout": type, "data-callout-fold": fold } });
  const titleEl = callout.createDiv("callout-title");
  setIcon(titleEl.createDiv("callout-icon"), CALLOUT_ICONS[type] ?? "pencil");
  titleEl.createDiv("callout-title-inner").innerHTML = title || type[0].toUpperCase() + type.slice(1);
  if (rest) first.innerHTML = rest;
  else first.remove();
  callout.createDiv("callout-content").append(...quote.childNodes);
  if (fold) {
    callout.addClass("is-collapsible");
    callout.toggleClass("is-collapsed", fold === "-");
    setIcon(titleEl.createDiv("callout-fold"), "chevron-down");
    titleEl.onclick = (event) => void (event.target.closest("a") || callout.classList.toggle("is-collapsed"));
  }
  quote.replaceWith(callout);
}

function makeTask(item) {
  const text = (item.querySelector(":scope > p") ?? item).firstChild;
  const state = text instanceof Text && /^\[(.)\] /.exec(text.data)?.[1];
  if (!state) return;
  text.data = text.data.slice(4);
  const checkbox = createEl("input", { cls: "task-list-item-checkbox", type: "checkbox" });
  checkbox.checked = state !== " ";
  text.before(checkbox);
  item.addClass("task-list-item");
  item.toggleClass("is-checked", checkbox.checked);
}

function markLink(app, link, sourcePath) {
  const href = link.dataset.href ?? decoded(link.getAttribute("href"));
  if (!link.dataset.href && /^\w+:/.test(href)) {
    link.addClass("external-link");
    link.target = "_blank";
    return;
  }
  link.dataset.href = href;
  link.addClass("internal-link");
  link.toggleClass("is-unresolved", !app.metadataCache.getFirstLinkpathDest(parseLinktext(href).path, sourcePath));
}

/** The offsets and first line of what `#Heading` or `#^block` names. */
export function findSubpath(cache, subpath) {
  const name = subpath.split("#").at(-1).toLowerCase();
  const block = name.startsWith("^") && cache?.blocks?.[name.slice(1)];
  if (block) return { ...block.position.start, end: block.position.end.offset };
  const index = cache?.headings?.findIndex(({ heading }) => heading.toLowerCase() === name) ?? -1;
  if (index < 0) return undefined;
  const { level, position } = cache.headings[index];
  const next = cache.headings.slice(index + 1).find((heading) => heading.level <= level);
  return { ...position.start, end: next?.position.start.offset };
}

async function fillEmbed(app, el, sourcePath, depth) {
  const { path, subpath } = parseLinktext(el.getAttribute("src"));
  const file = app.metadataCache.getFirstLinkpathDest(path, sourcePath);
  if (/^(png|jpe?g|gif|webp)$/.test(file?.extension)) {
    return void el.createEl("img", { attr: { src: app.vault.getResourcePath(file) } });
  }
  const part = subpath ? findSubpath(app.metadataCache.getFileCache(file), subpath) : { offset: 0 };
  if (file?.extension !== "md" || !part || depth >= MAX_EMBED_DEPTH) {
    el.addClass("file-embed");
    return el.setText(el.getAttribute("src"));
  }
  el.addClass("markdown-embed");
  await renderInto(app, app.vault.textOf(file).slice(part.offset, part.end), el, file.path, depth + 1);
}

/** Since 1.13, a diagram stays source text until the user allows Mermaid in the vault. */
function guardDiagram(app, code) {
  const guard = createDiv("mermaid-wrapper is-guarded");
  code.parentElement.before(guard);
  guard.createEl("button", { text: "Allow" }).onclick = () => {
    app.saveLocalStorage("mermaid-vault-trust", true);
    app.workspace.trigger("post-processor-change");
  };
  guard.append(code.parentElement);
}

async function drawDiagram(app, code) {
  if (app.loadLocalStorage("mermaid-vault-trust") !== true) return guardDiagram(app, code);
  const el = createDiv("mermaid");
  code.parentElement.replaceWith(el);
  try {
    el.innerHTML = (await (await loadMermaid()).render(`diagram-${diagramCount++}`, code.textContent)).svg;
  } catch (error) {
    el.addClass("mod-error");
    el.createEl("pre", { text: `Error parsing Mermaid diagram!\n\n${error.message}` });
  }
}

async function renderInto(app, text, el, sourcePath, depth = 0) {
  const { contentStart } = splitProperties(text);
  const firstLine = text.slice(0, contentStart).split("\n").length - 1;
  const content = inertFragment(markdown.render(text.slice(contentStart), { firstLine }));
  const all = (selector) => [...content.querySelectorAll(selector)];
  all("blockquote").forEach(makeCallout);
  all("li").forEach(makeTask);
  all("a[href]").forEach((link) => markLink(app, link, sourcePath));
  const [embeds, diagrams] = [all(".internal-embed"), all("pre > code.language-mermaid")];
  el.append(content);
  await Promise.all([
    ...embeds.map((embed) => fillEmbed(app, embed, sourcePath, depth)),
    ...diagrams.map((code) => drawDiagram(app, code)),
  ]);
}

export const MarkdownRenderer = {
  /** As in Obsidian, the links are not live: that is left to the view. */
  async render(app, text, el, sourcePath, component) {
    await renderInto(app, text, el, sourcePath);
    const frontmatter = splitProperties(text).properties;
    const context = {
      sourcePath,
      frontmatter,
      addChild: (child) => component.addChild(child),
      getSectionInfo: () => null,
    };
    for (const process of app.postProcessors) await process(el, context);
  },
};

export function renderProperties(app, text, parent, sourcePath) {
  const { properties } = splitProperties(text);
  if (!properties) return;
  const container = parent.createDiv("metadata-container");
  container.createDiv({ cls: "metadata-properties-heading", text: "Properties" });
  for (const [key, value] of Object.entries(properties)) {
    const row = container.createDiv({ cls: "metadata-property", attr: { "data-property-key": key } });
    row.createDiv({ cls: "metadata-property-key", text: key });
    const cell = row.createDiv("metadata-property-value");
    for (const item of [value ?? []].flat()) {
      const shown = typeof item === "object" ? JSON.stringify(item) : String(item);
      const [, href, alias] = /^\[\[([^|]+)(?:\|(.*))?\]\]$/.exec(shown) ?? [];
      if (href)
        markLink(app, cell.createEl("a", { text: alias ?? href, href, attr: { "data-href": href } }), sourcePath);
      else cell.createSpan({ text: shown, cls: key === "tags" ? "tag" : "" });
    }
  }
}
