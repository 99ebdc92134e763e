<script lang="ts">
  import type { Cluster } from "../../../core/consolidation/clustering/cluster";
  import { useServices } from "../context";
  import NoteLink from "../parts/NoteLink.svelte";
  import Paged from "../parts/Paged.svelte";

  let { cluster, onmerge, onjoin }: { cluster: Cluster; onjoin: () => void; onmerge: () => void } = $props();
  const services = useServices();
  const isRelated = $derived(cluster.kind === "related");
  const search = $derived(cluster.shared_terms.slice(0, 2).join(" ") || cluster.theme);
</script>

<h3>{isRelated ? "Better linked than merged" : "Better kept apart"}</h3>
<p>{cluster.reason}</p>
<Paged items={cluster.files} key={(path) => path}>
  {#snippet row(path)}<div class="wellspring-row wellspring-item-title"><NoteLink {path} /></div>{/snippet}
</Paged>
<div class="wellspring-row wellspring-card wellspring-verdict">
  <span class="wellspring-grow">
    {isRelated
      ? "A merge would be about as long as these notes together. A map links them, and leaves each as it is."
      : "In one note, each would keep a section of its own, and none would replace another's facts."}
  </span>
  <button onclick={onjoin}>They are about one thing</button>
  <button onclick={onmerge}>Merge anyway</button>
  {#if isRelated}
    <button class="mod-cta" onclick={() => services.attempt(() => services.show("map", { search }))}>Make a map</button>
  {/if}
</div>
