import { parseBlocks } from "../../markdown/blocks";
import { roughProperties } from "../../markdown/rough-properties";
import { isDrawing } from "../../markdown/syntaxes";
import { pattern, WIKI } from "../../markdown/wikilinks";
import { unique } from "../../lists/grouping";
import type { FileInfo } from "../../vault/files";
import { folderOf, noteName, pathKey } from "../../vault/paths";
import { hasFolds } from "../../workspace/folds";
import { GENERATED_KINDS, generatedKind } from "../../workspace/generated";
import { isBookkeeping, readableLines } from "../../workspace/readable";
import { hashOf } from "../int-list";
import { proseOf, titleOf, withoutAddresses } from "../prose";
import { readSections } from "./read-sections";
import { CONTEXT, NAME, PROPERTY } from "./roles";
import { FLAGS, KIND_SHIFT } from "./segment";
import type { SegmentWriter } from "./segment-writer";

type Values = ReadonlyMap<string, readonly string[]>;

const WIKILINK = pattern("g")`${WIKI.opening}`;
/** A note with more links than this is a list of them, and its first ones do as well as all. */
const MAX_LINKS = 200;
const DECLARATION = /derived_from["']? ?:|golden-master:/i;
const TURN = /^(?:#{1,6} +(?:user|assistant)(?::| \([^()\n]*\))?\s*$|\*\*(?:user|assistant)(?::\*\*|\*\*:))/im;
const NAMING_KEYS = ["title", "aliases", "alias"];

/** Equal for a note's path and for a link to it. Resolving each link would be exact, and much slower. */
export const nameHash = (target: string): number => hashOf(pathKey(noteName(target).trim()));

function linkedNames(text: string, most = MAX_LINKS): string[] {
  const names: string[] = [];
  WIKILINK.lastIndex = 0;
  for (let link; names.length < most && (link = WIKILINK.exec(text));) names.push(link[1]!);
  return names;
}

const listed = (values: Values, separator: RegExp, ...keys: string[]): string[] =>
  keys.flatMap((key) => values.get(key) ?? []).flatMap((value) => value.split(separator).filter(Boolean));

const mergedFiles = (values: Values): string[] =>
  (values.get("consolidated_from") ?? []).flatMap((value) => /^(?:file: *)?"?(.+\.md)"?$/i.exec(value)?.[1] ?? []);

/** What gave way in a merge is not found. Only the few notes that can hold any of it are parsed. */
function readableProse(text: string, bodyStart: number, isMerged: boolean): string {
  if (!isMerged && !hasFolds(text)) return proseOf(text, bodyStart);
  const lines = text.slice(bodyStart).split(/\r?\n/);
  return withoutAddresses(readableLines(lines, parseBlocks(lines), isMerged).join("\n"));
}

function flagsOf(path: string, text: string, values: Values): number {
  const kind = generatedKind(text);
  return (
    ((kind ? GENERATED_KINDS.indexOf(kind) + 1 : 0) << KIND_SHIFT) |
    (DECLARATION.test(text) ? FLAGS.declaresSources : 0) |
    (isDrawing(path, text) ? FLAGS.isDrawing : 0) |
    (TURN.test(text) ? FLAGS.hasTurns : 0) |
    (values.get("type")?.length ? FLAGS.isTyped : 0)
  );
}

/** Writes a note to the index, as far as `reach` characters. Of generated notes, only merges have words to find. */
export function readNote(writer: SegmentWriter, info: FileInfo, whole: string, reach: number): void {
  const { path } = info;
  const { values, end } = roughProperties(whole);
  const flags = flagsOf(path, whole, values);
  const kind = generatedKind(whole) ?? "standalone";
  const isMerged = kind === "consolidated";
  const sources = isMerged ? mergedFiles(values) : [];
  for (const name of isMerged ? [...sources, ...linkedNames(whole.slice(0, end), Infinity)] : [])
    writer.links.push(nameHash(name));
  if (reach === 0 || flags & FLAGS.isDrawing || (kind !== "standalone" && !isMerged))
    return writer.endNote(info, flags, reach, { title: "", tags: [], types: [] });

  const bodyLine = whole.slice(0, end).split("\n").length - 1;
  const prose = readableProse(whole, end, generatedKind(whole) !== undefined).slice(0, reach);
  const title = titleOf(prose);
  const names = [noteName(path), values.get("title")?.[0] ?? title, ...listed(values, /,/, "aliases", "alias")];
  // macOS decomposes the accents and voicing marks in file names.
  for (const name of unique([...names, ...sources.map(noteName)])) writer.line(NAME, name.normalize("NFC"));
  writer.endSection(0);

  writer.line(CONTEXT, folderOf(path).normalize("NFC"));
  let said = "";
  for (const [key, all] of values) {
    if (all.length === 0 || isBookkeeping(key) || NAMING_KEYS.includes(key)) continue;
    const line = withoutAddresses(`${key} ${all.join(" ")}`).slice(0, reach);
    writer.line(PROPERTY, line);
    said += `${line}\n`;
  }
  const inline = readSections(writer, prose, bodyLine);
  for (const name of isMerged ? [] : linkedNames(said + prose)) writer.links.push(nameHash(name));
  const tags = unique([...listed(values, /[\s,#]+/, "tags", "tag"), ...inline].map(pathKey));
  writer.endNote(info, flags, reach, { title, tags, types: listed(values, /\t/, "type") });
}
