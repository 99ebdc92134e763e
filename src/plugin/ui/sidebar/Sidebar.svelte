<script lang="ts">
  import { Menu } from "obsidian";
  import { entriesOf } from "../../commands/menus";
  import { undoLast, verifyAll } from "../../commands/palette";
  import { acceptCosmetic } from "../../commands/tracking";
  import { useServices } from "../context";
  import Icon from "../parts/Icon.svelte";
  import IconButton from "../parts/IconButton.svelte";
  import Problems from "../parts/Problems.svelte";
  import ActiveNote from "./ActiveNote.svelte";
  import Attention from "./Attention.svelte";
  import Interrupted from "./Interrupted.svelte";
  import Repairs from "./Repairs.svelte";

  const services = useServices();
  const { board, activePath } = services;

  function more(event: MouseEvent) {
    const menu = new Menu();
    const add = entriesOf(services, menu);
    add("Suggest sources", "search", () => services.show("suggestions", {}));
    add("Make a map of content", "map", () => services.show("map", {}));
    add("Show lineage map", "git-fork", () => services.show("lineage", {}));
    add("Accept cosmetic changes", "check-check", () => acceptCosmetic(services));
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
<Attention />
{#if $activePath}<ActiveNote path={$activePath} />{/if}
