import { BasesView, type QueryController } from "obsidian";
import { writable } from "svelte/store";
import type { Services } from "./services";

export const BASES_VIEW = "wellspring";

/** A base's notes, under the names of its groups. */
export type BaseGroups = readonly { readonly name: string; readonly paths: readonly string[] }[];

/** Lists the notes of a base with their states, in the base's own order and groups. */
class StatesView extends BasesView {
  readonly type = BASES_VIEW;
  private readonly groups = writable<BaseGroups>([]);

  constructor(
    controller: QueryController,
    private readonly container: HTMLElement,
    private readonly services: Services,
  ) {
    super(controller);
  }

  override onload(): void {
    const element = this.container.createDiv("wellspring wellspring-base");
    let takeDown: (() => void) | undefined;
    this.register(() => {
      takeDown?.();
      element.remove();
    });
    void import("./ui/mount").then(
      ({ mountBase }) =>
        element.parentElement && (takeDown = mountBase(element, { groups: this.groups }, this.services)),
    );
  }

  onDataUpdated(): void {
    this.groups.set(
      this.data.groupedData.map((group) => ({
        name: group.hasKey() ? (group.key?.toString() ?? "") : "",
        paths: group.entries.map(({ file }) => file.path),
      })),
    );
  }
}

export function addBasesView(services: Services): void {
  services.plugin.registerBasesView(BASES_VIEW, {
    name: "Freshness",
    icon: "droplets",
    factory: (controller, container) => new StatesView(controller, container, services),
  });
}
