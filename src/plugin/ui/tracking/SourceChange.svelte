<script lang="ts">
  import type { ReviewedSource } from "../../../core/tracking/review";
  import { counted } from "../../../core/vault/phrases";
  import Diff from "../parts/Diff.svelte";
  import NoteLink from "../parts/NoteLink.svelte";

  let { source, onaccept }: { source: ReviewedSource; onaccept?: () => void } = $props();
  const { of, hunks, summary, daysStale } = $derived(source);
</script>

<div class="wellspring-card">
  <div class="wellspring-row">
    <strong class="wellspring-grow"><NoteLink path={of.source} anchor={of.anchor} /></strong>
    {#if source.isCosmetic}<span class="wellspring-badge">Cosmetic</span>{/if}
    {#if onaccept}<button onclick={onaccept}>Accept this source</button>{/if}
  </div>
  {#if of.state === "stale"}
    <p class="wellspring-muted">
      {daysStale === 0 ? "Changed within the last day." : `Stale for ${counted(daysStale, "day")}.`}
      {#if of.derivedAt}Last marked fresh on {of.derivedAt}.{/if}
    </p>
    <ul class="wellspring-summary">
      {#each summary as entry, at (at)}<li>{entry}</li>{/each}
    </ul>
  {:else}
    <p class="wellspring-muted">{of.fault ?? "This source has no checksum yet."} Read it, then mark the note fresh.</p>
  {/if}
  {#if hunks}<Diff {hunks} />{:else}<div class="wellspring-hunk wellspring-text">
      {source.after.slice(0, 20_000)}
    </div>{/if}
</div>
