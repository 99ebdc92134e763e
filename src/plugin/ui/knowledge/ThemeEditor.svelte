<script lang="ts">
  import type { Rearrangement } from "../../../core/knowledge/maps/arrangement";
  import { OTHER_NOTES } from "../../../core/knowledge/outline/outline";
  import { noteName } from "../../../core/vault/paths";
  import Paged from "../parts/Paged.svelte";

  interface Props {
    themes: readonly { title: string; files: readonly string[] }[];
    onchange: (wish: Rearrangement) => void;
  }

  let { themes, onchange }: Props = $props();
  let opened: string | undefined = $state();
  let added: string[] = $state([]);
  const titles = $derived([...new Set([...themes.map(({ title }) => title), ...added, OTHER_NOTES])]);

  function rename(from: string, input: HTMLInputElement) {
    const to = input.value.trim();
    if (!to) input.value = from;
    else onchange({ renamed: { [from]: to } });
  }

  function add(input: HTMLInputElement) {
    if (input.value.trim()) added.push(input.value.trim());
    input.value = "";
  }
</script>

<details class="wellspring-card wellspring-themes">
  <summary>Rename themes and move notes</summary>
  {#each themes as { title, files } (title)}
    <div class="wellspring-row">
      <input
        class="wellspring-grow"
        type="text"
        aria-label="Name of the theme {title}"
        value={title}
        disabled={title === OTHER_NOTES}
        onchange={({ currentTarget }) => rename(title, currentTarget)}
      />
      <button
        aria-label="Notes of {title}"
        aria-expanded={opened === title}
        onclick={() => (opened = opened === title ? undefined : title)}
      >
        {files.length}
        {files.length === 1 ? "note" : "notes"}
      </button>
    </div>
    {#if opened === title}
      <Paged items={files} key={(file) => file}>
        {#snippet row(file: string)}
          <label class="wellspring-row wellspring-theme-note">
            <span class="wellspring-grow">{noteName(file)}</span>
            <select
              class="dropdown"
              aria-label="Theme of {noteName(file)}"
              value={title}
              onchange={({ currentTarget }) => onchange({ moved: { [file]: currentTarget.value } })}
            >
              {#each titles as other (other)}<option>{other}</option>{/each}
            </select>
          </label>
        {/snippet}
      </Paged>
    {/if}
  {/each}
  <input
    type="text"
    aria-label="New theme"
    placeholder="New theme to move notes to"
    onchange={({ currentTarget }) => add(currentTarget)}
  />
</details>
