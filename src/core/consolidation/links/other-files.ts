import { linksIn } from "../../markdown/links";
import { Note } from "../../markdown/note";
import { fileName, noteName, pathKey } from "../../vault/paths";
import type { Draft } from "../../workspace/draft";
import type { Successions } from "./repoint";

const STRING = String.raw`"((?:[^"\\]|\\.)*)"`;
/** An object without another inside it, as a canvas's cards are. */
const CARD = new RegExp(String.raw`\{(?:[^{}"]|${STRING})*\}`, "g");

/** Changes one text of a card, and leaves the rest of its bytes. */
function withText(card: string, key: string, change: (text: string) => string): string {
  return card.replace(
    new RegExp(String.raw`([{,]\s*"${key}"\s*:\s*)(${STRING})`),
    (whole, opening: string, value: string) => {
      const text = JSON.parse(value) as string;
      const changed = change(text);
      return changed === text ? whole : opening + JSON.stringify(changed);
    },
  );
}

/** Points the cards of each canvas at the heirs. `relinked` does that for the Markdown of a text card. */
export async function repointCanvases(
  draft: Draft,
  successions: Successions,
  toHeirs: boolean,
  relinked: (note: Note) => string,
): Promise<void> {
  const { workspace } = draft;
  for (const path of [...workspace.infos.keys()].filter((one) => fileName(one).endsWith(".canvas"))) {
    const repointed = (card: string) => {
      const { file = "" } = JSON.parse(card) as { file?: string };
      const old = successions.get(file);
      if (!old) return withText(card, "text", (text) => relinked(new Note(path, `\n${text}`)).slice(1));
      if (!toHeirs && old.archived) return withText(card, "file", () => old.archived!);
      return withText(
        withText(card, "file", () => old.heir),
        "subpath",
        (subpath) => `#${old.anchorIn(subpath.slice(1)) ?? subpath.slice(1)}`,
      );
    };
    const text = (await workspace.texts([path])).get(path) ?? "";
    try {
      const revised = text.replace(CARD, repointed);
      if (revised !== text) await draft.revise(path, () => revised);
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      workspace.report({ file: path, message: "it is not valid JSON, so its cards were not repointed." });
    }
  }
}

/** A file that still names a note which is gone, where that cannot be rewritten: in a query, in code or in a base. */
export interface LeftBehind {
  readonly file: string;
  readonly names: string;
}

export async function leftBehind(draft: Draft, successions: Successions): Promise<LeftBehind[]> {
  const { workspace } = draft;
  // A name that another note has too still leads somewhere.
  const isGone = (path: string) => workspace.resolver.namesakes(path).every((other) => successions.has(other));
  const gone = new Map([...successions.keys()].filter(isGone).map((path) => [pathKey(noteName(path)), path]));
  const namedIn = (text: string, path: string) => {
    const code = path.endsWith(".md")
      ? (text.match(/^[ >]*(`{3,}|~{3,})[^]*?^[ >]*\1|`[^`\n]+`/gm) ?? []).join("\n")
      : text;
    const quotes = [...code.matchAll(/["']([^"'\n]{1,300})["']/g)].map((match) => match[1]!);
    return new Set(
      [...linksIn(code, code).map((link) => link.path), ...quotes].flatMap(
        (name) => gone.get(pathKey(noteName(name))) ?? [],
      ),
    );
  };
  const found: LeftBehind[] = [];
  const paths = [...workspace.allNotes(), ...[...workspace.infos.keys()].filter((path) => path.endsWith(".base"))];
  await workspace.eachText(gone.size > 0 ? paths : [], "Looking for queries", (text, file) => {
    if (!successions.has(file) && (file.endsWith(".base") || /`|~~~/.test(text)))
      for (const names of namedIn(text, file)) found.push({ file, names });
  });
  return found;
}

export const describeLeftBehind = ({ file, names }: LeftBehind): string =>
  `${file} still names ${names}, where that cannot be rewritten.`;
