import { termsOf } from "../language/terms";
import { visibleText } from "../markdown/inline";
import { Note } from "../markdown/note";
import { addToList } from "../markdown/property-edits";
import { roughProperties } from "../markdown/rough-properties";
import { withoutComments } from "../markdown/unseen";
import { nearestNotes, type NearNote } from "../search/nearest";
import { proseOf, withoutAddresses } from "../search/prose";
import { indexOf } from "../search/vault-index";
import { isWholeWord } from "../search/vectors/title-phrases";
import { KINDS, type Kind } from "../statements/kinds/kind";
import { verdictOn } from "../statements/kinds/verdict";
import { matchNotes } from "../statements/match/match-notes";
import { statedNoteOf } from "../statements/stated-note";
import type { Statement } from "../statements/statement";
import { maxBy } from "../lists/totals";
import { rounded } from "../display/amounts";
import type { Change } from "../vault/edits";
import { isNote, noteName } from "../vault/paths";
import { quotedList, shortened } from "../display/quoting";
import { InputError } from "../vault/problem";
import { Draft } from "../workspace/draft";
import { foldTest } from "../workspace/folds";
import { isBookkeeping } from "../workspace/readable";
import type { Workspace } from "../workspace/workspace";

const MOST_NOTES = 8;
const LEAST_COSINE = 0.1;
const FEWEST_SHARED = 2;
/** Notes less alike than this share no statement worth the time that it takes to look. */
const COMPARED_COSINE = 0.25;
const MOST_PASSAGES = 3;
const MAX_PASSAGE_LENGTH = 300;
const RELATIONS = ["disagrees", "restates", "same"] as const;

export interface RelatedPassage {
  readonly relation: (typeof RELATIONS)[number] | "topic";
  /** In the related note, from 1. */
  readonly line: number;
  readonly text: string;
  /** The statement of the given note that it answers to. */
  readonly own?: { readonly line: number; readonly text: string };
}

export interface RelatedNote {
  readonly file: string;
  readonly kind: Kind;
  readonly reason: string;
  readonly similarity: number;
  readonly passages: readonly RelatedPassage[];
}

const shown = (text: string): string => shortened(visibleText(text).replace(/\s+/g, " "), MAX_PASSAGE_LENGTH);
const placeOf = ({ lines, text }: Statement) => ({ line: lines.start + 1, text: shown(text) });

function sharedPassages(own: Note, other: Note): RelatedPassage[] {
  const [isInOwn, isInOther] = [foldTest(own), foldTest(other)];
  const matches = [...matchNotes([statedNoteOf(own), statedNoteOf(other)])].filter(
    ([statement, { host }]) =>
      (statement.form === "prose" || statement.form === "row") &&
      !isInOther(statement.lines.start) &&
      !isInOwn(host.lines.start),
  );
  return RELATIONS.flatMap((relation) =>
    matches
      .filter(([, match]) => match.relation === relation)
      .sort(([a], [b]) => b.text.length - a.text.length)
      .map(([statement, { host }]) => ({ relation, ...placeOf(statement), own: placeOf(host) })),
  ).slice(0, MOST_PASSAGES);
}

/** The line that has most of the words which two notes share. */
function topicPassage({ text }: Note, shared: readonly string[]): RelatedPassage[] {
  const wanted = new Set(termsOf(shared.slice(0, 12).join(" ")));
  const lines = withoutComments(text).split("\n", 2000);
  const worthOf = (line: string) =>
    /^#|^\s*\|?[-:| ]*$/.test(line)
      ? 0
      : new Set(termsOf(withoutAddresses(line)).filter((term) => wanted.has(term))).size;
  const best = maxBy(lines.keys(), (at) => worthOf(lines[at]!)) ?? 0;
  const said = shown(lines[best]!.replace(/^[\s>]*(?:[-*+]|\d+[.)]) /, ""));
  return worthOf(lines[best]!) > 0 ? [{ relation: "topic", line: best + 1, text: said }] : [];
}

function relatedBy(own: Note, other: Note, { cosine, shared }: NearNote): RelatedNote {
  const isCompared = cosine >= COMPARED_COSINE;
  const verdict = isCompared ? verdictOn(own, other) : undefined;
  const kind = verdict?.kind ?? "related";
  const passages = isCompared && kind !== "siblings" ? sharedPassages(own, other) : [];
  const words = shared.filter(isWholeWord).slice(0, 4);
  const topic = words.length > 0 ? `Both speak of ${quotedList(words)}.` : "They share a topic.";
  return {
    file: other.path,
    kind,
    reason: verdict && kind !== "related" ? verdict.reason : topic,
    similarity: rounded(cosine),
    passages: passages.length > 0 ? passages : topicPassage(other, shared),
  };
}

function wordsOfNote({ path, text }: Note): string {
  const { values, end } = roughProperties(text);
  const said = [...values].flatMap(([key, all]) => (isBookkeeping(key) ? [] : all));
  return [noteName(path).normalize("NFC"), withoutAddresses(said.join("\n")), proseOf(text, end)].join("\n");
}

/** The notes that repeat, contradict or touch on a text. Those about the same thing come first. */
export async function relatedToText(workspace: Workspace, text: string, path = ""): Promise<RelatedNote[]> {
  const own = new Note(path, text);
  const near = nearestNotes(
    await indexOf(workspace),
    wordsOfNote(own),
    MOST_NOTES,
    (note) => note.path !== path && note.isOwnProse,
  ).filter(({ cosine, shared }) => cosine >= LEAST_COSINE && shared.length >= FEWEST_SHARED);
  const texts = await workspace.texts(near.map(({ note }) => note.path));
  const rankOf = ({ kind }: RelatedNote) => Math.min(KINDS.indexOf(kind), KINDS.indexOf("related"));
  return near
    .filter(({ note }) => texts.has(note.path))
    .map((one) => relatedBy(own, new Note(one.note.path, texts.get(one.note.path)!), one))
    .sort((a, b) => rankOf(a) - rankOf(b));
}

export async function relatedNotes(
  workspace: Workspace,
  given: string,
): Promise<{ file: string; notes: RelatedNote[] }> {
  const file = workspace.infos.has(given) ? given : (workspace.resolver.resolve(given, "") ?? workspace.locate(given));
  if (!isNote(file)) throw new InputError(`${given} is not a note.`, "NO_FILES", "Give the path of a Markdown file.");
  return { file, notes: await relatedToText(workspace, await workspace.text(file), file) };
}

/** Adds a link to a note's `related` property, where it disturbs no other tool's reading of the text. */
export async function addLink(workspace: Workspace, path: string, link: string): Promise<Change> {
  const draft = new Draft(workspace);
  await draft.revise(path, (text) => addToList(text, "related", [link]));
  return draft.change(`Link ${noteName(path)} to ${link}`);
}
