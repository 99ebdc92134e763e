import type { SettingControl, SettingDefinition } from "obsidian";
import { pathFault } from "../core/vault/paths";
import type { Services } from "./services";

export const STRATEGY_NAMES = {
  authority: "Authority: the newest wins",
  comprehensive: "Comprehensive: keep every version",
  canonical: "Canonical: one note leads",
};

const setting = (name: string, desc: string, control: SettingControl): SettingDefinition => ({ name, desc, control });
const toggle = (name: string, desc: string, key: string) => setting(name, desc, { type: "toggle", key });
const share = (name: string, desc: string, key: string) =>
  setting(name, desc, { type: "slider", key, min: 0.05, max: 1, step: 0.05 });
const folder = (name: string, desc: string, key: string) =>
  setting(name, desc, {
    type: "text",
    key,
    validate: (path) => (pathFault(path) || !/[^./\s]/.test(path) ? "Name a folder inside the vault." : undefined),
  });

export const SETTING_GROUPS: readonly { heading: string; items: (services: Services) => SettingDefinition[] }[] = [
  {
    heading: "Tracking",
    items: () => [
      setting("Record sources in", "All three are always read. Only properties follow a rename by themselves.", {
        type: "dropdown",
        key: "settings.tracking.carrier",
        options: { properties: "Properties", comments: "Golden Master comments", manifest: "Golden Master manifest" },
      }),
      toggle("Banner", "Show a banner at the top of a note that is not fresh.", "display.banner"),
      toggle("File explorer badges", "Mark notes that are not fresh in the file explorer.", "display.explorer_badges"),
      toggle("Status bar", "Count stale notes in the status bar.", "display.status_bar"),
    ],
  },
  {
    heading: "Consolidation",
    items: () => [
      folder("Folder for new notes", "Consolidated notes and their index go here.", "settings.output.folder"),
      share("Overlap threshold", "Lower finds looser groups.", "settings.similarity_threshold"),
      setting("Strategy", "How statements that disagree are settled.", {
        type: "dropdown",
        key: "settings.default_strategy",
        options: STRATEGY_NAMES,
      }),
      toggle(
        "Keep originals",
        "When off, originals move to the archive and links to them point at the new note.",
        "settings.keep_originals",
      ),
      folder(
        "Archive folder",
        "Obsidian neither shows nor syncs a folder whose name starts with a dot.",
        "settings.archive_path",
      ),
      setting("Leave out", "One pattern on each line. A note that you name or track is always read.", {
        type: "textarea",
        key: "settings.exclude",
      }),
      setting("Properties to carry over", "One name on each line.", {
        type: "textarea",
        key: "settings.preserve_frontmatter",
      }),
      toggle(
        "Source comments",
        "Record each section's files and lines in a hidden comment.",
        "settings.output.add_source_comments",
      ),
      toggle(
        "Merge properties",
        "Record the sources, the date and the strategy in properties.",
        "settings.output.add_merge_frontmatter",
      ),
      toggle("Update links", "Point links to merged notes into the new note.", "settings.output.update_internal_links"),
    ],
  },
];
