import { Notice, SecretComponent, type SettingControl, type SettingDefinition } from "obsidian";
import { pathFault } from "../core/vault/paths";
import type { Services } from "./services";

export const STRATEGY_NAMES = {
  authority: "The newest wins (authority)",
  comprehensive: "Keep every version (comprehensive)",
  canonical: "One note leads (canonical)",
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

const place = (name: string, desc: string, key: string) =>
  setting(name, desc, {
    type: "text",
    key,
    validate: (path) => (pathFault(path) ? "Give a path inside the vault." : undefined),
  });
const whole = (name: string, desc: string, key: string, min: number, max: number) =>
  setting(name, desc, {
    type: "number",
    key,
    min,
    max,
    step: 1,
    validate: (value) =>
      Number.isInteger(value) && value >= min && value <= max
        ? undefined
        : `Give a whole number from ${min} to ${max}.`,
  });

/** What most people change. The rest lies under Advanced. */
export const COMMON_KEYS = [
  "display.still_said",
  "display.underline",
  "display.banner",
  "display.explorer_badges",
  "display.fold_properties",
  "settings.output.folder",
  "settings.default_strategy",
  "settings.keep_originals",
  "settings.maps.folder",
  "settings.exclude",
];

export const SETTING_GROUPS: readonly { heading: string; items: (services: Services) => SettingDefinition[] }[] = [
  {
    heading: "Tracking",
    items: () => [
      setting("Record sources in", "All three are always read. Only properties follow a rename by themselves.", {
        type: "dropdown",
        key: "settings.tracking.carrier",
        options: { properties: "Properties", comments: "Golden Master comments", manifest: "Golden Master manifest" },
      }),
      toggle("Banner on stale notes", "Show a banner at the top of a note that is not fresh.", "display.banner"),
      toggle("Underline affected lines", "Mark the lines that a changed source has made wrong.", "display.underline"),
      toggle(
        "Check other notes as I edit",
        "When you change a fact, list the notes that still give the old one.",
        "display.still_said",
      ),
      toggle("File explorer badges", "Mark notes that are not fresh in the file explorer.", "display.explorer_badges"),
      toggle(
        "Hide bookkeeping",
        "Keep checksums and other records out of sight among a note's properties.",
        "display.fold_properties",
      ),
      toggle("Status bar", "Count stale notes in the status bar.", "display.status_bar"),
    ],
  },
  {
    heading: "Consolidation",
    items: () => [
      folder("Folder for merged notes", "Consolidated notes and their index go here.", "settings.output.folder"),
      share("Overlap threshold", "Lower finds looser groups.", "settings.similarity_threshold"),
      setting("When notes disagree", "What a merge suggests. You can choose otherwise for each conflict.", {
        type: "dropdown",
        key: "settings.default_strategy",
        options: STRATEGY_NAMES,
      }),
      toggle(
        "Keep the originals after a merge",
        "When off, originals move to the archive and links to them point at the new note.",
        "settings.keep_originals",
      ),
      folder(
        "Archive folder",
        "Obsidian neither shows nor syncs a folder whose name starts with a dot.",
        "settings.archive_path",
      ),
      setting("Notes to leave alone", "One pattern on each line. A note that you name or track is always read.", {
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
  {
    heading: "Maps",
    items: () => [
      place(
        "Folder for maps",
        "Empty uses the folder where the vault keeps its maps, or else Maps.",
        "settings.maps.folder",
      ),
      place(
        "Template",
        "The path of a note with {{title}}, {{abstract}}, {{diagram}}, {{themes}}, {{names}}, {{gaps}} and {{related}}.",
        "settings.maps.template",
      ),
    ],
  },
  {
    heading: "Duplicates",
    items: (services) => [
      setting(
        "Threshold",
        "From 0.95 notes are identical, and from 0.85 likely copies. Below that they are only offered for review.",
        { type: "slider", key: "settings.duplicates.threshold", min: 0.7, max: 1, step: 0.01 },
      ),
      setting("Kind of note", "A type property, a #tag or a folder/. Empty is every note.", {
        type: "text",
        key: "settings.duplicates.kind",
      }),
      whole("Fewest notes", "With fewer, nothing is compared.", "settings.duplicates.min_notes", 0, 1_000_000),
      setting("Search on a schedule", "A cron pattern, such as 0 9 * * 1 for Mondays at nine. Empty is off.", {
        type: "text",
        key: "settings.duplicates.schedule",
        validate: async (pattern) =>
          (await services.engine.run("isSchedule", [pattern])) ? undefined : "That is not a cron pattern.",
      }),
      whole(
        "Search when the vault passes",
        "A number of notes. Zero is off.",
        "settings.duplicates.vault_size",
        0,
        10_000_000,
      ),
      whole(
        "Search after an import of",
        "A number of notes that arrive at once. Zero is off.",
        "settings.duplicates.import_size",
        0,
        1_000_000,
      ),
      toggle(
        "Merge identical notes on this device",
        "Otherwise those searches only queue proposals. Turn this on for one device at most.",
        "device.merge_identical",
      ),
    ],
  },
  {
    heading: "Context",
    items: () => [
      whole("Budget", "In tokens.", "settings.context.max_tokens", 1, 10_000_000),
      whole("Passages", "", "settings.context.passages", 0, 200),
      whole("Messages of the thread", "", "settings.context.messages", 0, 1000),
      whole("Workflow notes", "", "settings.context.workflows", 0, 200),
      whole("Entities", "", "settings.context.entities", 0, 200),
      toggle("List tools", "Tool notes, and Wellspring's own skills.", "settings.context.tools"),
      place(
        "Persona",
        "The path of a note. Empty takes the first note of the kind persona.",
        "settings.context.persona",
      ),
    ],
  },
  {
    heading: "Language model",
    items: (services) => [
      toggle(
        "Use a model",
        "Sends text from your notes to the address below when you ask for something that uses it. These settings stay on this device.",
        "device.model_on",
      ),
      setting("Address", "Of an OpenAI-compatible API, such as http://localhost:11434/v1 for Ollama.", {
        type: "text",
        key: "device.endpoint",
      }),
      setting("Chat model", "For rewrites, opinions, summaries and answers.", {
        type: "text",
        key: "device.chat_model",
      }),
      setting(
        "Embedding model",
        "If set, the notes in scope are sent when you look for clusters, duplicates or context.",
        { type: "text", key: "device.embedding_model" },
      ),
      whole("Time-out", "In seconds.", "device.timeout_seconds", 1, 3600),
      {
        name: "API key",
        desc: "Kept in Obsidian's secret storage. A local model needs none.",
        render: (row) => {
          const { app, device } = services;
          row.addComponent((element) =>
            new SecretComponent(app, element)
              .setValue(device.settings.secret_id)
              .onChange((id) => device.set({ secret_id: id })),
          );
        },
      },
      {
        name: "Connection",
        desc: "The test sends no text from your notes.",
        render: (row) => {
          const test = () => services.attempt(async () => new Notice(await services.engine.run("testConnection", [])));
          row.addButton((button) => button.setButtonText("Test connection").onClick(test));
        },
      },
    ],
  },
  {
    heading: "Requests",
    items: () => [
      share("Run from", "At this confidence a request just runs.", "settings.router.run_at"),
      share("Run and say why from", "", "settings.router.notify_at"),
      share("Offer choices from", "Below this, Wellspring asks what you mean.", "settings.router.choose_at"),
      setting("Learn from the vault", "How much is looked up about link style, folders, properties and related maps.", {
        type: "dropdown",
        key: "settings.router.context",
        options: { hybrid: "The notes concerned", full: "The whole vault", minimal: "Folders only", none: "Nothing" },
      }),
      whole("Most notes to look up", "", "settings.router.max_lookups", 0, 1000),
      share("Least quality", "The share of checks that output must pass.", "settings.router.min_quality"),
      toggle("Strict", "Try again after any failed check.", "settings.router.strict"),
      whole("Most retries", "", "settings.router.max_retries", 0, 5),
      share(
        "Themes must settle",
        "The share of notes that stay in their theme from one round of grouping to the next.",
        "settings.router.min_convergence",
      ),
      share(
        "Themes must be clear",
        "Below this confidence, an outline counts as weak.",
        "settings.router.min_confidence",
      ),
      whole("Fewest entities", "", "settings.router.min_entities", 0, 1000),
      whole("Fewest relations", "", "settings.router.min_relations", 0, 1000),
      setting("Your workflows", "In YAML, by name, each with a description, triggers and steps.", {
        type: "textarea",
        key: "settings.router.workflows_yaml",
      }),
      setting("Workflows to leave out", "One name on each line.", {
        type: "textarea",
        key: "settings.router.disabled_workflows",
      }),
    ],
  },
];
