<script lang="ts">
  import type { Readable } from "svelte/store";
  import type { BaseGroups } from "../../bases-view";
  import { useServices } from "../context";
  import NoteLink from "../parts/NoteLink.svelte";
  import Paged from "../parts/Paged.svelte";
  import StatusRow from "../sidebar/StatusRow.svelte";

  let { groups }: { groups: Readable<BaseGroups> } = $props();
  const { board } = useServices();
</script>

{#each $groups as { name, paths }, at (at)}
  {#if name}<h4>{name}</h4>{/if}
  <Paged items={paths} key={(path) => path}>
    {#snippet row(path)}
      {@const status = $board.statuses.get(path)}
      {#if status}<StatusRow {status} />{:else}
        <div class="wellspring-item" data-path={path}>
          <div class="wellspring-row wellspring-item-title">
            <NoteLink {path} /><span class="wellspring-muted">Not tracked</span>
          </div>
        </div>
      {/if}
    {/snippet}
  </Paged>
{/each}
