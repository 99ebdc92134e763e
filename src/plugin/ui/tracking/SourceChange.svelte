<script lang="ts">
  import type { Affected } from "../../../core/tracking/impact/impact";
  import type { ReviewedSource } from "../../../core/tracking/review";
  import { counted } from "../../../core/display/amounts";
  import Diff from "../parts/Diff.svelte";
  import NoteLink from "../parts/NoteLink.svelte";
  import Paged from "../parts/Paged.svelte";
  import AffectedLine from "./AffectedLine.svelte";

  let { source, onaccept, onfix }: { source: ReviewedSource; onaccept?: () => void; onfix: (line: Affected) => void } =
    $props();
  const { of, hunks, summary, daysStale, impact } = $derived(source);
</script>

<div class="wellspring-card">
  <div class="wellspring-row">
    <strong class="wellspring-grow"><NoteLink path={of.source} anchor={of.anchor} /></strong>
    {#if source.isCosmetic}<span class="wellspring-badge">Cosmetic</span>{:else if source.isUntouched}<span
        class="wellspring-badge"
      >
        Affects no line
      </span>{/if}
    {#if onaccept}<button onclick={onaccept}>Accept this source</button>{/if}
  </div>
  {#if of.state === "stale"}
    <p class="wellspring-muted">
      {daysStale === 0 ? "Changed within the last day." : `Stale for ${counted(daysStale, "day")}.`}
      {#if of.derivedAt}Last marked fresh on {of.derivedAt}.{/if}
    </p>
    <Paged items={impact?.affected ?? []} key={(line) => line}>
      {#snippet row(line)}
        <AffectedLine {line}>
          {#if line.fix !== null}<button onclick={() => onfix(line)}>Fix</button>{/if}
        </AffectedLine>
      {/snippet}
    </Paged>
    {#if impact?.additions.length}
      <h3>New in the source</h3>
      {#each impact.additions as { text, file, line, source_line } (source_line)}
        <div class="wellspring-line">
          <div class="wellspring-quote">{text}</div>
          <div class="wellspring-muted">Would fit after <NoteLink path={file} {line} /></div>
        </div>
      {/each}
    {/if}
    {#if impact?.affected.length || impact?.additions.length}<h3>All that changed</h3>{/if}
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
