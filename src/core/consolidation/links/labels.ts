import { BLOCK_ID, type Note } from "../../markdown/note";
import type { Splice } from "../../vault/edits";
import type { Source } from "../plan/source";

type Family = "footnote" | "reference" | "block";

interface Label {
  readonly family: Family;
  readonly name: string;
  /** What it stands for. Two notes may share a label that stands for the same text. */
  readonly meaning: string;
}

const labelKey = (name: string): string => name.trim().replace(/\s+/g, " ").toLowerCase();
const BRACKETS = /\[(\^?)([^[\]\n]{1,999})\]/g;

function labelsIn(note: Note): Label[] {
  const defined = note.blocks.flatMap((block): Label[] => {
    if (block.kind !== "footnote" && block.kind !== "definition") return [];
    const [, name = "", meaning = ""] = /^\s*\[\^?([^\]]+)\]:([^]*)/.exec(note.slice(block)) ?? [];
    const place =
      /\]\(|\[\[/.test(meaning) || (block.kind === "definition" && !meaning.includes("://"))
        ? note.path.replace(/[^/]*$/, "")
        : "";
    return name
      ? [
          {
            family: block.kind === "footnote" ? "footnote" : "reference",
            name: labelKey(name),
            meaning: place + meaning.trim(),
          },
        ]
      : [];
  });
  const ids = [...note.blockIds].map(([name, block]): Label => ({
    family: "block",
    name,
    meaning: note.slice(block).trim(),
  }));
  return [...defined, ...ids];
}

/** New names for footnotes, references and block ids that mean different things in different sources. */
export class Labels {
  private readonly renamed = new Map<Source, Map<string, string>>();

  /** The first source keeps all of its names. */
  constructor(sources: readonly Source[]) {
    const all = sources.map((source) => labelsIn(source.note));
    const taken = new Set(all.flat().map(({ family, name }) => `${family} ${name}`));
    const given = new Map<string, string>();
    const owned = new Set<string>();
    sources.forEach((source, at) => {
      const renames = new Map<string, string>();
      const seen = new Set<string>();
      for (const { family, name, meaning } of all[at] ?? []) {
        const id = `${family} ${name}`;
        if (seen.has(id)) continue;
        seen.add(id);
        let next = given.get(`${id}\n${meaning}`) ?? name;
        if (!given.has(`${id}\n${meaning}`) && owned.has(id)) {
          for (let count = 2; taken.has(`${family} ${next}`); count++) next = `${name}-${count}`;
          taken.add(`${family} ${next}`);
        }
        owned.add(id);
        given.set(`${id}\n${meaning}`, next);
        if (next !== name) renames.set(id, next);
      }
      this.renamed.set(source, renames);
    });
  }

  blockId(source: Source, id: string): string {
    return this.renamed.get(source)?.get(`block ${id.toLowerCase()}`) ?? id;
  }

  /** The edits that give the labels in a piece of a source their new names. */
  splicesFor(source: Source, note: Note): Splice[] {
    const renames = this.renamed.get(source);
    if (!renames?.size) return [];
    const { visible } = note;
    const splices: Splice[] = [];
    for (const match of visible.matchAll(BRACKETS)) {
      const [start, end] = [match.index, match.index + match[0].length];
      const next = renames.get(
        `${match[1] ? "footnote" : "reference"} ${labelKey(note.text.slice(start + 1 + (match[1]?.length ?? 0), end - 1))}`,
      );
      if (!next || visible[start - 1] === "[" || visible[start - 1] === "\\") continue;
      const isDefinition = visible[end] === ":" && !visible.slice(note.offsetOf(note.lineAt(start)), start).trim();
      if (match[1] || isDefinition || visible[start - 1] === "]")
        splices.push({ start, end, text: `[${match[1]}${next}]` });
      else if (visible.startsWith("[]", end)) splices.push({ start: end, end: end + 2, text: `[${next}]` });
      else if (visible[end] !== "(" && visible[end] !== "[") splices.push({ start: end, end, text: `[${next}]` });
    }
    note.lines.forEach((line, at) => {
      const id = BLOCK_ID.exec(line)?.[1];
      const start = note.offsetOf(at) + line.lastIndexOf("^");
      if (id && visible[start] === "^" && this.blockId(source, id) !== id) {
        splices.push({ start: start + 1, end: start + 1 + id.length, text: this.blockId(source, id) });
      }
    });
    return splices;
  }
}
