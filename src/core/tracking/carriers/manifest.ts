import { isMap, isScalar, isSeq, type Pair, type YAMLMap } from "yaml";
import { parseYaml, yamlText, type Yaml } from "../../markdown/yaml";
import * as splice from "../../markdown/yaml-edits";
import { addTo } from "../../lists/grouping";
import { applySplices, type Splice } from "../../vault/edits";
import { lineEndOf } from "../../vault/encoding";
import { MANIFEST } from "../../vault/own-files";
import { describeProblem, InputError, type Problem } from "../../vault/problem";
import { shortChecksum } from "../checksum";
import { splitSourcePath, withAnchor, type Declaration, type SourceRecord } from "./declaration";

export interface Manifest {
  /** By the derived note's path as written. An index counts through the whole file. */
  readonly declarations: ReadonlyMap<string, readonly Declaration[]>;
  readonly problems: readonly Problem[];
}

const valueOf = (map: unknown, key: string): unknown => splice.pairNamed(map, key)?.value;
const listOf = (map: unknown, key: string): unknown[] => {
  const list = valueOf(map, key);
  return isSeq(list) ? list.items : [];
};
const scalar = (node: unknown): string => (isScalar(node) ? String(node.value).trim() : "");
const field = (map: unknown, key: string): string => scalar(valueOf(map, key));
const plainPath = (path: string): string => path.replace(/^\.\//, "");

function parse(text: string): Yaml | Problem {
  const yaml = parseYaml(text, true);
  if ("fault" in yaml) return { file: MANIFEST, line: yaml.line, message: `is not valid YAML: ${yaml.fault}` };
  const root = yaml.document.contents;
  const list = valueOf(root, "relationships");
  const version = field(root, "version") || "1";
  if (Number(version) !== 1) return { file: MANIFEST, message: `has version ${version}, and only version 1 is known.` };
  const isSound =
    root === null ||
    (isMap(root) &&
      (isSeq(list) || (isScalar(list) && !scalar(list)) || root.items.length <= Number(root.has("version"))));
  return isSound ? yaml : { file: MANIFEST, line: 1, message: "must hold a list named `relationships`." };
}

const entriesOf = (yaml: Yaml) =>
  listOf(yaml.document.contents, "relationships").flatMap((group) =>
    listOf(group, "derived").map((entry) => ({ group, entry })),
  );

export function readManifest(text: string): Manifest {
  const declarations = new Map<string, Declaration[]>();
  const yaml = parse(text);
  if ("message" in yaml) return { declarations, problems: [yaml] };
  const lineOf = (node: unknown) => yaml.lineAt(splice.spanOf(text, node).start);
  const problems = listOf(yaml.document.contents, "relationships")
    .filter(
      (group) =>
        !isMap(group) ||
        (!isSeq(valueOf(group, "derived")) &&
          valueOf(group, "derived") &&
          (isMap(valueOf(group, "derived")) || field(group, "derived"))),
    )
    .map((group): Problem => ({
      file: MANIFEST,
      line: lineOf(group),
      message: "needs a `source` and a list named `derived`.",
    }));
  entriesOf(yaml).forEach(({ group, entry }, index) => {
    const [source, path, line] = [field(group, "source"), field(entry, "path") || scalar(entry), lineOf(entry)];
    if (!path) return void problems.push({ file: MANIFEST, line, message: "a derived note has no `path`." });
    addTo(declarations, plainPath(path), {
      carrier: "manifest",
      ...splitSourcePath(plainPath(source)),
      index,
      line,
      stored: field(entry, "source_checksum") || undefined,
      derivedAt: field(entry, "derived_at") || undefined,
      fault: source ? undefined : "The manifest's entry has no `source`.",
    });
  });
  return { declarations, problems };
}

/** Quoted where YAML would take the digits for a number. */
const checksumText = (checksum: string): string => {
  const short = shortChecksum(checksum);
  return /^\d+(e\d+)?$|^0b[01]+$/.test(short) ? `"${short}"` : short;
};

export type ManifestRevision = (Partial<SourceRecord> & { readonly derived?: string }) | null;
export type ManifestRecord = SourceRecord & { readonly derived: string };

function parsed(text: string): Yaml {
  const yaml = parse(text);
  if ("message" in yaml) throw new InputError(describeProblem(yaml));
  return yaml;
}

/** Revises entries by their index, then adds new ones. Only those lines change. */
export function writeManifest(
  old: string,
  revised: ReadonlyMap<number, ManifestRevision>,
  added: readonly ManifestRecord[],
  today: string,
): string {
  const eol = lineEndOf(old);
  const entries = entriesOf(parsed(old));
  const splices = new Map<string, Splice>();
  const set = (map: unknown, key: string, value: string) => {
    const edit = splice.setInMap(old, map as YAMLMap, key, value, eol);
    splices.set(`${edit.start} ${key}`, edit);
  };
  entries.forEach(({ group, entry }, index) => {
    const revision = revised.get(index);
    if (!revision) return;
    const source = { ...splitSourcePath(field(group, "source")), ...revision };
    if (revision.target !== undefined) set(group, "source", yamlText(withAnchor(source.target, source.anchor)));
    const fields = Object.entries({
      ...(revision.derived ? { path: yamlText(revision.derived) } : {}),
      ...(revision.checksum ? { source_checksum: checksumText(revision.checksum), derived_at: today } : {}),
    });
    if (revision.checksum) set(group, "checksum", checksumText(revision.checksum));
    if (isMap(entry)) return fields.forEach(([key, value]) => set(entry, key, value));
    const all = Object.entries({ path: JSON.stringify(scalar(entry)), ...Object.fromEntries(fields) });
    splices.set(`${index}`, splice.replaceNode(old, entry, `{ ${all.map((pair) => pair.join(": ")).join(", ")} }`));
  });
  const text = withoutEntries(applySplices(old, [...splices.values()]), revised);
  return added.reduce((soFar, record) => withEntry(soFar, record, today), text);
}

function withoutEntries(text: string, revised: ReadonlyMap<number, ManifestRevision>): string {
  if (![...revised.values()].includes(null)) return text;
  const groups = valueOf(parsed(text).document.contents, "relationships");
  if (!isSeq(groups)) return text;
  const emptied = new Set<number>();
  let index = 0;
  const splices = groups.items.flatMap((group, at) => {
    const list = valueOf(group, "derived");
    if (!isSeq(list)) return [];
    const gone = new Set(list.items.flatMap((_, item) => (revised.get(index++) === null ? item : [])));
    if (gone.size > 0 && gone.size === list.items.length) emptied.add(at);
    return gone.size === 0 || emptied.has(at) ? [] : splice.removeFromList(text, list, gone);
  });
  return applySplices(text, [...splices, ...(emptied.size > 0 ? splice.removeFromList(text, groups, emptied) : [])]);
}

export function entryItem({ derived, checksum }: ManifestRecord, today: string): splice.NewItem {
  const rest = [`source_checksum: ${checksumText(checksum)}`, `derived_at: ${today}`];
  return {
    flow: `{ path: ${JSON.stringify(derived)}, ${rest.join(", ")} }`,
    block: [`path: ${yamlText(derived)}`, ...rest],
  };
}

function withEntry(old: string, record: ManifestRecord, today: string): string {
  const eol = lineEndOf(old);
  let root = parsed(old).document.contents;
  let text = old;
  if (!splice.pairNamed(root, "relationships")) {
    text += `${/(^|\n)$/.test(old) ? "" : eol}${root ? "" : `version: 1${eol}`}relationships:${eol}`;
    root = parsed(text).document.contents;
  }
  const append = (pair: Pair | undefined, item: splice.NewItem): Splice[] => {
    if (isSeq(pair?.value)) return [splice.appendToList(text, pair.value, [item], eol)];
    return pair ? splice.listInPlaceOf(text, pair, [item], eol) : [];
  };
  const source = withAnchor(record.target, record.anchor);
  const checksum = checksumText(record.checksum);
  const entry = entryItem(record, today);
  const group = listOf(root, "relationships").find(
    // Letter case counts: on Linux and Android, two sources can differ in nothing else.
    (other) => field(other, "source").normalize() === source.normalize() && splice.pairNamed(other, "derived"),
  );
  if (isMap(group)) {
    const edits = [
      ...append(splice.pairNamed(group, "derived"), entry),
      splice.setInMap(text, group, "checksum", checksum, eol),
    ];
    return applySplices(text, edits);
  }
  const item = {
    flow: `{ source: ${JSON.stringify(source)}, checksum: ${checksum}, derived: [${entry.flow}] }`,
    block: [`source: ${yamlText(source)}`, `checksum: ${checksum}`, "derived:", ...splice.dashed(entry, "  ")],
  };
  return applySplices(text, append(splice.pairNamed(root, "relationships"), item));
}
