import { escapedText, visibleText } from "../../markdown/inline";
import { headingAnchor, linkTo } from "../../markdown/links";
import { noteName } from "../../vault/paths";

const RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/** The link text under which a source will be found once the note is written. Undefined if no link can reach it. */
export type NameOf = (path: string) => string | undefined;

/** How the new note names its sources. */
export interface Credits {
  link(path: string, heading?: string): string;
  /** A small raised number that links to the source, as in a citation. Empty where sources go unmarked. */
  mark(path: string): string;
}

export function creditsFor(paths: readonly string[], nameOf: NameOf): Credits {
  const numbers = new Map(
    paths.map((path, at) => [path, String(at + 1).replace(/\d/g, (digit) => RAISED[Number(digit)]!)]),
  );
  const credit = (path: string, options: { anchor?: string; label?: string }) => {
    const name = nameOf(path);
    return name === undefined ? escapedText(options.label ?? noteName(path)) : linkTo(name, options);
  };
  return {
    link: (path, heading) =>
      credit(path, heading ? { anchor: headingAnchor(heading), label: visibleText(heading) } : {}),
    mark: (path) => credit(path, { label: `⁽${numbers.get(path)}⁾` }),
  };
}
