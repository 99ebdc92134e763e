import { createHash } from "node:crypto";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";

export type Notes = Iterable<readonly [path: string, text: string]>;

const VOCABULARY = 60_000;
const TOPIC_WORDS = 40;
const FILLERS = "the of and to a in is that for it with as on be this are by from or not".split(" ");
const SYLLABLES = [..."bcdfghklmnprstvz"].flatMap((consonant) => [..."aeiou"].map((vowel) => consonant + vowel));

/** A seeded writer of made-up prose, whose words follow Zipf's law as real ones do. */
export class Writer {
  private state: number;

  constructor(seed: number) {
    this.state = seed;
  }

  random(): number {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) >>> 0;
    return this.state / 2 ** 32;
  }

  upTo(limit: number): number {
    return Math.floor(this.random() * limit);
  }

  word(rank = Math.floor(VOCABULARY ** this.random())): string {
    let word = "";
    for (let rest = rank + SYLLABLES.length; rest > 0; rest = Math.floor(rest / SYLLABLES.length))
      word += SYLLABLES[rest % SYLLABLES.length];
    return word;
  }

  topic(): string[] {
    return Array.from({ length: TOPIC_WORDS }, () => this.word(500 + this.upTo(VOCABULARY)));
  }

  sentence(topic: readonly string[]): string {
    const words = Array.from({ length: 6 + this.upTo(14) }, () => {
      const kind = this.random();
      if (kind < 0.4) return FILLERS[this.upTo(FILLERS.length)];
      return kind < 0.55
        ? topic[Math.floor(topic.length ** this.random()) - 1]
        : kind < 0.56
          ? String(this.upTo(500))
          : this.word();
    }).join(" ");
    return `${words.charAt(0).toUpperCase()}${words.slice(1)}.`;
  }

  section(topic: readonly string[]): string {
    const sentences = Array.from({ length: 3 + this.upTo(8) }, () => this.sentence(topic));
    const body = this.random() < 0.3 ? sentences.map((sentence) => `- ${sentence}`).join("\n") : sentences.join(" ");
    return `## ${this.word()} ${topic[this.upTo(topic.length)]}\n\n${body}\n`;
  }
}

const tracking = (source: string, text: string): string =>
  `---\nderived_from:\n  - "[[${source}]]"\nsource_checksums:\n  - "${createHash("sha256").update(text).digest("hex").slice(0, 16)}"\nderived_at: 2026-01-01\n---\n`;

export const nameOf = (number: number): string => `Note ${number}`;
export const pathOf = (number: number): string => `Area ${number % 97}/${nameOf(number)}.md`;

/**
 * Notes of about 2.6 kB, each on a subject of its own. Every tenth is tracked against the one before it, and every
 * twentieth is a later draft of another, so that one note in ten is merged.
 */
export function* ordinary(count: number): Notes {
  const writer = new Writer(1);
  let previous = { topic: [] as string[], sections: [] as string[], text: "" };
  for (let number = 0; number < count; number++) {
    const isDraft = number % 20 === 5;
    const topic = isDraft ? previous.topic : writer.topic();
    const sections = isDraft
      ? previous.sections.map((section) => (writer.random() < 0.3 ? writer.section(topic) : section))
      : Array.from({ length: 1 + Math.floor(writer.random() ** 2 * 17) }, () => writer.section(topic));
    const text = `# ${topic[0]} ${topic[1]}\n\nSee [[${nameOf(writer.upTo(count))}]].\n\n${sections.join("\n")}`;
    yield [pathOf(number), (number % 10 === 1 ? tracking(nameOf(number - 1), previous.text) : "") + text];
    previous = { topic, sections, text };
  }
}

const numbered = (count: number, note: (at: number) => readonly [string, string]): Notes =>
  Array.from({ length: count }, (_, at) => note(at));

/** Shapes of vault that make simple algorithms quadratic. */
export function hardShapes(): Record<string, () => Notes> {
  const writer = new Writer(2);
  const topic = writer.topic();
  const long = (count: number) => Array.from({ length: count }, () => writer.section(topic));
  const twins = (parts: string[], joint: string, edit: (part: string) => string): Notes => [
    ["A.md", parts.join(joint)],
    ["B.md", parts.map((part, at) => (at % 50 === 49 ? edit(part) : part)).join(joint)],
  ];
  return {
    "2,000 copies of one note": () => {
      const text = long(5).join("\n");
      return numbered(2000, (at) => [`Copy ${at}.md`, text]);
    },
    "5,000 daily notes from one template": () =>
      numbered(5000, (at) => [
        `${new Date(Date.UTC(2010, 0, 1 + at)).toISOString().slice(0, 10)}.md`,
        `## Tasks\n\n- [ ] Review the inbox\n- [ ] Plan the day\n\n## Journal\n\nWhat went well today?\n\n${writer.sentence(writer.topic())}\n`,
      ]),
    "two versions of a 2 MB note": () => twins(long(4000), "\n", () => writer.section(topic)),
    "two versions of a table of 10,000 rows": () => {
      const rows = Array.from(
        { length: 10_000 },
        (_, at) => `| ${writer.word(at)} | ${writer.upTo(900)} ms | ${writer.word()} |`,
      );
      return twins(["| Name | Time | Owner |\n|---|---|---|", ...rows], "\n", (row) => row.replace(/\d+ ms/, "999 ms"));
    },
    "a chain of 5,000 derived notes": () =>
      numbered(5000, (at) => [
        `${nameOf(at)}.md`,
        `${at > 0 ? tracking(nameOf(at - 1), at === 1 ? "" : "Text.\n") : ""}Text.\n`,
      ]),
  };
}

/** Writes a vault under `.scratch/bench`, unless an earlier run has. */
export function onDisk(name: string, notes: () => Notes): string {
  const root = resolve(".scratch/bench", name.replace(/\W+/g, "-"));
  if (existsSync(`${root}.done`)) return root;
  for (const [path, text] of notes()) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  writeFileSync(`${root}.done`, "");
  return root;
}
