<script lang="ts">
  import { lineageMap } from "../../../core/tracking/lineage-map";
  import { noteName } from "../../../core/vault/paths";
  import { useServices } from "../context";
  import Markdown from "../parts/Markdown.svelte";
  import NoteLink from "../parts/NoteLink.svelte";
  import StateBadge from "../parts/StateBadge.svelte";

  let { path }: { path?: string } = $props();
  const { board, names } = useServices();
  const map = $derived(
    lineageMap($board, $board.statuses, path ? [path] : [...$board.attention.keys(), ...$board.statuses.keys()]),
  );
  const diagram = $derived(map.diagram);
</script>

<header class="wellspring-header"><h2>Lineage{path ? ` of ${noteName(path)}` : ""}</h2></header>
{#if map.notes.length < 2}
  <p class="wellspring-empty">There is nothing to draw yet. Choose a source for a note, and the two appear here.</p>
{:else}
  <div class="wellspring-split is-reversed">
    <div class="wellspring-paper"><Markdown pieces={[diagram]} path={path ?? ""} /></div>
    <div>
      {#each map.notes as note (note)}
        {@const state = map.missing.has(note) ? "source-missing" : $board.statuses.get(note)?.state}
        <div class="wellspring-row wellspring-item-title">
          <NoteLink path={note} />
          {#if state}<StateBadge {state} />{/if}
        </div>
        {#if $board.sourcesOf(note).length > 0}<div class="wellspring-muted">
            from {[...new Set($board.sourcesOf(note))].slice(0, 5).map(names.of).join(", ")}
          </div>{/if}
      {/each}
      {#if map.isCut}<p class="wellspring-muted">
          Only the nearest notes are drawn. Open a note's own lineage to see further.
        </p>{/if}
    </div>
  </div>
{/if}
