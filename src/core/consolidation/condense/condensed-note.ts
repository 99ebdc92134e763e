import { localDay } from "../../language/dates";
import { groupBy } from "../../lists/grouping";
import { escapedText, quoted } from "../../markdown/inline";
import type { Note } from "../../markdown/note";
import { propertyLines } from "../../markdown/yaml";
import { statedNoteOf } from "../../statements/stated-note";
import type { Statement } from "../../statements/statement";
import { trackingLines } from "../../tracking/carriers/properties";
import type { Workspace } from "../../workspace/workspace";
import { framed } from "../render/callouts";
import { creditsFor } from "../render/credits";
import { renderSources } from "../render/ending";
import type { Style } from "../render/style";
import type { Composition } from "../synthesis/compose";
import { mergedProperty, preservedKeys } from "../synthesis/properties";
import type { Distinct } from "./material";

const NOTICE =
  "*Written by a language model. Its figures, names, links and commands were checked against the sources by wording, not by meaning.*";

/** Statements under the note and the heading that they came from. */
function fold(title: string, statements: readonly Statement[], style: Style): string {
  const blocks = style.sources.flatMap(({ path, note }) => {
    const own = statements.filter(({ file }) => file === path).sort((a, b) => a.at - b.at);
    return [...groupBy(own, ({ context }) => context.section)].map(([at, some]) => {
      const { section, headings } = statedNoteOf(note).sections[at]!;
      const place = headings.length > 0 ? `, ${style.credits.link(path, section.heading)}` : "";
      return `*From ${style.credits.link(path)}${place}*\n\n${framed(some, style).replace(/^\n+/, "")}`;
    });
  });
  return blocks.length > 0 ? quoted(`[!quote]- Original statements: ${title}\n${blocks.join("\n\n")}`) : "";
}

/**
 * A rewrite as a tracked note. No check of wording can tell that a statement was said again, so all of them are folded
 * beneath it, with those first that it seems to leave out.
 */
export function condensedNote(
  workspace: Workspace,
  composition: Composition,
  rewrite: Note,
  unsaid: readonly Distinct[],
  writer: string,
): string {
  const { plan, sources, merge } = composition;
  const { resolver, settings } = workspace;
  const credits = creditsFor(
    sources.map(({ path }) => path),
    (path) => resolver.linkText(path),
  );
  const { style, closing } = merge.written({ credits, comments: false });
  const left = new Set(unsaid.map(({ statement }) => statement));
  const rest = [...merge.decided.decisions].flatMap(([one, { action }]) =>
    left.has(one) || action === "drop" || action === "yield" ? [] : one,
  );
  const notes = sources.map(({ note }) => note);
  const properties = [
    ...propertyLines({
      ...Object.fromEntries(preservedKeys(settings).map((key) => [key, mergedProperty(key, notes)])),
      written_by_model: writer,
    }),
    ...trackingLines(
      sources.map(({ path, checksum }) => ({ target: resolver.lastingText(path), anchor: "", checksum })),
      localDay(workspace.now()),
    ),
  ];
  const blocks = [
    `---\n${properties.join("\n")}\n---`,
    `# ${escapedText(plan.title)}`,
    NOTICE,
    rewrite.text
      .replace(/^\s*# .*\n/, "")
      .replace(/^\n+/, "")
      .trimEnd(),
    renderSources(plan.title, style),
    fold(`${left.size} that may be left out`, [...left], style),
    fold("the rest, superseded ones too", rest, style),
    ...closing,
  ];
  return `${blocks.filter(Boolean).join("\n\n")}\n`;
}
