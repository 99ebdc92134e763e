import type { Span } from "../../markdown/inline";
import { headingKey } from "../../statements/headings";
import { statedNoteOf } from "../../statements/stated-note";
import type { Statement } from "../../statements/statement";
import type { Source } from "../plan/source";

/** Lines of a source that go into one section of the new note. */
export interface Feed {
  readonly source: Source;
  readonly lines: Span;
  readonly statements: readonly Statement[];
}

/** A section of the new note, or of a source that is being fitted into it. */
export interface Branch {
  readonly heading: string;
  readonly key: string;
  /** The keys of the headings that lead to it in its source. */
  readonly path: readonly string[];
  readonly feeds: Feed[];
  children: Branch[];
}

export const branchOf = (heading: string, feeds: Feed[] = [], path: readonly string[] = []): Branch => ({
  heading,
  key: headingKey(heading),
  path,
  feeds,
  children: [],
});

export function treeOf(source: Source, title = ""): Branch {
  const root = branchOf(title);
  const branches = new Map<unknown, Branch>();
  for (const { section, headings, statements } of statedNoteOf(source.note).sections) {
    const feed = { source, lines: section, statements };
    if (headings.length === 0) root.feeds.push(feed);
    else {
      branches.set(section, branchOf(section.heading, [feed], headings));
      (branches.get(section.parent) ?? root).children.push(branches.get(section)!);
    }
  }
  return root;
}

export const descendants = (branch: Branch): Branch[] =>
  branch.children.flatMap((child) => [child, ...descendants(child)]);

export const statementsOf = ({ feeds }: Branch): Statement[] => feeds.flatMap(({ statements }) => statements);
