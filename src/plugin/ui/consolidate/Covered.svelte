<script lang="ts">
  import type { PlacedCluster } from "../../../core/consolidation/upkeep/coverage";
  import { useServices } from "../context";
  import NoteLink from "../parts/NoteLink.svelte";

  let { cluster }: { cluster: PlacedCluster } = $props();
  const services = useServices();
  const { mergedInto: path = "", newcomers = [] } = $derived(cluster);
</script>

<p>This group is consolidated in <NoteLink {path} />, which goes stale when one of its sources changes.</p>
{#if newcomers.length > 0}
  <h3>New to the group</h3>
  <ul>
    {#each newcomers.slice(0, 100) as note (note)}<li><NoteLink path={note} /></li>{/each}
  </ul>
  <button
    class="mod-cta"
    onclick={() => services.attempt(() => services.show("update", { path, add: [...newcomers] }))}
  >
    Preview with these added
  </button>
{/if}
