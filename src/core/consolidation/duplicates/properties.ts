import { property, textsOf } from "../../markdown/frontmatter";
import { visibleText } from "../../markdown/inline";
import type { Note } from "../../markdown/note";
import { addToList, appendProperties } from "../../markdown/property-edits";
import { propertyLines } from "../../markdown/yaml";
import { TRACKING_KEYS } from "../../tracking/checksum";
import { groupBy } from "../../vault/collections";
import { noteName, pathKey } from "../../vault/paths";
import { mergedProperty } from "../synthesis/properties";
import { withoutCopyMark } from "../../statements/kinds/copy-names";

const LEFT_OUT = new Set<string>([...TRACKING_KEYS, "aliases", "alias"]);
/** These describe a file and not its subject, so a copy's differ without saying anything. */
const FILE_DATES = /^(modified|updated|last_modified|created)$/;

/** The kept note's text with the others' properties and names. A value that differs is recorded, not dropped. */
export function withMergedProperties(text: string, keeper: Note, others: readonly Note[]): string {
  let result = text;
  const differing: string[] = [];
  for (const [name, [key = name]] of groupBy(
    others.flatMap(({ properties }) => Object.keys(properties)),
    (one) => one.toLowerCase(),
  )) {
    if (LEFT_OUT.has(name)) continue;
    const [own, merged] = [property(keeper.properties, key), mergedProperty(key, [keeper, ...others])];
    const values = others
      .map((note) => ({ note, value: property(note.properties, key) }))
      .filter(({ value }) => value !== undefined && value !== null);
    const isFlat = [own, ...values.map(({ value }) => value)]
      .flat()
      .every((item) => typeof item !== "object" || item === null || Array.isArray(item));
    const isList = Array.isArray(merged) && isFlat;
    const kept = own ?? (own === undefined ? values[0]?.value : null);
    if (isList) result = addToList(result, key, textsOf(merged));
    else if (own === undefined) result = appendProperties(result, propertyLines({ [key]: kept ?? null }));
    for (const { note, value } of isList || FILE_DATES.test(name) ? [] : values) {
      if (JSON.stringify(value) !== JSON.stringify(kept))
        differing.push(`${key}: ${typeof value === "string" ? value : JSON.stringify(value)} (${noteName(note.path)})`);
    }
  }
  const titleOf = (note: Note) => visibleText(note.titleSection?.heading ?? "");
  const known = new Set([noteName(keeper.path), titleOf(keeper)].map(pathKey));
  const names = others
    .flatMap((note) => [withoutCopyMark(note.path), titleOf(note), ...note.aliases])
    .filter((name) => name && !known.has(pathKey(name)));
  result = addToList(result, "aliases", names);
  result = addToList(result, "merged_properties", differing);
  return addToList(
    result,
    "merged_from",
    others.map(({ path }) => path),
  );
}
