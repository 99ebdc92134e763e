import { wordsOf } from "../language/tokens";
import { isStopWord } from "../language/terms";
import type { Scope } from "../tracking/scope";
import { unique } from "../vault/collections";
import { fileName, folderOf, isNote, pathKey } from "../vault/paths";
import type { Workspace } from "../workspace/workspace";
import { literal, wholeWords } from "./phrases";

export interface Subject {
  /** Unset if the request names nothing. */
  readonly scope?: Scope;
  /** The request without the subject's name, which must not trigger anything: "merge sort" is no merge. */
  readonly wording: string;
  /** It speaks of "this note" or "this folder", and none is open. */
  readonly lacksActive?: boolean;
}

const END =
  "(?=\\s+(?:with|and|into|that|which|so|then|for me|please|including|showing|covering|to|as|in|from|down|apart|is|are|fit|relate|built|based|using|needs?|still|work|works|connect|depend|interact)\\b|\\s*[,;:?!]|\\.(?:\\s|$)|$)";
const TOPICS = [
  `\\b(?:studying|learning(?: about)?|researching|reading about|working on) (.+?)${END}`,
  `\\b(?:on|about|regarding|concerning|covering|around|mentioning) (.+?)${END}`,
  `\\b(?:break|split|decompose|dissect|take|map out|document|research|analy[sz]e)(?: down| up| apart)? (.+?)${END}`,
  "\\b(?:my|our|the|all|these) ((?:[^\\s,.;]+ ){1,3}?)(?:notes|reports|pages|docs)\\b",
  `\\bhow (.+?)${END}`,
  `\\b(?:for|of(?! contents?)|in|from) (.+?)${END}`,
].map((pattern) => new RegExp(pattern, "giu"));

/** Words that point at or describe notes without saying what they are about. */
const EMPTY = new Set(
  `my our your the a an all these those this that it its them their me some any every whole entire how what notes note vault folder everything
  overlapping duplicate duplicated duplicates similar redundant scattered related stale outdated old messy various different many two three derived
  key main concepts themes topics entities people content contents source sources date step sync one each other
  summaries components parts pieces`.split(/\s+/),
);

const trimmed = (phrase: string): string => {
  const words = phrase.trim().split(/\s+/);
  const isEmpty = (word = "") => EMPTY.has(word.toLowerCase()) || isStopWord(word.toLowerCase());
  while (words.length > 0 && isEmpty(words[0])) words.shift();
  while (words.length > 0 && isEmpty(words.at(-1))) words.pop();
  return words.join(" ");
};

/** Finds what a request is about: a named note, folder or tag, the open note, or a topic to search for. */
export function subjectOf(request: string, workspace: Workspace, active?: string): Subject {
  const { resolver } = workspace;
  const named = (scope: Scope, written: string): Subject => ({
    scope,
    wording: request.replace(written, " it ").replace(/ +/g, " "),
  });
  const folders = unique(
    workspace.allNotes().flatMap((path) =>
      folderOf(path)
        .split("/")
        .map((_, depth, parts) => parts.slice(0, depth + 1).join("/")),
    ),
  ).filter(Boolean);
  const folderNamed = (name: string) =>
    folders.find((folder) => pathKey(folder) === pathKey(name)) ??
    folders.find((folder) => pathKey(fileName(folder)) === pathKey(name));
  const noteNamed = (name: string) =>
    [resolver.resolve(name, active ?? "")].find((path) => name && path && isNote(path));
  const placeNamed = (name: string): Scope | undefined => {
    const [folder, note] = [folderNamed(name.replace(/\/$/, "")), noteNamed(name)];
    return folder ? { kind: "folder", value: folder } : note ? { kind: "note", value: note } : undefined;
  };

  for (const match of request.matchAll(
    /\[\[([^[\]|#]+)[^[\]]*\]\]|["“`]([^"”`]+)["”`]|(\S+\.md\b|[^\s/]+\/[^\s,?!]*)/gi,
  )) {
    const note = noteNamed(match[1] ?? "");
    const scope = note ? ({ kind: "note", value: note } as const) : placeNamed(match[2] ?? match[3] ?? "");
    if (scope ?? match[2]) return named(scope ?? { kind: "search", value: match[2] ?? "" }, match[0]);
  }
  const tag = /(?:^|\s)#([\p{L}_][\p{L}\p{N}_/-]*)|\btagged (?:with |as )?([\p{L}\p{N}_/-]+)/iu.exec(request);
  if (tag) return named({ kind: "tag", value: tag[1] ?? tag[2] ?? "" }, tag[0]);
  for (const folder of /\bfolder\b/i.test(request) ? folders : []) {
    const written = wholeWords(`${literal(fileName(folder))} folder|folder ${literal(fileName(folder))}`).exec(
      request,
    )?.[1];
    if (written) return named({ kind: "folder", value: folder }, written);
  }
  const here =
    /\b(?:this|current|open|active) (?:\w+ )?(folder|note|paper|article|report|document|doc|page|file|chapter|essay|transcript|text|study|spec)\b|\bthis\W*$/i.exec(
      request,
    );
  if (here && active === undefined) return { wording: request, lacksActive: true };
  if (here && active !== undefined)
    return {
      wording: request,
      scope: /folder/i.test(here[1] ?? "")
        ? { kind: "folder", value: folderOf(active) }
        : { kind: "note", value: active },
    };

  for (const pattern of TOPICS) {
    for (const match of request.matchAll(pattern)) {
      const topic = trimmed(match[1] ?? "");
      if (!topic) continue;
      const place = placeNamed(topic);
      // "Notes on robotics" are more than the note named Robotics.
      const isMany = /\b(notes|knowledge ?base|wiki)\b/i.test(request) || /^(on|about) /i.test(match[0]);
      return named(place && (place.kind === "folder" || !isMany) ? place : { kind: "search", value: topic }, topic);
    }
  }
  const words = request.split(/[\s,;?!]+/).map((word) => word.replace(/\.$/, ""));
  for (let length = 5; length > 0; length--) {
    for (let at = 1; at + length <= words.length; at++) {
      const name = words.slice(at, at + length).join(" ");
      const place =
        wordsOf(name).some((word) => !EMPTY.has(word) && !isStopWord(word)) &&
        (length > 1 || /\p{Lu}/u.test(name) || words[at - 1] === "my" || /^(note|doc|page)$/.test(words[at + 1] ?? ""))
          ? placeNamed(name)
          : undefined;
      if (place) return named(place, name);
    }
  }
  return { wording: request };
}
