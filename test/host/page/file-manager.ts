import { getFrontMatterInfo, parseLinktext, parseYaml, stringifyYaml } from "obsidian-test-mocks/obsidian";
import { linksIn } from "./note-metadata";
import { TFile, treeOf } from "./vault";

export class FileManager {
  constructor(app) {
    this.app = app;
  }

  trashFile = (file) => this.app.vault.delete(file);
  getNewFileParent = () => this.app.vault.getRoot();

  generateMarkdownLink(file, sourcePath, subpath = "", alias = "") {
    return `[[${this.app.metadataCache.fileToLinktext(file, sourcePath)}${subpath}${alias && `|${alias}`}]]`;
  }

  /** Reprints the YAML, so comments and quoting are lost, as in Obsidian. */
  async processFrontMatter(file, change) {
    await this.app.vault.process(file, (text) => {
      const { frontmatter, contentStart } = getFrontMatterInfo(text);
      const properties = parseYaml(frontmatter) ?? {};
      change(properties);
      const block = Object.keys(properties).length > 0 ? `---\n${stringifyYaml(properties)}---\n` : "";
      return block + text.slice(contentStart);
    });
  }

  /** Renames, then mends each link that no longer leads where it did. */
  async renameFile(file, path) {
    const { vault } = this.app;
    const referrers = this.linksTo(treeOf(file).filter((moved) => moved instanceof TFile));
    await vault.rename(file, path);
    for (const { note, links } of referrers) {
      await vault.process(note, (text) => links.reduceRight((mended, link) => this.mend(mended, link, note), text));
    }
  }

  linksTo(targets) {
    const { vault, metadataCache } = this.app;
    const names = targets.flatMap(({ basename }) => [basename, encodeURI(basename)]).map((name) => name.toLowerCase());
    return vault.getMarkdownFiles().flatMap((note) => {
      const text = vault.adapter.text(note.path);
      const lowered = text.toLowerCase();
      if (!names.some((name) => lowered.includes(name))) return [];
      const links = linksIn(text)
        .map((link) => ({ ...link, ...parseLinktext(link.link) }))
        .map((link) => ({ ...link, target: metadataCache.getFirstLinkpathDest(link.path, note.path) }))
        .filter((link) => targets.includes(link.target));
      return links.length > 0 ? [{ note, links }] : [];
    });
  }

  mend(text, { path, target, original, start, isWikilink }, note) {
    const { metadataCache } = this.app;
    if (!text.startsWith(original, start) || metadataCache.getFirstLinkpathDest(path, note.path) === target)
      return text;
    const name = metadataCache.fileToLinktext(target, note.path, isWikilink);
    const link = isWikilink
      ? original.replace(path, () => name)
      : original.replace(/\]\([^#)]*/, () => `](${name.replaceAll(" ", "%20")}`);
    return text.slice(0, start) + link + text.slice(start + original.length);
  }
}
