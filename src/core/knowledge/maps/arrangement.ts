import { textsOf } from "../../markdown/frontmatter";
import { linksIn, linkTo } from "../../markdown/links";
import { isRecord, parseYaml, yamlText } from "../../markdown/yaml";
import { maxBy } from "../../lists/totals";
import { pathKey } from "../../vault/paths";
import { InputError } from "../../vault/problem";
import type { Resolver } from "../../vault/resolver";
import { OTHER_NOTES, type Outline, type OutlinedNote, type Theme } from "../outline/outline";

/** A theme is known again by this many of its most central notes. */
const ANCHORS = 5;

/** What the user asked for, by the titles that the outline has. A theme that a note is moved to may be new. */
export interface Rearrangement {
  readonly renamed?: Readonly<Record<string, string>>;
  /** By note: the theme's title, before or after renaming. */
  readonly moved?: Readonly<Record<string, string>>;
}

/** A theme that the user named or moved notes to. Themes are found anew on each update, so it is known by its notes. */
export interface PinnedTheme {
  readonly title: string;
  readonly around: readonly string[];
  readonly moved: readonly string[];
}

const isTitled = (title: string) => (theme: { title: string }) => pathKey(theme.title) === pathKey(title.trim());

/** Adds the user's wishes to the themes that are pinned already. `outline` has those applied. */
export function pinned(outline: Outline, wishes: Rearrangement, earlier: readonly PinnedTheme[] = []): PinnedTheme[] {
  const moves = Object.entries(wishes.moved ?? {});
  const pins = earlier.map((pin) => ({ ...pin, moved: pin.moved.filter((file) => !wishes.moved?.[file]) }));
  const renamed = new Map<string, (typeof pins)[number]>();
  const pinOf = (title: string) => {
    const known = pins.find(isTitled(title)) ?? renamed.get(pathKey(title));
    if (known) return known;
    const theme = outline.themes.find(isTitled(title));
    const around = theme?.title === OTHER_NOTES ? [] : (theme?.files.filter((file) => !wishes.moved?.[file]) ?? []);
    return pins[pins.push({ title: theme?.title ?? title.trim(), around: around.slice(0, ANCHORS), moved: [] }) - 1]!;
  };
  const renames = Object.entries(wishes.renamed ?? {}).flatMap(([from, to]) => {
    const theme = outline.themes.find(isTitled(from));
    if (!theme || theme.title === OTHER_NOTES) {
      const titles = outline.themes.flatMap(({ title }) => (title === OTHER_NOTES ? [] : title)).join(", ");
      throw new InputError(`There is no theme “${from}” to rename.`, "BAD_INPUT", `The themes are: ${titles}.`);
    }
    return to.trim() ? { pin: pinOf(from), from, to } : [];
  });
  for (const { pin, from, to } of renames)
    renamed.set(pathKey(from), Object.assign(pin, { title: to.replace(/\s+/g, " ").trim() }));
  for (const [file, title] of moves) {
    if (!outline.themes.some(({ files }) => files.includes(file))) throw new InputError(`${file} is not in this map.`);
    pinOf(title).moved.push(file);
  }
  return pins;
}

function withNotes(theme: Theme, leaving: ReadonlySet<string>, joining: readonly OutlinedNote[]): Theme {
  const subtopics = theme.subtopics.map((subtopic) => ({
    ...subtopic,
    notes: subtopic.notes.filter(({ file }) => !leaving.has(file)),
  }));
  // Those that join stand directly under the theme, above its subtopics.
  if (!subtopics.some(isTitled(theme.title)))
    subtopics.unshift({ title: theme.title, files: [], notes: [], confidence: 1 });
  subtopics.find(isTitled(theme.title))!.notes.push(...joining);
  const filesOf = (notes: readonly OutlinedNote[]) => notes.map(({ file }) => file);
  return {
    ...theme,
    files: [...theme.files.filter((file) => !leaving.has(file)), ...filesOf(joining)],
    subtopics: subtopics.flatMap((one) => (one.notes.length > 0 ? { ...one, files: filesOf(one.notes) } : [])),
  };
}

/** The outline with the user's titles and moves. Two themes that were given one title become one. */
export function arranged(outline: Outline, pins: readonly PinnedTheme[]): Outline {
  if (pins.length === 0) return outline;
  const notes = new Map(
    outline.themes.flatMap(({ subtopics }) => subtopics.flatMap((one) => one.notes)).map((note) => [note.file, note]),
  );
  const titles = new Map<Theme, string>();
  const homes = new Map<string, string>();
  for (const { title, around } of pins) {
    const held = ({ files }: Theme) => around.filter((file) => files.includes(file)).length;
    const theme = maxBy(
      outline.themes.filter((one) => !titles.has(one) && one.title !== OTHER_NOTES),
      held,
    );
    if (theme && held(theme) * 2 >= Math.max(around.filter((file) => notes.has(file)).length, 1))
      titles.set(theme, title);
    else for (const file of around) homes.set(file, title);
  }
  const themes: Theme[] = [];
  for (const theme of outline.themes) {
    const title = titles.get(theme) ?? theme.title;
    const subtopics = theme.subtopics.map((one) => (one.title === theme.title ? { ...one, title } : one));
    if (themes.some(isTitled(title))) for (const file of theme.files) homes.set(file, title);
    else themes.push({ ...theme, title, subtopics });
  }
  for (const { title, moved } of pins) {
    for (const file of moved) homes.set(file, title);
    if (!themes.some(isTitled(title))) themes.push({ title, files: [], terms: [], subtopics: [], confidence: 1 });
  }
  const leaving = new Set(homes.keys());
  const joining = (theme: Theme) =>
    [...homes].flatMap(([file, title]) => (isTitled(title)(theme) ? (notes.get(file) ?? []) : []));
  const filled = themes
    .map((theme) => withNotes(theme, leaving, joining(theme)))
    .filter(({ files }) => files.length > 0);
  const isOther = ({ title }: Theme) => Number(title === OTHER_NOTES);
  const thin_themes = outline.gaps.thin_themes.filter((title) => filled.some(isTitled(title)));
  return { ...outline, themes: filled.sort((a, b) => isOther(a) - isOther(b)), gaps: { ...outline.gaps, thin_themes } };
}

/** For a map's ledger. Notes are written as links, so that they follow renames. */
export function pinLines(pins: readonly PinnedTheme[], resolver: Resolver): string[] {
  const list = (files: readonly string[]) =>
    `[${files.map((file) => yamlText(linkTo(resolver.linkText(file)))).join(", ")}]`;
  const lines = pins.flatMap(({ title, around, moved }) => [
    `  - title: ${yamlText(title)}`,
    `    around: ${list(around)}`,
    `    moved: ${list(moved)}`,
  ]);
  return lines.length > 0 ? ["pinned_themes:", ...lines] : [];
}

export function pinsIn(yaml: string, resolver: Resolver, from: string): PinnedTheme[] {
  const parsed = parseYaml(yaml, true);
  const listed = "value" in parsed && isRecord(parsed.value) ? parsed.value.pinned_themes : undefined;
  const filesIn = (value: unknown) =>
    textsOf(value).flatMap((link) => linksIn(link, link).flatMap(({ path }) => resolver.resolve(path, from) ?? []));
  return (Array.isArray(listed) ? listed : [])
    .filter(isRecord)
    .flatMap(({ title, around, moved }) =>
      typeof title === "string" ? { title, around: filesIn(around), moved: filesIn(moved) } : [],
    );
}
