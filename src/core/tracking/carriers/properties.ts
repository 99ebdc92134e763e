import { fenceOf, withoutProperties } from "../../markdown/fence";
import { fitsWikilink, linksIn, linkTo, splitTarget } from "../../markdown/links";
import { itemsOf, itemText, setProperty, updateList } from "../../markdown/property-edits";
import { parseYaml, yamlText } from "../../markdown/yaml";
import { pairNamed, spanOf } from "../../markdown/yaml-edits";
import { TRACKING_KEYS } from "../checksum";
import { splitSourcePath, withAnchor, type CarrierUpdate, type Declaration, type SourceRecord } from "./declaration";
import { ledgerIn, withLedger } from "./ledger";

const DIGITS = 16;

export interface PropertyTracking {
  readonly declarations: readonly Declaration[];
  /** As listed. An empty string holds the place of a source that has none. */
  readonly checksums: readonly string[];
}

/** One request reads a note's tracking several times, and YAML is slow to parse. */
const known = new Map<string, PropertyTracking>();
const MAX_KNOWN = 3000;

const fenced = (yaml: string): string => `---\n${yaml}---\n`;

export function readProperties(text: string): PropertyTracking {
  const ledger = ledgerIn(text);
  if (ledger) {
    const { declarations, checksums } = readProperties(fenced(ledger.yaml));
    return {
      declarations: declarations.map((one) => ({ ...one, line: one.line + ledger.linesBefore - 1 })),
      checksums,
    };
  }
  const yaml = fenceOf(text)?.yaml ?? "";
  if (!/derived_from["']? ?:/i.test(yaml)) return { declarations: [], checksums: [] };
  if (known.size >= MAX_KNOWN) known.clear();
  // A copy, since a slice would keep the whole note alive.
  if (!known.has(yaml)) known.set(structuredClone(yaml), structuredClone(trackingIn(yaml)));
  return known.get(yaml)!;
}

function trackingIn(yaml: string): PropertyTracking {
  const blank = { carrier: "properties", target: "", anchor: "" } as const;
  const parsed = parseYaml(yaml, true);
  if ("fault" in parsed) {
    const fault = `The properties are not valid YAML: ${parsed.fault}`;
    return { declarations: [{ ...blank, index: 0, line: parsed.line + 1, fault }], checksums: [] };
  }
  const items = (key: string) => itemsOf(yaml, pairNamed(parsed.document.contents, key));
  const derivedAt = itemText(yaml, items("derived_at")[0]);
  const declarations = items("derived_from").flatMap((node, index): Declaration[] => {
    const written = itemText(yaml, node);
    const place = { ...blank, index, line: parsed.lineAt(spanOf(yaml, node).start) + 1, derivedAt };
    if (written === "") return [];
    const links = linksIn(written ?? "", written);
    if (written === undefined || links.length > 1)
      return [{ ...place, fault: "Each item of derived_from must be one link." }];
    const { path, anchor } = links[0] ?? plainTarget(written);
    return [{ ...place, target: path, anchor }];
  });
  return { declarations, checksums: items("source_checksums").map((node) => itemText(yaml, node) ?? "?") };
}

function plainTarget(written: string): { path: string; anchor: string } {
  const { target, anchor } = splitSourcePath(written);
  return /\.md$/i.test(target) ? { path: target, anchor } : splitTarget(written);
}

/** A name that no wikilink can hold is written as a plain path. */
const sourceValue = ({ target, anchor }: Omit<SourceRecord, "checksum">): string =>
  yamlText(
    fitsWikilink(target)
      ? linkTo(target, { anchor })
      : withAnchor(/\.\w+$/.test(target) ? target : `${target}.md`, anchor),
  );

const checksumValue = (checksum: string): string => JSON.stringify(checksum.slice(0, DIGITS));

/** The tracking properties of a new note. */
export const trackingLines = (sources: readonly SourceRecord[], today: string): string[] => [
  "derived_from:",
  ...sources.map((source) => `  - ${sourceValue(source)}`),
  "source_checksums:",
  ...sources.map(({ checksum }) => `  - ${checksumValue(checksum)}`),
  `derived_at: ${today}`,
];

/** `paired` gives the stored checksum that belongs to each declaration. The list is put back in the sources' order. */
export function writeProperties(
  text: string,
  update: CarrierUpdate,
  paired: ReadonlyMap<number, string | undefined>,
): string {
  const ledger = ledgerIn(text);
  if (ledger) return withLedger(text, fenceOf(writeProperties(fenced(ledger.yaml), update, paired))?.yaml ?? "");
  const { declarations, checksums } = readProperties(text);
  const { revised, added, today } = update;
  const kept = declarations.filter(({ index }) => revised.get(index) !== null);
  if (kept.length + added.length === 0) return withoutProperties(text, TRACKING_KEYS);
  const sources: (string | null | undefined)[] = [];
  for (const { index, target, anchor } of declarations) {
    const revision = revised.get(index);
    const isRepointed = revision?.target !== undefined || revision?.anchor !== undefined;
    sources[index] = revision === null ? null : isRepointed ? sourceValue({ target, anchor, ...revision }) : undefined;
  }
  const wanted = [
    ...kept.map(({ index }) => revised.get(index)?.checksum?.slice(0, DIGITS) ?? paired.get(index) ?? ""),
    ...added.map(({ checksum }) => checksum.slice(0, DIGITS)),
  ];
  const sums = Array.from({ length: Math.max(wanted.length, checksums.length) }, (_, index) => {
    const value = wanted[index];
    return value === undefined ? null : value === checksums[index] ? undefined : JSON.stringify(value);
  });
  let result = updateList(text, "derived_from", [...sources, ...added.map(sourceValue)]);
  if (checksums.length > 0 || wanted.some(Boolean)) result = updateList(result, "source_checksums", sums);
  const isConfirmed = added.length > 0 || [...revised.values()].some((revision) => revision?.checksum);
  return isConfirmed ? setProperty(result, "derived_at", today) : result;
}
