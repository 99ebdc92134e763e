import type { Section } from "../../markdown/note";
import { termsOf } from "../../similarity/terms";
import { headingKey } from "./headings";
import { headingPath } from "./other-subjects";
import type { Source } from "./source";

/** A section of the new note, or of a source that is being fitted into it. */
export interface Branch {
  readonly heading: string;
  readonly key: string;
  /** The keys of the headings that lead to it in its source. */
  readonly path: readonly string[];
  readonly headingTerms: ReadonlySet<string>;
  readonly terms: ReadonlySet<string>;
  readonly figures: ReadonlySet<string>;
  readonly parts: { source: Source; section: Section }[];
  children: Branch[];
}

export function branchOf(heading: string, parts: Branch["parts"] = []): Branch {
  const text = parts
    .flatMap(({ source, section }) => section.blocks.map((block) => source.note.slice(block)))
    .join("\n");
  const key = headingKey(heading);
  return {
    heading,
    key,
    path: parts[0] ? headingPath(parts[0].source.note, parts[0].section) : [],
    headingTerms: new Set(termsOf(key)),
    terms: new Set(termsOf(text)),
    figures: new Set(text.match(/\d+(?:[.,]\d+)*/g)),
    parts,
    children: [],
  };
}

export function treeOf(source: Source): Branch {
  const { sections, titleSection } = source.note;
  const isTop = (section: Section) => section.level === 0 || section === titleSection;
  const root = branchOf(
    "",
    sections.filter(isTop).map((section) => ({ source, section })),
  );
  const branches = new Map<Section | undefined, Branch>();
  for (const section of sections.filter((one) => !isTop(one))) {
    const branch = branchOf(section.heading, [{ source, section }]);
    branches.set(section, branch);
    (branches.get(section.parent) ?? root).children.push(branch);
  }
  return root;
}

export const descendants = (branch: Branch): Branch[] =>
  branch.children.flatMap((child) => [child, ...descendants(child)]);
