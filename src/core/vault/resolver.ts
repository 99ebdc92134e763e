import { byCodePoint, fileName, folderOf, followPath, pathKey, withoutExtension } from "./paths";

/** Obsidian reads no-break spaces in a path as plain ones. */
export const linkKey = (path: string): string =>
  pathKey(path)
    .replace(/[\u00a0\u202f]/g, " ")
    .trimStart();

/** Links and carriers are read without the spaces around them, so one that opens a name cannot count. */
const nameKey = (path: string): string => linkKey(fileName(path));

/** Finds the file that a link names, by Obsidian's rules. */
export class Resolver {
  private readonly byName = new Map<string, string[]>();

  constructor(paths: Iterable<string> = []) {
    for (const path of paths) this.add(path);
  }

  add(path: string): void {
    const name = nameKey(path);
    const named = this.byName.get(name);
    if (!named) this.byName.set(name, [path]);
    else if (!named.includes(path)) named.push(path);
  }

  remove(path: string): void {
    const name = nameKey(path);
    const rest = this.named(name).filter((other) => other !== path);
    if (rest.length > 0) this.byName.set(name, rest);
    else this.byName.delete(name);
  }

  /** The file at a path from the root, forgiving letter case and decomposed accents. */
  exact(path: string): string | undefined {
    const named = this.named(nameKey(path));
    if (named.includes(path)) return path;
    return named.filter((other) => linkKey(other) === linkKey(path)).sort(byCodePoint)[0];
  }

  /** `target` is a link's path, without its `#` part. An empty one means the linking note. */
  resolve(target: string, from: string): string | undefined {
    if (!target) return from;
    return (fileName(target).includes(".") ? this.find(target, from) : undefined) ?? this.find(`${target}.md`, from);
  }

  /** The shortest link text that means this file from any note. */
  linkText(path: string): string {
    return this.withoutPlainExtension(this.namesakes(path).length > 1 ? path : fileName(path));
  }

  /** A link text that no later file of the same name can take over. */
  lastingText(path: string): string {
    const isContested = !path.includes("/") && this.namesakes(path).length > 1;
    return this.withoutPlainExtension(isContested ? `/${path}` : path);
  }

  /** The files that a link could mean, if it gives only a name that several have. */
  rivalsFor(target: string): readonly string[] {
    const exact = fileName(target).includes(".") ? this.namesakes(target) : [];
    const named = target.includes("/") ? [] : exact.length > 0 ? exact : this.namesakes(`${target}.md`);
    return named.length > 1 ? named : [];
  }

  private withoutPlainExtension(whole: string): string {
    const bare = withoutExtension(whole);
    // Without its own extension, `Report.pdf.md` may mean the PDF, and `C# 1.2.md` a heading in a note named C.
    const isUnclear = /\.\w+$/.test(bare) && (/\.md$|^\s|[#|^`%[\]<]/i.test(bare) || this.namesakes(bare).length > 0);
    return isUnclear ? whole : bare;
  }

  paths(): string[] {
    return [...this.byName.values()].flat();
  }

  /** The files with the same name as this path, in any folder. */
  namesakes(path: string): readonly string[] {
    return this.named(nameKey(path));
  }

  private named(name: string): readonly string[] {
    return this.byName.get(name) ?? [];
  }

  private find(target: string, from: string): string | undefined {
    const named = this.named(nameKey(target));
    if (named.length <= 1 && !target.includes("/")) return named[0];
    const folder = folderOf(from);
    const nearby = followPath(folder, target);
    const beside = nearby === undefined ? undefined : this.exact(nearby);
    if (/^\.\.?\//.test(target)) return beside;
    if (target.startsWith("/")) return this.exact(target.slice(1));
    const direct = this.exact(target) ?? beside;
    if (direct) return direct;
    const ending = `/${linkKey(target)}`;
    // As in Obsidian, `Notes 2024` counts as near to `Notes`.
    const distance = (path: string) => (linkKey(path).startsWith(linkKey(folder)) ? 0 : 1);
    return named
      .filter((path) => linkKey(path).endsWith(ending))
      .sort((a, b) => distance(a) - distance(b) || a.length - b.length || byCodePoint(a, b))[0];
  }
}
