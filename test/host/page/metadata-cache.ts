import { debounce, Events, getLinkpath } from "obsidian-test-mocks/obsidian";
import { parentOf } from "./adapter";
import { metadataOf } from "./note-metadata";
import { TFile } from "./vault";

function resolvedFrom(folder, path) {
  const parts = folder ? folder.split("/") : [];
  for (const part of path.split("/")) {
    if (part === "..") parts.pop();
    else if (part && part !== ".") parts.push(part);
  }
  return parts.join("/");
}

/** Parses a note when first asked, so that a vault of any size starts at once. */
export class MetadataCache extends Events {
  parsed = new WeakMap();
  pending = new Set();
  byName;
  graph;

  constructor(vault) {
    super();
    this.vault = vault;
  }

  /** Events come a moment after the vault's, and a rename brings no "changed". */
  watch() {
    const announce = debounce(() => this.announce(), 10, false);
    for (const event of ["create", "modify", "rename", "delete"]) {
      this.vault.on(event, (file) => {
        this.graph = undefined;
        if (event !== "modify") this.byName = undefined;
        if (file.extension !== "md") return;
        if (event === "delete") this.trigger("deleted", file, this.parsed.get(file) ?? null);
        else if (event !== "rename") this.pending.add(file);
        announce();
      });
    }
    this.byName = this.graph = undefined;
    announce();
  }

  announce() {
    const files = [...this.pending].filter((file) => file.parent);
    this.pending.clear();
    for (const file of files) {
      this.parsed.delete(file);
      this.graph = undefined;
      this.trigger("changed", file, this.vault.textOf(file), this.getFileCache(file));
      this.trigger("resolve", file);
    }
    this.trigger("resolved");
  }

  getFileCache(file) {
    if (!(file instanceof TFile) || file.extension !== "md" || !file.parent) return null;
    if (!this.parsed.has(file)) this.parsed.set(file, metadataOf(this.vault.textOf(file)));
    return this.parsed.get(file);
  }

  getCache(path) {
    return this.getFileCache(this.vault.getFileByPath(path));
  }

  named(name) {
    this.byName ??= Map.groupBy(this.vault.getFiles(), (file) => file.name.toLowerCase());
    return this.byName.get(name.toLowerCase()) ?? [];
  }

  getFirstLinkpathDest(linkpath, sourcePath) {
    if (!linkpath) return this.vault.getFileByPath(sourcePath);
    const folder = parentOf(sourcePath).toLowerCase();
    for (const path of [linkpath.toLowerCase(), `${linkpath.toLowerCase()}.md`]) {
      const candidates = this.named(path.split("/").at(-1));
      const at = (place) => candidates.find((file) => file.path.toLowerCase() === place);
      const endings = candidates.filter((file) => file.path.toLowerCase().endsWith(`/${path}`));
      const found =
        (path.startsWith(".") ? undefined : at(resolvedFrom("", path))) ??
        at(resolvedFrom(folder, path)) ??
        endings.sort((a, b) => a.path.length - b.path.length)[0];
      if (found) return found;
    }
    return null;
  }

  fileToLinktext(file, _sourcePath, omitExtension = true) {
    const text = this.named(file.name).length > 1 ? file.path : file.name;
    return omitExtension && file.extension === "md" ? text.slice(0, -3) : text;
  }

  get resolvedLinks() {
    return (this.graph ??= this.linkGraph()).resolved;
  }

  get unresolvedLinks() {
    return (this.graph ??= this.linkGraph()).unresolved;
  }

  linkGraph() {
    const graph = { resolved: {}, unresolved: {} };
    for (const file of this.vault.getMarkdownFiles()) {
      const { links = [], embeds = [], frontmatterLinks = [] } = this.getFileCache(file);
      const [found, missing] = [(graph.resolved[file.path] = {}), (graph.unresolved[file.path] = {})];
      for (const path of [...links, ...embeds, ...frontmatterLinks].map(({ link }) => getLinkpath(link))) {
        const target = this.getFirstLinkpathDest(path, file.path);
        if (target) found[target.path] = (found[target.path] ?? 0) + 1;
        else missing[path] = (missing[path] ?? 0) + 1;
      }
    }
    return graph;
  }
}
