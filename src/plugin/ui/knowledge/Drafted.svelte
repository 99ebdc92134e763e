<script lang="ts">
  import type { Change } from "../../../core/vault/edits";
  import { noteName } from "../../../core/vault/paths";
  import { useServices } from "../context";
  import Markdown from "../parts/Markdown.svelte";

  let { path, pieces, change }: { path: string; pieces: readonly string[]; change: Change } = $props();
  const services = useServices();
  let written: Change | undefined = $state.raw();

  const write = () =>
    services.attempt(async () => {
      await services.apply(change);
      written = change;
      services.announce(`Wrote ${noteName(path)}.`);
      await services.openNote(path, { pane: "tab" });
    });
</script>

<div class="wellspring-row wellspring-card wellspring-verdict">
  <span class="wellspring-grow">
    {written === change ? `Written to ${path}.` : `A preview of ${path}. Nothing is written yet.`}
  </span>
  {#if written !== change}<button class="mod-cta" onclick={write}>Write note</button>{/if}
</div>
<div class="wellspring-paper"><Markdown {pieces} {path} /></div>
