import { Note } from "../markdown/note";
import { unique } from "../lists/grouping";
import type { Files } from "../vault/files";
import { MANIFEST } from "../vault/own-files";
import { byCodePoint, fileName, isHidden, isNote, withoutExtension } from "../vault/paths";
import type { Problem } from "../vault/problem";
import { linkKey, Resolver } from "../vault/resolver";
import { eachRead } from "../workspace/workspace";
import type { Declaration } from "./carriers/declaration";
import { readManifest, type Manifest } from "./carriers/manifest";
import { checksumOf } from "./checksum";
import { declaredIn, type Declared } from "./declared";
import { faultOf, pairChecksums, relationshipOf, type Found, type Relationship } from "./freshness";
import { componentsOf, reachable, spreadRisk, type Lineage, type Risk } from "./lineage";
import { scopeIn } from "./scope";
import { ScopeWatch } from "./scope-watch";
import { worstOf, type NoteStatus } from "./states";

/** New statuses by path. `null` is a note that is no longer tracked. */
export type StatusChanges = Map<string, NoteStatus | null>;

/** Equal for a file and for any link that could mean it. */
const nameKey = (path: string): string => linkKey(withoutExtension(fileName(path))).trim();

class Relation extends Map<string, Set<string>> {
  link(key: string, value: string): void {
    this.set(key, (this.get(key) ?? new Set<string>()).add(value));
  }

  unlink(key: string, value: string): void {
    if (this.get(key)?.delete(value) && this.get(key)?.size === 0) this.delete(key);
  }
}

/** The state of every tracked note, kept current by checking only what a file event can affect. It never writes. */
export class Tracker implements Lineage {
  readonly resolver: Resolver;
  readonly scopes: ScopeWatch;
  readonly statuses = new Map<string, NoteStatus>();
  /** What each source comment lists. */
  readonly listing = new Map<string, readonly string[]>();
  private readonly declared = new Map<string, Declared>();
  readonly unreadable = new Map<string, Problem>();
  manifest: Manifest = { declarations: new Map(), problems: [] };
  /** The manifest's derived paths as written, by name. */
  private manifestNames = new Relation();
  private readonly relationships = new Map<string, { names: string[]; all: Relationship[] }>();
  /** Derived notes by the name of a source, whether or not it exists. */
  private readonly watchers = new Relation();
  private readonly dependants = new Relation();
  private readonly found = new Map<string, Map<string, Found>>();
  private readonly answered = new Map<string, string>();
  private readonly risks = new Map<string, Risk>();

  constructor(
    private readonly files: Files,
    paths: Iterable<string>,
    isDiscovered: (path: string) => boolean = isNote,
  ) {
    this.resolver = new Resolver(paths);
    this.scopes = new ScopeWatch(this.resolver, isDiscovered);
  }

  sourcesOf(note: string): string[] {
    return unique(
      (this.relationships.get(note)?.all ?? [])
        .filter(({ state }) => state !== "source-missing")
        .map(({ source }) => source),
    );
  }

  dependantsOf(note: string): Iterable<string> {
    return this.dependants.get(note) ?? [];
  }

  /** Takes in files that were created, modified or deleted. A rename is its two paths. */
  async update(paths: Iterable<string>): Promise<StatusChanges> {
    const affected = new Set<string>();
    await eachRead(this.files, unique(paths), (text, path) => {
      if (path === MANIFEST) return this.takeManifest(text, affected);
      if (text === null) this.resolver.remove(path);
      else if (!isHidden(path)) this.resolver.add(path);
      const declared = typeof text === "string" && isNote(path) ? declaredIn(path, text) : undefined;
      if (declared) this.declared.set(path, declared);
      else this.declared.delete(path);
      if (declared?.listed.length) this.listing.set(path, declared.listed);
      else this.listing.delete(path);
      if (text !== null && typeof text !== "string" && isNote(path))
        this.unreadable.set(path, { file: path, message: text.error });
      else this.unreadable.delete(path);
      this.found.delete(path);
      const prose = typeof text === "string" && isNote(path) ? text : undefined;
      for (const map of this.scopes.take(path, prose, declared && prose ? scopeIn(prose) : undefined))
        affected.add(map);
      if (declared || this.relationships.has(path)) affected.add(path);
      for (const watcher of this.watchers.get(nameKey(path)) ?? []) affected.add(watcher);
      if (this.manifestNames.has(nameKey(path)))
        for (const namesake of this.resolver.namesakes(path)) affected.add(namesake);
    });
    return this.check(affected);
  }

  /** Looks for notes that have joined the scopes of newly seen maps. This may read many notes, so it is a step of its own. */
  async readScopes(): Promise<StatusChanges> {
    const named = (map: string) =>
      this.relationships
        .get(map)
        ?.all.filter(({ isNew }) => !isNew)
        .map(({ source }) => source) ?? [];
    return this.check(new Set(await this.scopes.catchUp(this.files, named)));
  }

  private takeManifest(text: string | null | { error: string }, affected: Set<string>): void {
    const before = this.manifest.declarations;
    this.manifest =
      text === null || typeof text === "string"
        ? readManifest(text ?? "")
        : { declarations: new Map(), problems: [{ file: MANIFEST, message: text.error }] };
    const after = this.manifest.declarations;
    this.manifestNames = new Relation();
    for (const written of after.keys()) this.manifestNames.link(nameKey(written), written);
    for (const written of new Set([...before.keys(), ...after.keys()])) {
      if (JSON.stringify(before.get(written)) !== JSON.stringify(after.get(written)))
        affected.add(this.resolver.exact(written) ?? written);
    }
  }

  private declarationsOf(note: string): Declaration[] {
    const listed = [...(this.manifestNames.get(nameKey(note)) ?? [])].filter(
      (written) => this.resolver.exact(written) === note,
    );
    const written = [
      ...(this.declared.get(note)?.declarations ?? []),
      ...listed.flatMap((path) => this.manifest.declarations.get(path) ?? []),
    ];
    const members = this.scopes.membersOf(note);
    const named = new Set(members.length > 0 ? written.map((declaration) => this.pathOf(declaration, note)) : []);
    const joined = members.filter((path) => !named.has(path));
    return [
      ...written,
      ...joined.map((target): Declaration => ({
        carrier: "properties",
        target,
        anchor: "",
        index: -1,
        line: 1,
        isNew: true,
      })),
    ];
  }

  /** The file that a declaration means. A hidden file is not listed, so it is looked for by its path. */
  private pathOf({ carrier, target }: Declaration, note: string): string | undefined {
    const path =
      carrier === "properties"
        ? (this.answered.get(`${note}\n${target}`) ?? this.resolver.resolve(target, note))
        : this.resolver.exact(target);
    return path ?? (isHidden(target) && !target.includes("..") ? target : undefined);
  }

  private rivalsOf({ carrier, target, isNew }: Declaration): readonly string[] {
    return carrier === "properties" && !isNew ? this.resolver.rivalsFor(target) : [];
  }

  /** Where several files have a link's name, the host knows best which it means. */
  private async askHost(declarations: ReadonlyMap<string, readonly Declaration[]>): Promise<void> {
    const links = [...declarations].flatMap(([from, all]) =>
      all.flatMap((one) => {
        this.answered.delete(`${from}\n${one.target}`);
        return one.carrier === "properties" && this.resolver.rivalsFor(fileName(one.target)).length > 0
          ? { target: one.target, from }
          : [];
      }),
    );
    const paths = (links.length > 0 && (await this.files.resolveLinks?.(links))) || [];
    paths.forEach((path, at) => path && this.answered.set(`${links[at]!.from}\n${links[at]!.target}`, path));
  }

  private async check(notes: ReadonlySet<string>): Promise<StatusChanges> {
    const declarations = new Map([...notes].map((note) => [note, this.declarationsOf(note)]));
    await this.askHost(declarations);
    const unknown = new Relation();
    for (const [note, all] of declarations) {
      for (const declaration of all) {
        const path = faultOf(declaration) ? undefined : this.pathOf(declaration, note);
        if (path && !this.found.get(path)?.has(declaration.anchor)) unknown.link(path, declaration.anchor);
      }
    }
    await eachRead(this.files, [...unknown.keys()], (text, path) => {
      const known = this.found.get(path) ?? new Map<string, Found>();
      const source = typeof text === "string" ? new Note(path, text) : text;
      for (const anchor of unknown.get(path) ?? []) known.set(anchor, lookIn(source, path, anchor));
      this.found.set(path, known);
    });
    for (const [note, all] of declarations) this.relate(note, all);
    return this.settle(reachable(notes, (note) => this.dependantsOf(note)));
  }

  private relate(note: string, declarations: readonly Declaration[]): void {
    for (const name of this.relationships.get(note)?.names ?? []) this.watchers.unlink(name, note);
    for (const source of this.sourcesOf(note)) this.dependants.unlink(source, note);
    this.relationships.delete(note);
    if (declarations.length === 0) return;
    const found = declarations.map((declaration): Found => {
      const fault = faultOf(declaration);
      if (fault) return { path: declaration.target, state: "malformed", fault };
      return (
        this.found.get(this.pathOf(declaration, note) ?? "")?.get(declaration.anchor) ?? {
          path: declaration.target,
          state: "source-missing",
        }
      );
    });
    // Those in properties come first, so their positions are the same in both lists.
    const currents = found
      .filter((_, at) => declarations[at]?.carrier === "properties" && !declarations[at].isNew)
      .map((one) => ("current" in one ? one.current : undefined));
    const paired = pairChecksums(currents, this.declared.get(note)?.checksums ?? []);
    const all = declarations.map((declaration, at) => {
      const one = relationshipOf(note, declaration, found[at] as Found, declaration.stored ?? paired[at]);
      const rivals = this.rivalsOf(declaration).filter((path) => path !== one.source && path !== note);
      return rivals.length > 0 ? { ...one, rivals } : one;
    });
    const names = declarations.map(({ target }) => nameKey(target));
    this.relationships.set(note, { names, all });
    for (const name of names) this.watchers.link(name, note);
    for (const source of this.sourcesOf(note)) this.dependants.link(source, note);
  }

  private settle(notes: ReadonlySet<string>): StatusChanges {
    const ownState = (note: string) => worstOf(this.relationships.get(note)?.all.map(({ state }) => state) ?? []);
    spreadRisk(this, notes, this.risks, (note) => ownState(note) !== "fresh");
    const changes: StatusChanges = new Map();
    for (const members of componentsOf(this, notes)) {
      for (const path of members) {
        const sources = this.relationships.get(path)?.all;
        const old = this.statuses.get(path);
        if (!sources) {
          if (this.statuses.delete(path)) changes.set(path, null);
          continue;
        }
        const via = this.risks.get(path)?.via;
        const inCycle = members.length > 1 || this.dependants.get(path)?.has(path) === true;
        if (old?.sources === sources && old.via === via && old.inCycle === inCycle) continue;
        const status = { path, state: via ? "stale-upstream" : ownState(path), sources, via, inCycle };
        this.statuses.set(path, status);
        changes.set(path, status);
      }
    }
    return changes;
  }

  /** Tracked notes, with each source before the notes made from it. */
  upstreamFirst(): string[][] {
    return componentsOf(this, new Set([...this.statuses.keys()].sort(byCodePoint).reverse()));
  }
}

function lookIn(source: Note | null | { error: string }, path: string, anchor: string): Found {
  if (source === null) return { path, state: "source-missing" };
  if (!(source instanceof Note)) return { path, state: "malformed", fault: `${path} ${source.error}` };
  const current = checksumOf(source, anchor);
  return current ? { path, current, isRepeated: source.hasRepeatedHeading(anchor) } : { path, state: "anchor-missing" };
}
