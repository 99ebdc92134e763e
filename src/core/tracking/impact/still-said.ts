import { termsOf } from "../../language/terms";
import { property, textsOf } from "../../markdown/frontmatter";
import { Note } from "../../markdown/note";
import { Search } from "../../search/search";
import { indexOf } from "../../search/vault-index";
import { isPeriodic } from "../../search/vectors/templates";
import { fillOnePattern } from "../../statements/kinds/clues";
import { isOneThing } from "../../statements/kinds/kind";
import { isKindOfDocument } from "../../statements/kinds/traits";
import { verdictOn } from "../../statements/kinds/verdict";
import { dice } from "../../lists/overlap";
import { unique } from "../../lists/grouping";
import { folderOf, noteName } from "../../vault/paths";
import type { Workspace } from "../../workspace/workspace";
import type { Edit } from "./edits";
import { factsOf, type Fact } from "./facts";
import type { Effect } from "./follow";
import type { Affected, Revised } from "./impact";
import { bestLikeness } from "./support";

// Nobody has said that these notes depend on the edited one, so a line must show that it speaks of the same thing.

const MAX_EDITS = 20;
const NOTES_PER_EDIT = 8;
const MAX_NOTES = 24;
const MAX_NOTE_BYTES = 200_000;
/** Notes that share this much of their terms tell one story. */
const KIN = 0.4;
const [LEAST_SHARE, LEAST_COUNT] = [0.45, 1.5];

const DATED = /(?:^|\D)(?:(?:19|20)\d\d[-_. ]?[01]\d[-_. ]?[0-3]\d|[0-3]?\d[-_.][01]?\d[-_.](?:19|20)\d\d)(?!\d)/;
const PAST =
  /(?:^|[^\p{L}])(?:archived?s?|logs?|changelog|journals?|diary|daily|history|minutes|meetings?|release notes|post-?mortems?|retro(?:spective)?s?|transcripts?|clippings?|old|backups?)(?:$|[^\p{L}])/iu;

/** Dated notes, logs and archives say how things were, and stay true of that. */
export const isRecordPath = (path: string): boolean =>
  isPeriodic(path) || DATED.test(noteName(path)) || PAST.test(path);

const isRecordNote = (note: Note): boolean =>
  ["type", "status", "categories", "tags"].some((key) =>
    textsOf(property(note.properties, key)).some((value) => PAST.test(value)),
  );

function isRecordFact({ isRecord, heading }: Fact, effect?: Effect): boolean {
  const { claim } = effect?.fact ?? {};
  const before = claim?.text.slice(0, effect?.own?.terms[0]?.start) ?? "";
  const isQuoted = effect?.own !== undefined && (/“[^”]*$/.test(before) || before.split('"').length % 2 === 0);
  const isFormer = /\b(?:used to|formerly|previously|originally|back then|at the time)\b/i.test(claim?.text ?? "");
  return isRecord || isQuoted || isFormer || DATED.test(heading) || PAST.test(heading);
}

const changesFact = ({ swaps, isReversed, isSmall }: Edit): boolean =>
  isReversed ||
  swaps.some(({ kind, gained }) => kind !== "wording" && gained.length > 0 && (isSmall || kind === "value"));

const subjectOf = (note: Note): string[] =>
  unique(termsOf(note.title).filter((term) => !isKindOfDocument(term) && /\D/.test(term)));

/** Two leases or two recipes may well give one figure in one sentence, each of its own thing. */
function areSiblings(a: Note, b: Note): boolean {
  const headingsOf = ({ sections }: Note) =>
    new Set(sections.flatMap(({ level, heading }) => (level > 1 ? heading : [])));
  if (fillOnePattern(a.title, b.title) || fillOnePattern(noteName(a.path), noteName(b.path))) return true;
  const isTitledApart = a.titleSection && b.titleSection && dice(new Set(subjectOf(a)), new Set(subjectOf(b))) === 0;
  if (dice(headingsOf(a), headingsOf(b)) >= 0.5) return isTitledApart === true || !isOneThing(verdictOn(a, b).kind);
  return folderOf(a.path) === folderOf(b.path) && verdictOn(a, b).kind === "siblings";
}

function effectsIn(revised: Revised, edits: readonly Edit[], note: Note): Effect[] {
  const source = revised.before;
  const all = revised
    .effectsOn(factsOf(note), edits)
    .filter((effect) => effect.isSure && !isRecordFact(effect.fact, effect));
  if (all.length === 0 || isRecordNote(note)) return [];
  const [own, theirs] = [
    new Set(termsOf(`${note.title} ${note.text}`)),
    new Set(termsOf(`${source.title} ${source.text}`)),
  ];
  const subject = subjectOf(source);
  const isLinked = note.links.some(({ path }) => noteName(path) === noteName(source.path));
  const isKin = dice(own, theirs) >= KIN;
  const isSibling = areSiblings(source, note);
  const isAbout = ({ fact, edit, kind, backing }: Effect) => {
    const context = new Set(termsOf(`${fact.text} ${fact.label} ${fact.heading}`));
    const namesSource = subject.length > 0 && subject.every((term) => context.has(term));
    if (isKin && !isSibling && (edit.before.claim.form !== "fragment" || isOneThing(verdictOn(source, note).kind)))
      return true;
    if (
      kind === "removed" ||
      kind === "changed" ||
      backing.share < LEAST_SHARE ||
      backing.count < (namesSource ? 1 : LEAST_COUNT)
    )
      return false;
    const { terms, subjectLength, form } = edit.before.claim;
    const spoken = form === "fact" || form === "field" ? terms.slice(0, subjectLength) : [];
    const sharesSubject = spoken.length > 0 && spoken.every((term) => bestLikeness(term, fact.terms) > 0);
    // "Rex gets 5 mg" says nothing of Bella, and "the staging limit" nothing of the production one.
    const hasOtherSubject = fact.terms
      .slice(0, fact.claim.subjectLength)
      .some((term) => !term.value && termsOf(term.text).some((one) => !theirs.has(one)));
    if (
      hasOtherSubject &&
      spoken.some(
        (term) =>
          bestLikeness(term, fact.terms) === 0 &&
          termsOf(term.text).some((one) => !own.has(one) || term.kind === "name"),
      )
    )
      return false;
    // "Bake for 45 minutes" is about whatever its note is about.
    const standsAlone = sharesSubject && (spoken.length > 1 || spoken[0]!.kind !== "word" || backing.count >= 3);
    const isOnSubject = isLinked || (subject.length > 0 && subject.every((term) => own.has(term)));
    return (
      namesSource ||
      (isSibling
        ? standsAlone && spoken.length > 1 && isLinked
        : standsAlone || isOnSubject || (backing.count >= 4 && form === "fact"))
    );
  };
  return all.filter(isAbout);
}

/**
 * The lines of other notes that still say what an edit has changed. With `withRemovals`, also those of close kin that
 * say what it has struck out. `skipped` are notes that the caller follows by their tracking.
 */
export async function stillSaid(
  workspace: Workspace,
  revised: Revised,
  { withRemovals = false, skipped = [] }: { withRemovals?: boolean; skipped?: readonly string[] } = {},
): Promise<Affected[]> {
  const { after } = revised;
  const edits = revised.edits.edits
    .filter((edit) => (changesFact(edit) || withRemovals) && !isRecordFact(edit.before))
    .slice(0, MAX_EDITS);
  // Most typing changes no fact, and never needs the index.
  if (edits.length === 0 || isRecordPath(after.path)) return [];
  const index = await indexOf(workspace);
  const paths = edits.flatMap(({ before }) =>
    Search.for(index, `${before.text} ${before.label}`)
      .topNotes(
        NOTES_PER_EDIT,
        ({ path, isOwnProse }) => isOwnProse && path !== after.path && !isRecordPath(path) && !skipped.includes(path),
      )
      .map(({ path }, rank) => ({ path, rank })),
  );
  const wanted = unique(paths.sort((a, b) => a.rank - b.rank).map(({ path }) => path))
    .filter((path) => (workspace.infos.get(path)?.size ?? 0) <= MAX_NOTE_BYTES)
    .slice(0, MAX_NOTES);
  return [...(await workspace.texts(wanted.sort()))].flatMap(([path, text]) => {
    const note = new Note(path, text);
    return revised.affectedIn(note, effectsIn(revised, edits, note));
  });
}
