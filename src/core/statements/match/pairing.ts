import { addTo } from "../../lists/grouping";
import { roleOf } from "../headings";
import type { StatedNote } from "../stated-note";
import { refersBack, type Context, type Statement } from "../statement";
import { areApart } from "../subjects";
import type { Matches } from "./match";

/** How far a neighbour may stand from a statement, and its host from the statement's host. */
const [REACH, HOST_REACH] = [3, 5];

const pathOf = ({ headings }: Context): string => headings.map((key) => roleOf(key) ?? key).join("\n");

/** Which statements of one note correspond to which earlier ones. It grows from the surest pairs outward. */
export class Pairing {
  readonly hosts = new Map<Statement, Statement>();
  private readonly taken = new Set<Statement>();
  private readonly linkedSections = new Map<string, Statement[]>();
  private readonly ownPaths: ReadonlySet<string>;
  private readonly labels = new Map<string, readonly Statement[]>();

  constructor(
    readonly note: StatedNote,
    private readonly notes: ReadonlyMap<string, StatedNote>,
    /** Those of the earlier notes among themselves. */
    private readonly earlier: Matches,
  ) {
    this.ownPaths = new Set(note.sections.flatMap(({ statements: [first] }) => (first ? pathOf(first.context) : [])));
  }

  get unpaired(): Statement[] {
    return this.note.statements.filter((statement) => !this.hosts.has(statement));
  }

  readonly isFree = (host: Statement): boolean => !this.taken.has(host);

  pair(statement: Statement, host: Statement): void {
    this.hosts.set(statement, host);
    this.taken.add(host);
    // A section that this note has under its own name is not another one renamed.
    if (!this.ownPaths.has(pathOf(host.context))) addTo(this.linkedSections, this.linkOf(statement, host), statement);
  }

  /** Whether either note has both headings, and so means two things by them. */
  hasOwnSectionFor(statement: Statement, host: Statement): boolean {
    const path = pathOf(statement.context);
    const isInHost = this.notes
      .get(host.file)
      ?.sections.some(({ statements: [first] }) => first && pathOf(first.context) === path);
    return this.ownPaths.has(pathOf(host.context)) || Boolean(isInHost);
  }

  private linkOf(statement: Statement, host: Statement): string {
    return `${statement.context.section} ${host.context.section} ${host.file}`;
  }

  /** The statement some steps from another in its note. One that only repeats an earlier note's gives that one. */
  beside(statement: Statement, steps: number): Statement | undefined {
    const found = this.notes.get(statement.file)?.statements[statement.at + steps];
    const match = found && this.earlier.get(found);
    return match?.relation === "same" ? match.host : found;
  }

  /** The neighbours of a statement whose hosts stand on the same side of its own, and near it. */
  support(statement: Statement, host: Statement): Statement[] {
    const found: Statement[] = [];
    for (const direction of [-1, 1]) {
      for (let step = 1; step <= REACH; step++) {
        const neighbour = this.note.statements[statement.at + direction * step];
        const theirs = neighbour && this.hosts.get(neighbour);
        if (!theirs) continue;
        const distance = theirs.file === host.file ? (theirs.at - host.at) * direction : NaN;
        if ((distance >= 0 && distance <= HOST_REACH) || this.beside(host, direction) === theirs) found.push(neighbour);
        break;
      }
    }
    return found;
  }

  /** The earlier statements that stand where this one would, going by its neighbours. */
  between(statement: Statement): Statement[] {
    const found = new Set<Statement>();
    for (const direction of [-1, 1]) {
      const steps = Array.from({ length: REACH }, (_, at) => statement.at + direction * (at + 1));
      const anchor = steps.map((at) => this.hosts.get(this.note.statements[at]!)).find(Boolean);
      for (let step = 1; anchor && step <= REACH; step++) {
        const host = this.beside(anchor, -direction * step);
        if (host && this.isFree(host)) found.add(host);
      }
    }
    return [...found];
  }

  /** Whether two sections are one: by their headings, by what they were found to share, or for lack of headings. */
  shareSection(statement: Statement, host: Statement): boolean {
    if (!this.note.hasHeadings || !this.notes.get(host.file)?.hasHeadings) return true;
    if (pathOf(statement.context) === pathOf(host.context)) return true;
    // A pair is no evidence for itself.
    return this.linkedSections.get(this.linkOf(statement, host))?.some((other) => other !== statement) ?? false;
  }

  /** Whether both stand under the same label and parent item, or under ones that correspond. */
  shareOwner({ context: own }: Statement, { context: theirs }: Statement): boolean {
    const parentsAgree =
      own.parent?.key === theirs.parent?.key || (own.parent && this.hosts.get(own.parent) === theirs.parent);
    return Boolean(parentsAgree) && (own.label === theirs.label || this.areLabelsPaired(own.label, theirs.label));
  }

  private areLabelsPaired(own: string, theirs: string): boolean {
    if (!own || !theirs) return false;
    if (!this.labels.has(own))
      this.labels.set(
        own,
        this.note.statements.filter(({ key }) => key === own),
      );
    return this.labels.get(own)!.some((label) => this.hosts.get(label)?.key === theirs);
  }

  /** Whether short words such as "Default: true" would be about the same thing in both places. */
  isSamePlace(statement: Statement, host: Statement): boolean {
    if (!this.shareSection(statement, host) || !this.shareOwner(statement, host) || areApart(statement, host))
      return false;
    if (!statement.gap || !host.gap || !refersBack(statement)) return true;
    // "It is off" goes with the sentence before it.
    return this.support(statement, host).some(({ at }) => at < statement.at);
  }
}
