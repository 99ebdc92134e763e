import type { Plugin } from "obsidian";
import { DEFAULT_SETTINGS, overlay, type PartialSettings, type Settings } from "../core/settings/settings";

const VERSION = 1;

const DEFAULT_DISPLAY = {
  banner: true,
  explorer_badges: true,
  status_bar: true,
  underline: true,
  still_said: true,
  fold_properties: true,
  has_looked: false,
};

interface Data {
  readonly version: number;
  /** Only what the user changed, so that a later default reaches everyone else. */
  readonly settings: PartialSettings;
  readonly display: Partial<typeof DEFAULT_DISPLAY>;
}

type Tree = Record<string, unknown>;

export const valueAt = (tree: object, key: string): unknown =>
  key.split(".").reduce<unknown>((branch, step) => (branch as Tree | undefined)?.[step], tree);

function withValue(tree: Tree, [step = "", ...rest]: string[], value: unknown): Tree {
  return { ...tree, [step]: rest.length > 0 ? withValue((tree[step] ?? {}) as Tree, rest, value) : value };
}

/** The plugin's `data.json`. Keys that this release does not know are kept. */
export class Preferences {
  private data: Data = { version: VERSION, settings: {}, display: {} };
  private readonly listeners = new Set<() => void>();

  constructor(private readonly plugin: Plugin) {}

  async load(): Promise<void> {
    this.data = { ...this.data, ...((await this.plugin.loadData()) as Partial<Data> | null) };
    for (const listener of this.listeners) listener();
  }

  get changed(): PartialSettings {
    return this.data.settings;
  }

  get settings(): Settings {
    return overlay(DEFAULT_SETTINGS, this.data.settings);
  }

  get display(): typeof DEFAULT_DISPLAY {
    return { ...DEFAULT_DISPLAY, ...this.data.display };
  }

  /** `key` is dotted, as in `settings.output.folder`. */
  get(key: string): unknown {
    return valueAt(this, key);
  }

  async set(key: string, value: unknown): Promise<void> {
    this.data = withValue({ ...this.data }, key.split("."), value) as unknown as Data;
    for (const listener of this.listeners) listener();
    await this.plugin.saveData(this.data);
  }

  /** Gives the function that ends the calls. */
  onChange(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }
}
