import type { Note } from "../../markdown/note";
import { detached } from "../../language/scan";
import { isNote, noteName } from "../../vault/paths";
import type { Resolver } from "../../vault/resolver";
import { categoriesAmong, fieldsIn, type Field } from "../fields";
import { vote, voteOnContext, type Votes } from "./clues";
import type { EntityType, Mention } from "./graph";
import { definesTerm, isLabel, keyOf, namesIn, singular, subjectOf, type Name } from "./names";
import { ONTOLOGIES, type RelationRule } from "./ontology";
import { lineBreaksIn, sentencesIn } from "./prose";
import { statementsIn } from "./statements";
import { KINDS } from "./vocabulary";

/** All that the notes say of one name. */
export interface NameCandidate {
  readonly key: string;
  name: string;
  note?: string;
  /** One for each file and spelling. */
  readonly mentions: Mention[];
  readonly forms: Partial<Record<Name["form"] | "property" | "tag", number>>;
  readonly votes: Votes;
  aliases: readonly string[];
  category?: string;
}

/** A relation between two names. One without rules is a link. */
export interface Claim {
  readonly first: NameCandidate;
  readonly second: NameCandidate;
  readonly rules?: readonly RelationRule[];
  readonly property?: string;
  readonly mention: Mention;
}

const MAX_COUNTED_WORDS = 200_000;
const MAX_LINKS_OF_NOTE = 40;
const MAX_QUOTE = 240;
const CONTEXTS_READ = 12;
const BY_LINE = ONTOLOGIES.core.rules.filter(({ type, isReversed }) => type === "AUTHORED" && !isReversed);

/** What a note's properties say that it is outweighs all that its mentions suggest. */
const DECLARED = 20;

function typeNamed(word: string): EntityType | undefined {
  const lower = word.toLowerCase();
  const singulars = [lower, lower.replace(/s$/, ""), lower.replace(/ies$/, "y"), lower === "people" ? "person" : ""];
  return singulars.map((one) => KINDS.get(one)).find(Boolean);
}

/** Gathers names and claims note by note, and keeps no note. */
export class Evidence {
  readonly candidates = new Map<string, NameCandidate>();
  readonly claims: Claim[] = [];
  /** How often each word is written in lower case: such a word is no name. */
  readonly lowerCase = new Map<string, number>();
  /** The names in each file. */
  readonly files = new Map<string, Set<NameCandidate>>();
  private readonly titles: ReadonlySet<string>;
  private readonly seen = new Set<string>();

  constructor(
    paths: readonly string[],
    private readonly resolver: Resolver,
    private readonly rules: readonly RelationRule[],
  ) {
    this.titles = new Set(
      paths
        .map(noteName)
        .map(subjectOf)
        .filter((name) => name.includes(" "))
        .map(keyOf),
    );
  }

  read(note: Note): void {
    this.seen.clear();
    this.readSentences(note, this.readProperties(note));
  }

  /** With `own`, the entity that the note is about, its links count as relations too. */
  readSentences(note: Note, own?: NameCandidate): void {
    const file = note.path;
    const sentences = sentencesIn(note, this.resolver);
    const defined = new Set(
      sentences.flatMap((sentence) =>
        sentence.marks
          .filter((mark) => definesTerm(sentence, mark))
          .map(({ start, end }) => keyOf(sentence.text.slice(start, end))),
      ),
    );
    const linked = new Set<NameCandidate>();
    for (const sentence of sentences) {
      const { text } = sentence;
      this.countWords(text);
      const names = namesIn(sentence, (key, words) => defined.has(key) || (words > 1 && this.titles.has(key)));
      const lineOf = ({ start }: Name) => sentence.line + lineBreaksIn(text, 0, start);
      const quote = (name: Name) => ({
        file,
        line: lineOf(name),
        text: detached(text.slice(0, MAX_QUOTE).replaceAll("\n", " ")),
      });
      for (const name of names) {
        const candidate = this.sight(this.named(name), name.form, { file, line: lineOf(name), text: name.text });
        // Later mentions add little, and would drown what the spelling says.
        if (name.form !== "link" && name.form !== "term" && (candidate.forms[name.form] ?? 0) <= CONTEXTS_READ)
          voteOnContext(candidate.votes, text, name);
        if (!own || name.form !== "link" || linked.has(candidate) || linked.size >= MAX_LINKS_OF_NOTE) continue;
        linked.add(candidate);
        this.claims.push({ first: own, second: candidate, mention: quote(name) });
      }
      for (const { first, second, rules } of statementsIn(text, names, this.rules)) {
        this.claims.push({ first: this.named(first), second: this.named(second), rules, mention: quote(first) });
      }
    }
  }

  private readProperties(note: Note): NameCandidate | undefined {
    const file = note.path;
    const lineWith = (text: string) => note.lineAt(Math.max(note.text.indexOf(text), 0)) + 1;
    const tags = note.text.includes("#") || note.bodyLine > 0 ? note.tags.slice(0, 20) : [];
    for (const text of tags.filter((tag) => !tag.includes("/") && !isLabel(tag))) {
      this.sight(this.named({ text }), "tag", { file, line: lineWith(text), text });
    }
    const title = subjectOf(noteName(file));
    if (isLabel(title) || /\d{4}-\d\d|conflicted copy/.test(title)) return undefined;
    const own = this.named({ text: title, title, note: file });
    if (own.note !== file) return undefined;
    own.aliases = note.aliases.filter((alias) => alias.trim()).map(detached);
    own.mentions.push({ file, line: lineWith(title), text: title });
    this.seen.add(`${file} ${own.key} ${title}`);
    const fields = fieldsIn(note);
    for (const [at, { text }] of categoriesAmong(fields).entries()) {
      own.category ??= detached(text);
      vote(own.votes, typeNamed(text), DECLARED / (at + 1));
    }
    for (const field of fields) this.readField(own, field, file);
    return own;
  }

  /** A link is a relation named after its key. An author need not be a link. */
  private readField(own: NameCandidate, { key, text, target, line }: Field, file: string): void {
    const isAuthor = /^authors?$/i.test(key);
    if (!text || (isAuthor ? isLabel(text) : !target)) return;
    const found = target && this.resolver.resolve(target, file);
    const note = found && isNote(found) ? found : undefined;
    const mention = { file, line, text: detached(text) };
    const other = this.sight(this.named({ text, title: note && noteName(note), note }), "property", mention);
    vote(other.votes, isAuthor ? "Person" : typeNamed(key), 2);
    if (isAuthor) this.claims.push({ first: other, second: own, rules: BY_LINE, property: key, mention });
    else this.claims.push({ first: own, second: other, property: key, mention });
  }

  private named({ text, title, note }: Pick<Name, "text" | "title" | "note">): NameCandidate {
    const key = keyOf(title ?? text);
    let candidate = this.candidates.get(key);
    if (!candidate) {
      candidate = {
        key: detached(key),
        name: detached(title ?? text),
        mentions: [],
        forms: {},
        votes: {},
        aliases: [],
      };
      this.candidates.set(candidate.key, candidate);
    }
    if (note && title && !candidate.note) {
      candidate.note = note;
      if (/\p{Lu}/u.test(title)) candidate.name = detached(title);
    }
    return candidate;
  }

  private sight(candidate: NameCandidate, form: keyof NameCandidate["forms"], mention: Mention): NameCandidate {
    candidate.forms[form] = (candidate.forms[form] ?? 0) + 1;
    // The spelling inside a sentence is the true one.
    if (form === "proper" && candidate.forms.proper === 1 && !(candidate.note && /\p{Lu}/u.test(candidate.name)))
      candidate.name = detached(singular(mention.text));
    const id = `${mention.file} ${candidate.key} ${mention.text}`;
    if (!this.seen.has(id)) candidate.mentions.push({ ...mention, text: detached(mention.text) });
    this.seen.add(id);
    this.files.set(mention.file, (this.files.get(mention.file) ?? new Set<NameCandidate>()).add(candidate));
    return candidate;
  }

  private countWords(text: string): void {
    for (const [, word = ""] of text.matchAll(/(?:^|\s)(\p{Ll}{2,24})(?=[\s,;]|\.?$)/gu)) {
      const count = this.lowerCase.get(word);
      if (count) this.lowerCase.set(word, count + 1);
      else if (this.lowerCase.size < MAX_COUNTED_WORDS) this.lowerCase.set(detached(word), 1);
    }
  }
}
