import { DEFAULT_SETTINGS, overlay, SETTINGS_FILE, type PartialSettings, type Settings } from "../settings/settings";
import { decode } from "../vault/encoding";
import type { Content, FileInfo, Files } from "../vault/files";
import { byCodePoint, fileName, folderOf, isNote, isWithin, joinPath, pathKey, vaultPath } from "../vault/paths";
import { describeProblem, InputError, messageOf, type Problem } from "../vault/problem";
import { Resolver } from "../vault/resolver";
import { discoveryTest } from "./discovery";
import type { History } from "./history";
import { MAX_NOTE_BYTES } from "./limits";
import type { Model } from "./model";

const BATCH = 200;

export type Progress = (step: string, done: number, total: number) => void;

export interface Indexing {
  /** Whether the index is written to `.wellspring/`. A saved one is read either way. */
  readonly isSaved?: boolean;
  /** Where it is saved, fewer edited notes than this are kept in memory alone. */
  readonly batch?: number;
  /** The bytes of text that it may hold. In a larger vault it holds the start of each note. */
  readonly mostText?: number;
}

export interface WorkspaceOptions {
  readonly indexing?: Indexing;
  readonly history?: History;
  /** The host's settings. `.consolidator.yaml` overrides them. */
  readonly settings?: PartialSettings;
  readonly progress?: Progress;
  readonly now?: () => Date;
  readonly model?: Model;
}

/** A file's text, `null` where there is no file, or why it cannot be read. */
export function textOf(content: Content | undefined): string | null | { error: string } {
  if (!(content instanceof Uint8Array)) return content ?? null;
  if (content.length > MAX_NOTE_BYTES) return { error: "is over the limit of 10 MB." };
  try {
    return decode(content);
  } catch (error) {
    return { error: messageOf(error) };
  }
}

/** Reads files in batches, so that few are in memory at once. */
export async function eachRead(
  files: Files,
  paths: readonly string[],
  visit: (text: ReturnType<typeof textOf>, path: string) => void,
): Promise<void> {
  for (let done = 0; done < paths.length; done += BATCH) {
    const batch = paths.slice(done, done + BATCH);
    const contents = await files.read(batch);
    batch.forEach((path, index) => visit(textOf(contents[index]), path));
  }
}

export async function readSettingsFile(files: Files): Promise<PartialSettings> {
  const text = textOf((await files.read([SETTINGS_FILE]))[0]);
  if (text === null) return {};
  if (typeof text !== "string") throw new InputError(`${SETTINGS_FILE}: ${text.error}`);
  return (await import("../settings/schema")).parseSettings(text);
}

/** The vault as one request sees it: its files, its settings, and what went wrong along the way. */
export class Workspace {
  readonly progress: Progress;
  readonly now: () => Date;
  readonly model?: Model;
  readonly indexing: Indexing;
  readonly history?: History;
  /** The paths given to `edited` since the vault was last listed. */
  edits: string[] = [];
  private reported = new Map<string, Problem>();
  private readonly memory = new Map<string, Promise<unknown>>();
  private linkResolver?: Resolver;
  private listed?: readonly string[];
  private discovered?: readonly string[];
  private discovery?: (path: string) => boolean;

  private constructor(
    readonly files: Files,
    private readonly listing: Map<string, FileInfo>,
    readonly settings: Settings,
    options: WorkspaceOptions,
  ) {
    this.progress = options.progress ?? (() => undefined);
    this.model = options.model;
    this.history = options.history;
    this.indexing = options.indexing ?? {};
    this.now = options.now ?? (() => new Date());
  }

  /** `earlier` is used again, with all that it remembers, if the caller knows that no file has changed since. */
  static async open(files: Files, options: WorkspaceOptions = {}, earlier?: Workspace): Promise<Workspace> {
    const settings = overlay(overlay(DEFAULT_SETTINGS, options.settings ?? {}), await readSettingsFile(files));
    if (earlier && JSON.stringify(earlier.settings) === JSON.stringify(settings) && earlier.model === options.model) {
      // A file's problem lasts as long as the file, but the model may answer this time.
      for (const [key, { file }] of earlier.reported) if (!earlier.infos.has(file)) earlier.reported.delete(key);
      return earlier;
    }
    const listed = (await files.list()).sort((a, b) => byCodePoint(a.path, b.path));
    return new Workspace(files, new Map(listed.map((info) => [info.path, info])), settings, options);
  }

  /** The vault after edits to files that it has, to use in this one's place. What follows from their paths alone is not worked out again. */
  edited(changed: readonly FileInfo[]): Workspace {
    for (const info of changed) this.listing.set(info.path, info);
    const next = new Workspace(this.files, this.listing, this.settings, this);
    next.edits = this.edits;
    for (const { path } of changed) next.edits.push(path);
    [next.linkResolver, next.listed, next.discovered] = [this.linkResolver, this.listed, this.discovered];
    return next;
  }

  /** The vault with only these notes to discover. Its index is not saved, since it lacks the others. */
  limitedTo(paths: readonly string[]): Workspace {
    const { progress, now, model, history } = this;
    const limited = new Workspace(this.files, this.listing, this.settings, { progress, now, model, history });
    const wanted = new Set(paths.map((path) => this.locate(path)));
    limited.discovery = (path) => wanted.has(path);
    limited.reported = this.reported;
    return limited;
  }

  /** Every visible file, in the order of its path. */
  get infos(): ReadonlyMap<string, FileInfo> {
    return this.listing;
  }

  get resolver(): Resolver {
    return (this.linkResolver ??= new Resolver(this.infos.keys()));
  }

  /** Works something out once for this state of the vault. */
  remember<T>(key: string, compute: () => Promise<T>): Promise<T> {
    if (!this.memory.has(key)) {
      const computing = compute();
      this.memory.set(key, computing);
      computing.catch(() => this.memory.delete(key));
    }
    return this.memory.get(key) as Promise<T>;
  }

  get problems(): Problem[] {
    return [...this.reported.values()];
  }

  report(problem: Problem): void {
    this.reported.set(describeProblem(problem), problem);
  }

  /** The file or folder that a user named, as the vault spells it. Throws if there is none. */
  locate(given: string): string {
    const path = vaultPath(given);
    if (!path || this.infos.has(path)) return path;
    const paths = [...this.infos.keys()];
    if (paths.some((other) => isWithin(other, path))) return path;
    const depth = path.split("/").length;
    const found =
      this.resolver.exact(path) ??
      this.resolver.exact(`${path}.md`) ??
      paths
        .find((other) => isWithin(pathKey(other), pathKey(path)))
        ?.split("/", depth)
        .join("/");
    if (found) return found;
    if (/[<>:"|?*]/.test(path)) {
      const suggestion = 'Leave out < > : " | ? and *.';
      throw new InputError(
        `The path ${JSON.stringify(given)} holds a forbidden character.`,
        "INVALID_PATH",
        suggestion,
      );
    }
    throw new InputError(`There is nothing at ${path}.`, "NO_FILES", "Paths start at the vault's root.");
  }

  /** A folder as the vault spells it, if it has one that differs only in case. Most disks would take the two for one. */
  spelled(folder: string): string {
    const [key, depth] = [pathKey(`${folder}/`), folder.split("/").length];
    const paths = [...this.infos.keys()];
    if (!folder || paths.some((path) => path.startsWith(`${folder}/`))) return folder;
    const found = paths
      .find((path) => pathKey(path.slice(0, key.length)) === key)
      ?.split("/", depth)
      .join("/");
    return found ?? (depth > 1 ? joinPath(this.spelled(folderOf(folder)), fileName(folder)) : folder);
  }

  /** Every note at a file or folder, excluded ones too. */
  allNotes(scope = ""): string[] {
    const place = this.locate(scope);
    this.listed ??= [...this.infos.keys()].filter(isNote);
    return place ? this.listed.filter((path) => isWithin(path, place)) : [...this.listed];
  }

  /** Whether a file is a note that Wellspring looks at without being asked to. */
  isDiscovered(path: string): boolean {
    return (this.discovery ??= discoveryTest(this.settings))(path);
  }

  /** The notes to discover at a file or folder. What the user names is read even if it is excluded. */
  notes(scope = ""): string[] {
    const place = this.locate(scope);
    this.discovered ??= this.allNotes().filter((path) => this.isDiscovered(path));
    const found = place ? this.discovered.filter((path) => isWithin(path, place)) : [...this.discovered];
    return found.length > 0 || !place ? found : this.allNotes(place);
  }

  /** The notes at a file or folder that discovery leaves out. */
  excluded(scope = ""): string[] {
    const found = new Set(this.notes(scope));
    return this.allNotes(scope).filter((path) => !found.has(path));
  }

  /** Visits each readable text in order, holding few in memory. An unreadable one is reported and passed over. */
  async eachText(paths: readonly string[], step: string, visit: (text: string, path: string) => void): Promise<void> {
    const readable = paths.filter((path) => {
      const isTooLarge = (this.infos.get(path)?.size ?? 0) > MAX_NOTE_BYTES;
      if (isTooLarge) this.report({ file: path, message: "is over the limit of 10 MB." });
      return !isTooLarge;
    });
    let done = 0;
    await eachRead(this.files, readable, (text, path) => {
      if (step && done++ % BATCH === 0) this.progress(step, done - 1, readable.length);
      if (typeof text === "string") visit(text, path);
      else this.report({ file: path, message: text?.error ?? "does not exist." });
    });
  }

  async texts(paths: readonly string[], step = ""): Promise<Map<string, string>> {
    const texts = new Map<string, string>();
    await this.eachText(paths, step, (text, path) => texts.set(path, text));
    return texts;
  }

  /** `null` where there is no file. Throws if there is one that cannot be read. */
  async textIfAny(path: string): Promise<string | null> {
    const text = textOf((await this.files.read([path]))[0]);
    if (text !== null && typeof text !== "string") throw new InputError(`${path}: ${text.error}`);
    return text;
  }

  async text(path: string): Promise<string> {
    const text = await this.textIfAny(path);
    if (text === null)
      throw new InputError(`There is no file at ${path}.`, "NO_FILES", "Paths start at the vault's root.");
    return text;
  }
}
