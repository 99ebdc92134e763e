<script lang="ts">
  import { distinctSources, sourceKey } from "../../../core/tracking/states";
  import { isNote, noteName } from "../../../core/vault/paths";
  import { mergeWith } from "../../commands/merging";
  import { chooseSource, stopTracking } from "../../commands/tracking";
  import { useServices } from "../context";
  import IconButton from "../parts/IconButton.svelte";
  import NoteLink from "../parts/NoteLink.svelte";
  import Paged from "../parts/Paged.svelte";
  import StateBadge from "../parts/StateBadge.svelte";
  import Related from "./Related.svelte";

  let { path }: { path: string } = $props();
  const services = useServices();
  const { board } = services;
  const sources = $derived(distinctSources($board.statuses.get(path) ?? { sources: [] }));
  const dependants = $derived($board.dependantsOf(path).flatMap((note) => $board.statuses.get(note) ?? []));
</script>

<section aria-label="This note">
  <h4>This note: {noteName(path)}</h4>
  {#if sources.length > 0}<h5>Made from</h5>{/if}
  <Paged items={sources} key={sourceKey}>
    {#snippet row(one)}
      <div class="wellspring-row wellspring-item-title">
        <NoteLink path={one.source} anchor={one.anchor} />
        {#if one.state === "stale"}<span class="wellspring-badge" data-state="stale">
            Changed
          </span>{:else if one.state !== "fresh"}<StateBadge state={one.state} />{/if}
        <IconButton
          icon="unlink"
          label="Remove the source {noteName(one.source)}"
          onclick={() => services.attempt(() => stopTracking(services, path, [sourceKey(one)]))}
        />
      </div>
    {/snippet}
  </Paged>
  {#if dependants.length > 0}<h5>Source of</h5>{/if}
  <Paged items={dependants} key={(one) => one.path}>
    {#snippet row(one)}
      <div class="wellspring-row wellspring-item-title">
        <NoteLink path={one.path} /><StateBadge state={one.state} />
      </div>
    {/snippet}
  </Paged>
  {#if sources.length + dependants.length === 0}
    <p class="wellspring-muted">It is not tracked. If it is made from another note, choose that note as its source.</p>
  {/if}
  <div class="wellspring-row wellspring-actions">
    {#if isNote(path)}
      <button onclick={() => services.attempt(() => chooseSource(services, path))}>
        {sources.length > 0 ? "Add a source" : "Choose a source"}
      </button>{/if}
    {#if sources.length + dependants.length > 0}<button
        onclick={() => services.attempt(() => services.show("lineage", { path }))}
      >
        Lineage
      </button>{/if}
    {#if services.isGenerated(path)}
      <button onclick={() => services.attempt(() => services.show("update", { path }))}>Edit the merge</button>
    {:else if isNote(path)}<button onclick={() => services.attempt(() => mergeWith(services, path))}>
        Merge with…
      </button>{/if}
  </div>
  {#if isNote(path) && !services.isGenerated(path)}<Related {path} />{/if}
</section>
