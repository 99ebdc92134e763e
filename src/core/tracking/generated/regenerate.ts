import { hunksOf, type Hunk } from "../../markdown/diff";
import { property, textsOf } from "../../markdown/frontmatter";
import { Note } from "../../markdown/note";
import { setProperty } from "../../markdown/property-edits";
import { groupBy } from "../../lists/grouping";
import { digest } from "../../vault/digest";
import type { Change } from "../../vault/edits";
import { lineEndOf, plainText } from "../../vault/encoding";
import { keptText } from "../../vault/store";
import type { Draft } from "../../workspace/draft";
import { withoutTrimmings } from "../../workspace/readable";
import { withoutLedger } from "../carriers/ledger";
import { matches } from "../checksum";
import { mergeThreeWays, type Clash, type ClashChoices } from "./three-way";

export interface UpdateOptions {
  /** Notes to take in as further sources. */
  readonly add?: readonly string[];
  readonly choices?: ClashChoices;
  /** What the merge editor has decided, in place of what the note has stored. */
  readonly edits?: readonly string[];
  /** Replace a note whose hand edits cannot be told from the generated text. */
  readonly overwrite?: boolean;
}

export interface Regenerated {
  readonly clashes: readonly Clash[];
  readonly hunks: readonly Hunk[];
  /** The body as the update leaves it. Unset where the note is up to date. */
  readonly text?: string;
  readonly hasHandEdits: boolean;
  /** It has hand edits, and this device lacks the text that was generated. Nothing is changed. */
  readonly needsConsent: boolean;
}

export interface Update extends Regenerated {
  readonly path: string;
  readonly change: Change;
  /** A sentence for each conflict that now goes the other way. */
  readonly reversals?: readonly string[];
}

const comparable = (body: string): string => `${plainText(body).replace(/^\n+/, "").trimEnd()}\n`;

/** Keeps a generated body for later three-way merges, and gives the value of `generated_checksum`. */
export function keepGenerated(draft: Draft, body: string): string {
  const checksum = digest(comparable(body)).slice(0, 16);
  draft.keep(`generated-${checksum}`, comparable(body));
  return checksum;
}

const storedChecksum = (note: Note): string => textsOf(property(note.properties, "generated_checksum"))[0] ?? "";
const bodyOf = (note: Note): string => comparable(withoutLedger(note.text).slice(note.frontmatter.end));

/** Whether this is the body that was last generated for a note. */
export const wasGenerated = (note: Note, body: string): boolean =>
  matches(digest(comparable(body)), storedChecksum(note));

/** The body that was last generated, if the note still is that or this device has kept it. */
async function baseOf({ workspace }: Draft, note: Note): Promise<string | undefined> {
  if (wasGenerated(note, bodyOf(note))) return bodyOf(note);
  const kept = await keptText(workspace.files, `generated-${storedChecksum(note)}`);
  return kept !== undefined && wasGenerated(note, kept) ? kept : undefined;
}

/** Revises a note. If it is a generated one, its base is revised alike, so that no update takes this for a hand edit. */
export async function reviseWithBase(draft: Draft, path: string, revise: (text: string) => string): Promise<void> {
  const note = new Note(path, (await draft.text(path)) ?? "");
  await draft.revise(path, revise);
  const base = storedChecksum(note) ? await baseOf(draft, note) : undefined;
  const revised = base && revise(base);
  if (!revised || revised === base) return;
  await draft.revise(path, (text) => setProperty(text, "generated_checksum", `"${keepGenerated(draft, revised)}"`));
}

const ABOVE_HEADING = /^(<!-- SOURCE:.*-->\n)(#{1,6} .*)/gm;

/** Line numbers in these comments shift with every edit, so they sit the merge out. */
const withoutSourceComments = (body: string): string => body.replace(ABOVE_HEADING, "$2");

function withSourceComments(body: string, generated: string): string {
  const comments = groupBy(generated.matchAll(ABOVE_HEADING), (match) => match[2]);
  return body.replace(/^#{1,6} .*/gm, (heading) => (comments.get(heading)?.shift()?.[1] ?? "") + heading);
}

/** Puts a newly generated body into a note, keeping what was edited by hand. Its properties stay as they are. */
export async function regenerate(
  draft: Draft,
  note: Note,
  generated: string,
  options: UpdateOptions,
  /** Brings both bodies from an earlier layout to that of `generated`. */
  upgrade = (mine: string, base: string): [string, string] => [mine, base],
): Promise<Regenerated> {
  const mine = bodyOf(note);
  const hasHandEdits = !wasGenerated(note, mine);
  const base = (await baseOf(draft, note)) ?? (wasGenerated(note, generated) ? comparable(generated) : undefined);
  const [own, theirs] = [withoutSourceComments(mine), withoutSourceComments(comparable(generated))];
  const [ours, common] = upgrade(own, base === undefined ? own : withoutSourceComments(base));
  const { text, clashes } = mergeThreeWays(ours, common, theirs, options.choices);
  const needsConsent = base === undefined && !options.overwrite;
  if (!needsConsent) {
    const body =
      (hasHandEdits || clashes.length > 0) && base !== undefined
        ? withSourceComments(text, generated)
        : comparable(generated);
    const top = note.text.slice(0, note.frontmatter.end);
    const whole = body === mine ? note.text : top + `\n${body}`.replaceAll("\n", lineEndOf(note.text));
    await draft.revise(note.path, () =>
      setProperty(whole, "generated_checksum", `"${keepGenerated(draft, generated)}"`),
    );
  }
  return { clashes, hunks: hunksOf(withoutTrimmings(own), withoutTrimmings(text)), text, hasHandEdits, needsConsent };
}
