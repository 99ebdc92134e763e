import { property, textsOf } from "../../markdown/frontmatter";
import { visibleText } from "../../markdown/inline";
import type { Note } from "../../markdown/note";
import { addToList, appendProperties, setProperty } from "../../markdown/property-edits";
import { propertyLines } from "../../markdown/yaml";
import { withoutCopyMark } from "../../statements/kinds/copy-names";
import { TRACKING_KEYS } from "../../tracking/checksum";
import { shortHash } from "../../vault/digest";
import { noteName, pathKey } from "../../vault/paths";
import type { Choices } from "../choices/choices";
import type { Point } from "../sheet/sheet";
import { mergedProperty } from "../synthesis/properties";
import type { Settlement } from "./settlement";

const LEFT_OUT = new Set<string>([...TRACKING_KEYS, "aliases", "alias"]);
/** These describe a file and not its subject, so a copy's differ without saying anything. */
const FILE_DATES = /^(modified|updated|last_modified|created)$/;

const written = (value: unknown): string => (typeof value === "string" ? value : JSON.stringify(value ?? null));
const isFlat = (value: unknown): boolean =>
  [value].flat().every((item) => typeof item !== "object" || item === null || Array.isArray(item));

/** Sets a property whose YAML fits on a line. Gives nothing for one that does not. */
function withValue(text: string, key: string, value: unknown): string | undefined {
  const [line = "", ...more] = propertyLines({ value }).join("\n").split("\n");
  return more.length === 0 ? setProperty(text, key, line.slice("value: ".length)) : undefined;
}

/** Our text with their properties, merged by key under the body's rule. A value that gives way is recorded. */
export function withTheirProperties(
  ours: Note,
  theirs: Note,
  recency: number,
  base: Note | undefined,
  choices: Choices,
): { text: string; settled: Omit<Settlement, "file">[]; points: Point[] } {
  const points: Point[] = [];
  let { text } = ours;
  const settled: Omit<Settlement, "file">[] = [];
  const recorded: string[] = [];
  for (const [key, other] of Object.entries(theirs.properties)) {
    const name = key.toLowerCase();
    const [own, past] = [property(ours.properties, key), base && property(base.properties, key)];
    const isUnchanged = past !== undefined && written(past) === written(other);
    if (LEFT_OUT.has(name) || (own !== undefined && (other === null || written(own) === written(other)))) continue;
    const merged = mergedProperty(key, [ours, theirs]);
    if (own === undefined)
      text = isUnchanged
        ? text
        : appendProperties(
            text,
            propertyLines({ [key]: (Array.isArray(merged) && isFlat(other) ? merged : other) ?? null }),
          );
    else if (Array.isArray(merged) && isFlat(own) && isFlat(other))
      text = isUnchanged ? text : addToList(text, key, textsOf(merged));
    else {
      const ids = [`${ours.path}\n${theirs.path}`, `${theirs.path}\n${ours.path}`].map((side) =>
        shortHash(`${side}\n${name}`),
      );
      const isChosen = choices.has("keep", ids);
      const isKnown = isUnchanged || own === null || (past !== undefined && written(past) === written(own));
      const prefersTheirs = isChosen
        ? choices.has("keep", ids.slice(1))
        : name === "created"
          ? merged === other
          : isKnown
            ? !isUnchanged
            : recency > 0;
      const changed = prefersTheirs ? withValue(text, key, other) : undefined;
      text = changed ?? text;
      if (FILE_DATES.test(name) || (own === null && changed)) continue;
      const [stands, lost] = (changed ? [other, own] : [own, other]).map((value) => `${key}: ${written(value)}`) as [
        string,
        string,
      ];
      const wasApplied = prefersTheirs === Boolean(changed);
      const reason =
        isChosen && wasApplied
          ? "you chose so"
          : isKnown && wasApplied
            ? "only one copy changed it"
            : recency !== 0 && wasApplied
              ? "the newer copy has it so"
              : "the kept note has it so";
      settled.push({ kind: "property", stands, other: lost, reason });
      const wordings = [own, other].map((value, at) => ({
        ids: [ids[at]!],
        text: `${key}: ${written(value)}`,
        places: [{ file: (at ? theirs : ours).path }],
        isTaken: Boolean(changed) === Boolean(at),
      }));
      points.push({
        id: ids[0]!,
        kind: "conflict",
        about: `A property differs: ${reason}.`,
        wordings,
        isAnswered: isChosen,
        isEitherOr: true,
      });
      if (!(isKnown || isChosen) || !wasApplied) recorded.push(`${lost} (${noteName((changed ? ours : theirs).path)})`);
    }
  }
  return { text: addToList(text, "merged_properties", recorded), settled, points };
}

/** The kept note's text with the others' names as aliases, and their paths on record. */
export function withTheirNames(text: string, keeper: Note, others: readonly Note[]): string {
  const titleOf = (note: Note) => visibleText(note.titleSection?.heading ?? "");
  const known = new Set([noteName(keeper.path), titleOf(keeper)].map(pathKey));
  const names = others
    .flatMap((note) => [withoutCopyMark(note.path), titleOf(note), ...note.aliases])
    .filter((name) => name && !known.has(pathKey(name)));
  return addToList(
    addToList(text, "aliases", names),
    "merged_from",
    others.map(({ path }) => path),
  );
}
