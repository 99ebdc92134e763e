<script lang="ts">
  import type { Conflict } from "../../../core/consolidation/plan/plan";
  import { useServices } from "../context";
  import NoteLink from "../parts/NoteLink.svelte";

  let { conflict, onchoose }: { conflict: Conflict; onchoose: (keep: string) => void } = $props();
  const services = useServices();
  let opinion = $state("");

  const judge = () =>
    services.attempt(
      async () => (opinion = await services.engine.run("opinionOn", [conflict.a.text, conflict.b.text])),
    );
</script>

<div class="wellspring-card wellspring-conflict" role="group" aria-label="Conflict: {conflict.description}">
  <strong>{conflict.description}</strong>
  <div class="wellspring-columns">
    {#each [conflict.a, conflict.b] as { file, line, text }, side (side)}
      <div class="wellspring-side" class:is-kept={conflict.keep === file || conflict.keep === "both"}>
        <NoteLink path={file} {line} />
        <p class="wellspring-text">{text}</p>
        <button aria-pressed={conflict.keep === file} onclick={() => onchoose(file)}>
          {conflict.keep === file ? "This stands" : "Use this"}
        </button>
      </div>
    {/each}
  </div>
  <div class="wellspring-row">
    <span class="wellspring-muted wellspring-grow">{conflict.resolution}</span>
    {#if services.device.canChat}<button onclick={judge}>Ask the model</button>{/if}
    <button aria-pressed={conflict.keep === "both"} onclick={() => onchoose("both")}>Both are true</button>
    <button aria-pressed={conflict.keep === null} onclick={() => onchoose("open")}>Decide later</button>
  </div>
  {#if opinion}<p role="status">{opinion}</p>{/if}
</div>
