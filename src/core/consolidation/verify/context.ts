import { termsOf } from "../../language/terms";
import { linksIn } from "../../markdown/links";
import type { Note } from "../../markdown/note";
import { headingKey } from "../../statements/headings";
import { statedNoteOf } from "../../statements/stated-note";
import { standsAlone, type Statement } from "../../statements/statement";
import { areApart, namingParentOf } from "../../statements/subjects";
import { spelled } from "./spelling";

/** Such a callout names its source, and stands by what it is about. */
const OUR_CALLOUT =
  /^\[!\w+\][-+]? (?:Variant|Superseded|May disagree|Conflict|Carried over|Historical|Supplementary|Original statements)\b/;

function isSetAside({ context: { parent } }: Statement): boolean {
  return parent !== undefined && (OUR_CALLOUT.test(parent.text) || isSetAside(parent));
}

/** The headings that a section says it took in. */
function includedIn(note: Note, section: number): string[] {
  const [first] = statedNoteOf(note).sections[section]?.section.blocks ?? [];
  const line = first ? note.slice(first) : "";
  const headings = /^\*(?:From .*)?Includes /.test(line)
    ? linksIn(line).map(({ label = "" }) => label)
    : /^\*Also headed: (.*)\*/.exec(line)?.slice(1);
  return (headings ?? []).map(headingKey);
}

/** Whether a source's statement is still about what it was about, where `note` has its words as `found`. */
export function keepsContext(original: Statement, found: Statement, note: Note): boolean {
  const [was, is] = [original.context, found.context];
  if (
    !was.parent &&
    !was.header &&
    was.label === is.label &&
    was.day === is.day &&
    !is.parent &&
    was.headings.join() === is.headings.join()
  )
    return true;
  if (original.form === "row" && was.header?.map(spelled).join("\t") !== is.header?.map(spelled).join("\t"))
    return false;
  if (isSetAside(found) || found.file !== note.path || found.form === "opaque" || /^\[[^\]]{2,}\] /.test(found.text))
    return true;
  // "5 mg" under "Anna" says nothing by itself.
  const parent = namingParentOf(was);
  const isNamedAbove = () =>
    is.headings.some((heading) => termsOf(heading).some((term) => termsOf(parent).includes(term)));
  if (parent && !is.parent && !is.label && !standsAlone(original) && !isNamedAbove()) return false;
  const isIncluded = () => includedIn(note, is.section).includes(was.headings.at(-1) ?? "");
  // What had no label or date of its own may follow another note's.
  const owner = was.label || was.parent ? is : { ...is, label: "", parent: undefined };
  const isApart = (headings: readonly string[]) => areApart(original, { ...found, context: { ...owner, headings } });
  return !isApart(is.headings) || (isIncluded() && !isApart(was.headings));
}
