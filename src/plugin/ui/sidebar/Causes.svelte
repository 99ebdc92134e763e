<script lang="ts">
  import { distinctSources, riskPath, type NoteStatus } from "../../../core/tracking/states";
  import { noteName } from "../../../core/vault/paths";
  import { useServices } from "../context";
  import NoteLink from "../parts/NoteLink.svelte";

  const MAX_CAUSES = 5;
  let { status }: { status: NoteStatus } = $props();
  const { board } = useServices();
  const causes = $derived(distinctSources(status).filter(({ state }) => state !== "fresh"));
</script>

<ul class="wellspring-plain wellspring-muted">
  {#each causes.slice(0, MAX_CAUSES) as { source, anchor, state, fault, isNew }, at (at)}
    <li>
      {#if state === "stale"}<NoteLink path={source} {anchor} /> {isNew ? "is new" : "changed"}
      {:else if state === "source-missing"}{noteName(source)} cannot be found
      {:else if state === "anchor-missing"}<NoteLink path={source} /> no longer has “{anchor}”
      {:else if state === "unconfirmed"}Not yet checked against <NoteLink path={source} {anchor} />
      {:else}{fault}{/if}
    </li>
  {/each}
  {#if causes.length > MAX_CAUSES}<li>and {causes.length - MAX_CAUSES} more</li>{/if}
  {#if status.via}<li>
      {riskPath((path) => $board.statuses.get(path), status.path)
        .map(noteName)
        .join(" → ")}
    </li>{/if}
  {#if status.inCycle}<li>Its sources lead back to it. Remove one of them.</li>{/if}
</ul>
