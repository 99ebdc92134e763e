import { withoutProperties } from "../../markdown/fence";
import { pattern, WIKI } from "../../markdown/wikilinks";
import { wordsOf } from "../../language/tokens";
import { proseOf } from "../../search/prose";
import { sharedShingles, shinglesOf } from "../../search/shingles";
import { isPeriodic } from "../../search/vectors/templates";
import { digest } from "../../vault/digest";
import { plainText } from "../../vault/encoding";
import { areNamesakes, originalName } from "../../statements/kinds/copy-names";
import { fillOnePattern } from "../../statements/kinds/clues";
import { nameOtherSubjects } from "../../statements/subjects";

export const BANDS = { likely: 0.85, review: 0.7 } as const;
export type Band = "identical" | keyof typeof BANDS;

/** In a shorter note, another name or title is most of what there is to tell. */
const SHORT_WORDS = 150;
const LEAST_WORDS = 20;
const FORM_LINE = pattern()`^\s*(?:#{1,6} .*|[-*+](?: \[.\].*)?|.{0,60}[:：][*_ ]*|(?:!${WIKI.link} ?)+|---|\|.*\|)?\s*$`;

export interface Profile {
  readonly path: string;
  readonly fingerprint: string;
  readonly shingles: Uint32Array;
  readonly words: number;
  /** The words of its first heading. */
  readonly title: string;
  /** It has nothing but headings, labels and tasks, as a template has before it is filled in. */
  readonly isBlankForm: boolean;
}

export function profileOf(path: string, text: string): Profile {
  // Properties count, since in many notes they are all that was filled in.
  const said = withoutProperties(plainText(text), [
    "modified",
    "updated",
    "created",
    "derived_from",
    "source_checksums",
    "derived_at",
  ]);
  const prose = proseOf(text);
  return {
    path,
    fingerprint: digest(said.replace(/\s+/g, " ").trim()),
    shingles: shinglesOf(said),
    words: wordsOf(said).length,
    title: wordsOf(/^#{1,3} .*/m.exec(prose)?.[0] ?? "").join(" "),
    isBlankForm: prose.split("\n").every((line) => FORM_LINE.test(line)),
  };
}

/** The cosine, which leaves out templates, borne out by how much of the real text the two notes share. */
export function similarityOf(a: Profile, b: Profile, cosine: number): number {
  const isNamesake = areNamesakes(a.path, b.path);
  const words = Math.min(a.words, b.words);
  if (
    words === 0 ||
    (!isNamesake &&
      (a.isBlankForm || b.isBlankForm || words < LEAST_WORDS / 2 || (isPeriodic(a.path) && isPeriodic(b.path))))
  )
    return 0;
  const isSame = a.fingerprint === b.fingerprint;
  const shared = isSame
    ? 1
    : (2 * sharedShingles(a.shingles, b.shingles).length) / (a.shingles.length + b.shingles.length || 1);
  const similarity = isSame
    ? 1
    : Math.min(
        shared < 0.5 ? shared : (shared + Math.max(cosine, isNamesake && !a.isBlankForm ? shared : 0)) / 2,
        0.999,
      );
  const areRetitled = a.title !== b.title && a.title !== "" && b.title !== "";
  const isOtherSubject =
    (areRetitled && (words < SHORT_WORDS || (!isNamesake && nameOtherSubjects(a.title, b.title)))) ||
    fillOnePattern(originalName(a.path), originalName(b.path));
  const isDoubtful = (isOtherSubject && !isSame) || (!isNamesake && words < (isSame ? LEAST_WORDS : 2 * LEAST_WORDS));
  return isDoubtful ? Math.min(similarity, BANDS.likely - 0.01) : similarity;
}
