<script lang="ts">
  import { STATES, type NoteStatus } from "../../../core/tracking/states";
  import { groupBy } from "../../../core/lists/grouping";
  import { byCodePoint, folderOf, noteName } from "../../../core/vault/paths";
  import { counted } from "../../../core/display/amounts";
  import { acceptHarmless } from "../../commands/tracking";
  import { useServices } from "../context";
  import Paged from "../parts/Paged.svelte";
  import { STATE_NAMES } from "../state-words";
  import StatusRow from "./StatusRow.svelte";

  const services = useServices();
  const { board, impacts } = services;
  let filter = $state("");
  let grouping: keyof typeof GROUPINGS = $state("none");
  let showsFresh = $state(false);

  const GROUPINGS = {
    none: () => "",
    state: ({ state }: NoteStatus) => STATE_NAMES[state],
    source: ({ sources, via }: NoteStatus) =>
      noteName(via ?? (sources.find(({ state }) => state !== "fresh") ?? sources[0])?.source ?? ""),
    folder: ({ path }: NoteStatus) => folderOf(path) || "Vault root",
  };

  const untouched = $derived($impacts.untouched());

  const rows = $derived.by(() => {
    const wanted = filter.trim().toLowerCase();
    const isWanted = ({ path, sources }: NoteStatus) =>
      [path, ...sources.map(({ source }) => source)].some((one) => one.toLowerCase().includes(wanted));
    const all = [...(showsFresh ? $board.statuses : $board.attention).values()];
    const rankOf = ({ path, state }: NoteStatus) => (state === "fresh" ? 2 : Number(untouched.has(path)));
    const sorted = (wanted ? all.filter(isWanted) : all).sort(
      (a, b) =>
        rankOf(a) - rankOf(b) || STATES.indexOf(a.state) - STATES.indexOf(b.state) || byCodePoint(a.path, b.path),
    );
    return [...groupBy(sorted, GROUPINGS[grouping])].flatMap(([name, members]) =>
      name ? [`${name} (${members.length})`, ...members] : members,
    );
  });
</script>

<section aria-label="Stale notes">
  <h4>
    Stale or in doubt {#if $board.attention.size > 0}<span class="wellspring-count">{$board.attention.size}</span>{/if}
  </h4>
  {#if $board.attention.size > 3 || showsFresh || filter}
    <div class="wellspring-row wellspring-filter">
      <input type="search" placeholder="Filter" aria-label="Filter notes" bind:value={filter} />
      <select class="dropdown" aria-label="Group notes" bind:value={grouping}>
        <option value="none">No groups</option>
        <option value="state">By state</option>
        <option value="source">By source</option>
        <option value="folder">By folder</option>
      </select>
    </div>
  {/if}
  <Paged items={rows} key={(item) => (typeof item === "string" ? `/${item}` : item.path)}>
    {#snippet row(item)}
      {#if typeof item === "string"}<h5>{item}</h5>{:else}<StatusRow status={item} />{/if}
    {/snippet}
  </Paged>
  {#if untouched.size > 0}
    <button class="wellspring-more" onclick={() => services.attempt(() => acceptHarmless(services, "untouched"))}>
      Accept what affects no line
    </button>
  {/if}
  {#if !$board.isReady}
    <p class="wellspring-muted" role="status">Checking tracked notes…</p>
  {:else if $board.statuses.size === 0}
    <p class="wellspring-muted">
      Nothing is tracked yet. Open a note that is made from another and choose its source, or consolidate some notes.
    </p>
    <button onclick={() => services.attempt(() => services.show("suggestions", {}))}>Suggest sources</button>
  {:else if rows.length === 0 && filter}
    <p class="wellspring-muted">No note matches. Clear the filter to see them all.</p>
  {:else if rows.length === 0}
    <p class="wellspring-muted">Everything is fresh. A note shows up here when its source changes.</p>
  {/if}
  {#if $board.statuses.size > $board.attention.size}
    <label class="wellspring-check wellspring-muted">
      <input type="checkbox" bind:checked={showsFresh} />
      Show {counted($board.statuses.size - $board.attention.size, "fresh note")}
    </label>
  {/if}
</section>
