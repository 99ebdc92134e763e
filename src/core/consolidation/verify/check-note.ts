import type { Note } from "../../markdown/note";
import { isHidden, isNote, noteName } from "../../vault/paths";
import type { Resolver } from "../../vault/resolver";
import { checkCompleteness, type Completeness, type Loss } from "./completeness";
import { mentions, Reading } from "./reading";

export interface NoteCheck {
  readonly file: string;
  readonly sources: readonly string[];
  readonly passed: boolean;
  /** Statements, headings and definitions in the sources. */
  readonly statements: number;
  readonly deduplicated: number;
  readonly lost: readonly Loss[];
  /** By the user's choice, which fails no note. */
  readonly left_out: readonly Loss[];
  readonly missing_sources: readonly string[];
  /** `inherited` links were broken in a source too, and do not fail the note. */
  readonly broken_links: readonly { readonly line: number; readonly target: string; readonly inherited: boolean }[];
  readonly conflicts_resolved: number;
  /** Where statements that disagree still wait for a decision. */
  readonly conflicts_open: readonly { readonly line: number; readonly heading: string }[];
  /** Sources that the note does not name. */
  readonly unattributed: readonly string[];
}

const OPEN_CONFLICT = /^[>\s]*(?:\* \[ \] Decide which version holds|\[!question\] May disagree|- \[conflict\])/;
const RESOLVED_CONFLICT = /^[>\s]*(?:\[!quote\]- Superseded|- \[superseded\])/;

/** Reads a consolidated note against its sources: completeness, links, open contradictions and attribution. */
export function checkNote(
  note: Note,
  sources: readonly Note[],
  missing: readonly string[],
  resolver: Resolver,
  /** From the gate, for a note that has only just passed it. */
  known?: Completeness,
): NoteCheck {
  const { checked, repeats, lost, leftOut } = known ?? checkCompleteness(sources, new Reading(note));
  const brokenIn = (one: Note) =>
    one.links.filter(({ path, anchor, start }) => {
      const resolved = start < one.frontmatter.end ? "" : resolver.resolve(path, one.path);
      const target = resolved === one.path ? one : sources.find((source) => source.path === resolved);
      return (
        resolved === undefined ||
        (anchor !== "" && target !== undefined && isNote(target.path) && !target.linesOf(anchor))
      );
    });
  const inherited = new Set(
    sources.flatMap(brokenIn).flatMap(({ path, anchor }) => [`${path}#${anchor}`, `#${anchor}`]),
  );
  const broken = brokenIn(note).map(({ path, anchor, line }) => ({
    line: line + 1,
    target: anchor ? `${path}#${anchor}` : path,
    inherited: inherited.has(`${path}#${anchor}`),
  }));
  const named = new Set(
    note.links
      .filter(({ start }) => start >= note.frontmatter.end)
      .map(({ path }) => resolver.resolve(path, note.path)),
  );
  const unattributed = sources
    .map(({ path }) => path)
    .filter((path) => !named.has(path) && !(isHidden(path) && mentions(note.lines, noteName(path))));
  const matching = (pattern: RegExp) => note.lines.flatMap((text, line) => (pattern.test(text) ? line : []));
  return {
    file: note.path,
    sources: sources.map(({ path }) => path),
    passed: lost.length + missing.length + unattributed.length === 0 && broken.every((link) => link.inherited),
    statements: checked,
    deduplicated: repeats,
    lost,
    left_out: leftOut,
    missing_sources: missing,
    broken_links: broken,
    conflicts_resolved: matching(RESOLVED_CONFLICT).length,
    conflicts_open: matching(OPEN_CONFLICT).map((line) => ({
      line: line + 1,
      heading: note.sections.findLast(({ start }) => start <= line)?.heading ?? "",
    })),
    unattributed,
  };
}
