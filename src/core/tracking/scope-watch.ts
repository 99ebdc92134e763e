import type { Files } from "../vault/files";
import { isWithin } from "../vault/paths";
import type { Resolver } from "../vault/resolver";
import { eachRead } from "../workspace/workspace";
import { namedIn, scopeTest, type Scope } from "./scope";

interface Watched {
  readonly scope: Scope;
  readonly belongs: (path: string, text: string) => boolean;
  /** The notes known to be in the scope. Those that the map already names need not be. */
  readonly members: Set<string>;
  isRead: boolean;
}

/** Follows which notes lie in each map's scope. */
export class ScopeWatch {
  private readonly maps = new Map<string, Watched>();

  constructor(
    private readonly resolver: Resolver,
    private readonly isDiscovered: (path: string) => boolean,
  ) {}

  get isBehind(): boolean {
    return [...this.maps.values()].some(({ isRead }) => !isRead);
  }

  membersOf(map: string): string[] {
    return [...(this.maps.get(map)?.members ?? [])].sort();
  }

  /** Takes in a changed file, and gives the maps whose members changed with it. */
  take(path: string, text: string | undefined, scope: Scope | undefined): string[] {
    if (!scope) this.maps.delete(path);
    // A map that has changed may have dropped a source, which then counts as new.
    else
      this.maps.set(path, {
        scope,
        belongs: scopeTest(scope, this.resolver, path),
        members: this.maps.get(path)?.members ?? new Set(),
        isRead: false,
      });
    return [...this.maps].flatMap(([map, watched]) => (this.judge(watched, path, text) ? map : []));
  }

  /** Reads the notes that newly seen maps do not name yet, and gives those maps. */
  async catchUp(files: Files, sourcesOf: (map: string) => readonly string[]): Promise<string[]> {
    const behind = [...this.maps]
      .filter(([, { isRead }]) => !isRead)
      .map(([map, watched]) => ({ map, watched, named: new Set(sourcesOf(map)) }));
    const concerns =
      (path: string) =>
      ({ watched: { scope }, named }: (typeof behind)[number]) =>
        !named.has(path) && namedIn(scope).length === 0 && (scope.kind !== "folder" || isWithin(path, scope.value));
    for (const { watched } of behind) watched.members.clear();
    const paths =
      behind.length > 0
        ? this.resolver.paths().filter((path) => behind.some(concerns(path)) && this.isDiscovered(path))
        : [];
    await eachRead(files, paths, (text, path) => {
      for (const { watched } of behind.filter(concerns(path)))
        this.judge(watched, path, typeof text === "string" ? text : undefined);
    });
    for (const { watched } of behind) watched.isRead = true;
    return behind.map(({ map }) => map);
  }

  private judge({ belongs, members }: Watched, path: string, text: string | undefined): boolean {
    const isMember = text !== undefined && this.isDiscovered(path) && belongs(path, text);
    if (!isMember) return members.delete(path);
    members.add(path);
    return true;
  }
}
