import { fenceOf } from "../markdown/fence";
import { frontmatterOf, property, textsOf } from "../markdown/frontmatter";
import { linksIn } from "../markdown/links";
import { Note } from "../markdown/note";
import { proseOf, titleOf } from "../search/prose";
import { termsOf } from "../language/terms";
import { isWithin, noteName, pathKey } from "../vault/paths";
import { quotedList } from "../display/quoting";
import type { Resolver } from "../vault/resolver";
import { isOwnProse } from "../workspace/generated";
import type { Workspace } from "../workspace/workspace";

export const SCOPE_KINDS = ["folder", "tag", "search", "note", "notes", "around"] as const;

/**
 * A set of notes, told by a rule that one note's text can answer. That lets a map go stale the moment a note joins.
 * `notes` has a path on each line. `around` is a note with those that it links to and those that link to it. In a search, ` OR ` parts alternatives.
 */
export interface Scope {
  readonly kind: (typeof SCOPE_KINDS)[number];
  readonly value: string;
}

export const scopeOfNotes = (paths: readonly string[]): Scope => ({
  kind: paths.length > 1 ? "notes" : "note",
  value: paths.join("\n"),
});

/** The notes of a scope that names each of them. */
export const namedIn = (scope: Scope | undefined): string[] =>
  scope?.kind === "note" || scope?.kind === "notes" ? scope.value.split("\n") : [];

export const describeScope = ({ kind, value }: Scope): string =>
  ({
    folder: value ? `the folder ${value}` : "the vault",
    tag: `the tag #${value}`,
    search: `a search for “${value}”`,
    note: `the note ${noteName(value)}`,
    notes: `the notes ${quotedList(value.split("\n").map(noteName))}`,
    around: `the notes around ${noteName(value)}`,
  })[kind];

/** The scope that a map records in `scope_folder`, `scope_tag` and so on. A note is given as its link's path. */
export function scopeIn(text: string): Scope | undefined {
  if (!/^scope_/im.test(fenceOf(text)?.yaml ?? "")) return undefined;
  const { properties } = frontmatterOf(text);
  for (const kind of SCOPE_KINDS) {
    const values = textsOf(property(properties, `scope_${kind}`)).slice(0, kind === "notes" ? undefined : 1);
    const read = (value: string) =>
      kind === "folder" ? value.replace(/^\/|\/$/g, "") : (linksIn(value, value)[0]?.path ?? value);
    if (values.length > 0) return { kind, value: values.map(read).join("\n") };
  }
  return undefined;
}

const LEAST_MENTIONS = 2;

function searchTest(query: string): (path: string, text: string) => boolean {
  const alternatives = query
    .split(" OR ")
    .map(termsOf)
    .filter((terms) => terms.length > 0);
  return (path, text) => {
    const prose = proseOf(text);
    const named = new Set(termsOf(`${path} ${titleOf(prose)}`));
    const counts = new Map<string, number>();
    for (const term of termsOf(prose)) counts.set(term, (counts.get(term) ?? 0) + 1);
    // One passing mention does not make a long note about something.
    const least = prose.length < 1500 ? 1 : LEAST_MENTIONS;
    return alternatives.some((terms) => terms.every((term) => named.has(term) || (counts.get(term) ?? 0) >= least));
  };
}

/** Gives the test of whether a note belongs. `from` is the note in which the scope's link is written. */
export function scopeTest(
  { kind, value }: Scope,
  resolver: Resolver,
  from = "",
): (path: string, text: string) => boolean {
  const isFound = kind === "search" ? searchTest(value) : undefined;
  return (path, text) => {
    if (!isOwnProse(text)) return false;
    if (isFound) return isFound(path, text);
    if (kind === "folder") return isWithin(path, value);
    if (kind === "tag")
      return (
        text.toLowerCase().includes(value.toLowerCase()) &&
        new Note(path, text).tags.some((tag) => isWithin(pathKey(tag), pathKey(value)))
      );
    if (kind === "notes") return value.split("\n").some((one) => resolver.resolve(one, from) === path);
    const centre = resolver.resolve(value, from);
    const leadsThere = (link: { path: string }) => resolver.resolve(link.path, path) === centre;
    return (
      path === centre ||
      (kind === "around" &&
        centre !== undefined &&
        linksIn(text, text).some(leadsThere) &&
        new Note(path, text).links.some(leadsThere))
    );
  };
}

export async function notesIn(workspace: Workspace, scope: Scope): Promise<string[]> {
  const { kind, value } = scope;
  if (namedIn(scope).length > 0) return namedIn(scope);
  const belongs = scopeTest(scope, workspace.resolver);
  const linked = new Set(
    kind === "around"
      ? new Note(value, await workspace.text(value)).links.map(({ path }) => workspace.resolver.resolve(path, value))
      : [],
  );
  const found = new Set(kind === "around" ? [value] : []);
  await workspace.eachText(workspace.notes(kind === "folder" ? value : ""), "Finding notes", (text, path) => {
    if (belongs(path, text) || (linked.has(path) && isOwnProse(text))) found.add(path);
  });
  return [...found];
}
