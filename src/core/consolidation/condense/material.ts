import { visibleText } from "../../markdown/inline";
import { statementsIn } from "../../statements/part";
import type { Statement } from "../../statements/statement";
import { idsOf } from "../choices/ids";
import { conflictsOf } from "../plan/plan";
import { isOwnWords } from "../decide/overrule";
import type { Composition } from "../synthesis/compose";
import type { Outlined } from "../layout/outline";

/** A statement that a merge would show, which a rewrite must therefore account for. */
export interface Distinct {
  readonly id: string;
  readonly statement: Statement;
  readonly section: string;
}

const IN_VIEW = new Set(["show", "doubt", "open"]);

/** What some notes say, each thing once and without what was superseded, in the order of the merge's sections. */
export function distinctIn({ merge }: Composition): Distinct[] {
  const { decisions } = merge.decided;
  const shownAt = new Map(
    [...decisions].flatMap(([one, { action, place }]) =>
      action === "show" && isOwnWords(one) ? [[place, one] as const] : [],
    ),
  );
  const within = ({ section, children }: Outlined): Distinct[] => [
    ...section.feeds
      .flatMap(({ parts }) => parts.flatMap((part) => statementsIn(part)))
      .flatMap((one) => shownAt.get(one) ?? (IN_VIEW.has(decisions.get(one)?.action ?? "") ? one : []))
      .filter(({ text }) => /[\p{L}\p{N}]/u.test(text))
      .map((statement) => ({
        id: idsOf(statement)[1],
        statement,
        section: section.planned.level > 1 ? visibleText(section.planned.heading) : "",
      })),
    ...children.flatMap(within),
  ];
  return within(merge.outline);
}

/** A row means nothing without its header, nor a nested item without the one above. */
function contextOf({ context: { header, parent } }: Statement): string | undefined {
  return header ? `| ${header.join(" | ")} |` : parent?.text;
}

/** All that a writer needs to say it again. */
export function materialOf(composition: Composition) {
  return {
    statements: distinctIn(composition).map(({ id, statement, section }) => ({
      id,
      section,
      text: statement.text,
      under: contextOf(statement),
      file: statement.file,
    })),
    conflicts: conflictsOf(composition.plan).map(({ description, a, b, status, resolution }) => ({
      about: description,
      is_open: status === "flagged",
      sides: [a, b].map(({ file, text }) => ({ file, text })),
      resolution,
    })),
  };
}
