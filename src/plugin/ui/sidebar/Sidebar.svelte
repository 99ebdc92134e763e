<script lang="ts">
  import { Menu } from "obsidian";
  import { counted } from "../../../core/display/amounts";
  import { entriesOf } from "../../commands/menus";
  import { undoLast, verifyAll } from "../../commands/palette";
  import { acceptHarmless } from "../../commands/tracking";
  import { useServices } from "../context";
  import Icon from "../parts/Icon.svelte";
  import IconButton from "../parts/IconButton.svelte";
  import Problems from "../parts/Problems.svelte";
  import ActiveNote from "./ActiveNote.svelte";
  import Attention from "./Attention.svelte";
  import Conflicts from "./Conflicts.svelte";
  import Interrupted from "./Interrupted.svelte";
  import Repairs from "./Repairs.svelte";
  import StillSaid from "./StillSaid.svelte";

  const services = useServices();
  const { board, activePath, proposals } = services;

  let hasLooked = $state(services.preferences.display.has_looked);

  const { preferences } = services;
  $effect(() => preferences.onChange(() => (hasLooked = preferences.display.has_looked)));

  function more(event: MouseEvent) {
    const menu = new Menu();
    const add = entriesOf(services, menu);
    add("Take a look at the vault", "search", () => services.show("look", {}));
    add("Suggest sources", "search", () => services.show("suggestions", {}));
    add("Make a map of content", "map", () => services.show("map", {}));
    add("Find duplicate notes", "copy", () => services.show("duplicates", {}));
    add("Pack context for a language model", "file-text", () => services.show("context", {}));
    add("Show lineage map", "git-fork", () => services.show("lineage", {}));
    add("Accept cosmetic changes", "check-check", () => acceptHarmless(services, "cosmetic"));
    add("Accept changes that affect no line", "check-check", () => acceptHarmless(services, "untouched"));
    add("Verify consolidated notes", "check", () => verifyAll(services));
    add("Check all notes again", "refresh-cw", () => services.watcher.checkAll());
    add("Undo the last change", "undo-2", () => undoLast(services));
    const { left, bottom } = (event.currentTarget as HTMLElement).getBoundingClientRect();
    menu.showAtPosition({ x: left, y: bottom }, (event.currentTarget as HTMLElement).ownerDocument);
  }
</script>

<div class="wellspring-row wellspring-toolbar">
  <button onclick={() => services.attempt(() => services.show("consolidate", {}))}>
    <Icon name="git-merge" /> Consolidate
  </button>
  <span class="wellspring-grow"></span>
  <IconButton icon="sparkles" label="Ask Wellspring" onclick={() => services.attempt(() => services.show("ask", {}))} />
  <IconButton icon="more-horizontal" label="More" onclick={more} />
</div>
<Interrupted />
<Problems problems={$board.problems} />
<Repairs />
<StillSaid />
{#if !hasLooked}
  <div class="wellspring-card">
    <p>See what in this vault is doubled, at odds or worth a map. Looking changes no note.</p>
    <div class="wellspring-row">
      <button class="mod-cta" onclick={() => services.attempt(() => services.show("look", {}))}>Take a look</button>
      <button onclick={() => services.attempt(() => preferences.set("display.has_looked", true))}>Not now</button>
    </div>
  </div>
{/if}
<Conflicts />
<Attention />
{#if $proposals > 0}
  <div class="wellspring-card wellspring-row wellspring-item-title wellspring-proposals">
    <span class="wellspring-fill">{counted($proposals, "possible duplicate")}</span>
    <button onclick={() => services.attempt(() => services.show("duplicates", {}))}>Compare</button>
  </div>
{/if}
{#if $activePath}<ActiveNote path={$activePath} />{/if}
