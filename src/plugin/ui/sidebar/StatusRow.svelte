<script lang="ts">
  import type { NoteStatus } from "../../../core/tracking/states";
  import { impactWords } from "../../impact/words";
  import { useServices } from "../context";
  import NoteLink from "../parts/NoteLink.svelte";
  import StateBadge from "../parts/StateBadge.svelte";
  import Causes from "./Causes.svelte";

  let { status }: { status: NoteStatus } = $props();
  const services = useServices();
  const { board, impacts } = services;
  const impact = $derived($board && $impacts.of(status.path));
</script>

<div class="wellspring-item" data-path={status.path}>
  <div class="wellspring-row wellspring-item-title">
    <NoteLink path={status.path} />
    <StateBadge state={status.state} />
  </div>
  <div class="wellspring-row wellspring-item-title">
    <div class="wellspring-fill">
      <Causes {status} />
      {#if impactWords(impact)}<div class:wellspring-muted={impact?.isUntouched} class="wellspring-impact">
          {impactWords(impact)}
        </div>{/if}
    </div>
    {#if status.state === "stale" && services.isGenerated(status.path)}
      <button onclick={() => services.attempt(() => services.show("update", { path: status.path }))}>Update</button>
    {:else if status.sources.some(({ state, current }) => current && state !== "fresh")}
      <button onclick={() => services.attempt(() => services.show("review", { path: status.path }))}>Review</button>
    {/if}
  </div>
</div>
