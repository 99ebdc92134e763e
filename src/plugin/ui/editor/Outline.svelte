<script lang="ts">
  import { moved, renamed, siblingsOf, toggled, type OutlineRow } from "../../../core/consolidation/sheet/sheet";
  import IconButton from "../parts/IconButton.svelte";

  interface Props {
    outline: readonly OutlineRow[];
    choices: readonly string[];
    onchoices: (choices: string[]) => void;
    onreveal: (offset: number) => void;
  }

  let { outline, choices, onchoices, onreveal }: Props = $props();
  let renaming: OutlineRow | undefined = $state.raw();
  const keyOf = (row: OutlineRow, at: number) =>
    row.ids && outline.findIndex(({ ids }) => ids?.[0] === row.ids?.[0]) === at ? row.ids[0] : at;

  function rename(row: OutlineRow, name: string) {
    if (renaming && name !== row.heading) onchoices(renamed(choices, row, name));
    renaming = undefined;
  }
</script>

<ul class="wellspring-plain wellspring-outline" aria-label="Sections">
  {#each outline as row, at (keyOf(row, at))}
    {@const { heading, at: offset } = row}
    <li class="wellspring-row" style:--depth={Math.max(row.level - 2, 0)}>
      {#if renaming === row}
        <input
          type="text"
          class="wellspring-fill"
          aria-label="Name of the section"
          value={heading}
          onblur={({ currentTarget }) => rename(row, currentTarget.value)}
          onkeydown={({ key, currentTarget }) =>
            key === "Enter" ? currentTarget.blur() : key === "Escape" && (renaming = undefined)}
          {@attach (field) => field.select()}
        />
      {:else}
        <button
          class="wellspring-option wellspring-fill"
          class:is-out={offset === undefined}
          onclick={() => offset !== undefined && onreveal(offset)}
        >
          {heading || "Untitled"}
        </button>
      {/if}
      {#if row.ids && offset === undefined}
        <IconButton
          icon="undo-2"
          label="Bring back {heading}"
          onclick={() => onchoices(toggled(choices, outline, at))}
        />
      {:else if row.ids}
        {@const siblings = siblingsOf(outline, at)}
        <IconButton
          icon="arrow-up"
          label="Move {heading} up"
          disabled={siblings[0] === row}
          onclick={() => onchoices(moved(choices, outline, at, -1))}
        />
        <IconButton
          icon="arrow-down"
          label="Move {heading} down"
          disabled={siblings.at(-1) === row}
          onclick={() => onchoices(moved(choices, outline, at, 1))}
        />
        <IconButton icon="pencil" label="Rename {heading}" onclick={() => (renaming = row)} />
        <IconButton icon="x" label="Leave out {heading}" onclick={() => onchoices(toggled(choices, outline, at))} />
      {/if}
    </li>
  {/each}
</ul>
