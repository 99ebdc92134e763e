import { isStopWord } from "../language/terms";
import { wordsOf } from "../language/tokens";
import type { Span } from "../markdown/inline";
import { pattern, WIKI } from "../markdown/wikilinks";
import { addTo } from "../lists/grouping";
import { maxBy } from "../lists/totals";
import { fileName, folderOf, isNote, isWithin, noteName, withoutExtension } from "../vault/paths";
import type { Workspace } from "../workspace/workspace";

/** Words of a request that are the name of a note or a folder. */
export interface Naming extends Span {
  readonly note?: string;
  readonly folder?: string;
  /** Written as a link, a file's name, a path or in quotes, so that it cannot be an ordinary word. */
  readonly isMarked: boolean;
}

const MAX_NAME_WORDS = 12;
const MARKED = pattern("g")`${WIKI.named}|["“\x60]([^"”\x60]+)["”\x60]`;

const keyOf = (name: string): string => wordsOf(name).join(" ");

/** The vault's notes and folders, by their names as people type them. */
export class Names {
  private readonly notes = new Map<string, string[]>();
  private readonly folders = new Map<string, string>();

  constructor(
    private readonly workspace: Workspace,
    private readonly active = "",
  ) {
    const folders = new Set<string>();
    for (const path of workspace.allNotes()) {
      addTo(this.notes, keyOf(noteName(path)), path);
      if (path.includes("/")) addTo(this.notes, keyOf(withoutExtension(path)), path);
      for (let folder = folderOf(path); folder && !folders.has(folder); folder = folderOf(folder)) folders.add(folder);
    }
    for (const folder of [...folders].sort((a, b) => b.length - a.length))
      for (const name of [fileName(folder), folder]) this.folders.set(keyOf(name), folder);
  }

  folder(name: string): string | undefined {
    return this.folders.get(keyOf(name));
  }

  /** Of namesakes, the one that a link would mean. */
  note(name: string): string | undefined {
    const linked = name.trim() && this.workspace.resolver.resolve(name.trim(), this.active);
    if (linked && isNote(linked)) return linked;
    const isNear = (path: string) => Number(isWithin(path, folderOf(this.active)));
    return maxBy(this.notes.get(keyOf(withoutExtension(name))) ?? [], isNear);
  }

  /** Every name in a request, in order. Of two that overlap, the longer counts. A marked one may name nothing. */
  in(request: string): Naming[] {
    const found: Naming[] = [...request.matchAll(MARKED)].map(({ 0: whole, 1: link, 2: quoted, index }) => ({
      start: index,
      end: index + whole.length,
      note: this.note(link ?? quoted!),
      folder: quoted && this.folder(quoted),
      isMarked: true,
    }));
    const isFree = (start: number, end: number) => found.every((one) => end <= one.start || start >= one.end);
    const words = [...request.matchAll(/[^\s,;:?!]+/g)].map(({ 0: word, index }) => ({
      start: index,
      end: index + word.replace(/(?:'s)?\.*$/, "").length,
    }));
    for (let length = Math.min(MAX_NAME_WORDS, words.length); length > 0; length--) {
      for (let at = 0; at + length <= words.length; at++) {
        const [start, end] = [words[at]!.start, words[at + length - 1]!.end];
        const name = request.slice(start, end);
        const isFile = /\.md$/i.test(name);
        const isEdged = /^\S*[\p{L}\p{N}]/u.test(name) && /[\p{L}\p{N}]\S*$/u.test(name);
        if (!isEdged || !isFree(start, end) || name.startsWith("#") || (!isFile && wordsOf(name).every(isStopWord)))
          continue;
        const [note, folder] = [
          name.endsWith("/") ? undefined : this.note(name),
          isFile ? undefined : this.folder(name),
        ];
        if (note ?? folder ?? (isFile && length === 1))
          found.push({ start, end, note, folder, isMarked: isFile || name.includes("/") });
      }
    }
    return found.sort((a, b) => a.start - b.start);
  }
}
