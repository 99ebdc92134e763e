<script lang="ts">
  import { untrack } from "svelte";
  import type { Change } from "../../../core/vault/edits";
  import { noteName } from "../../../core/vault/paths";
  import { useServices } from "../context";
  import Markdown from "../parts/Markdown.svelte";

  interface Props {
    path: string;
    pieces: readonly string[];
    change: Change;
    /** A newer draft is on its way. A click on Write waits for it. */
    isBusy?: boolean;
  }

  let { path, pieces, change, isBusy = false }: Props = $props();
  let isWanted = $state(false);
  const services = useServices();
  let written: Change | undefined = $state.raw();

  const write = () =>
    services.attempt(async () => {
      await services.apply(change);
      written = change;
      services.announce(`Wrote ${noteName(path)}.`);
      await services.openNote(path, { pane: "tab" });
    });

  $effect(() => {
    if (!isWanted || isBusy) return;
    isWanted = false;
    untrack(write);
  });
</script>

<div class="wellspring-row wellspring-card wellspring-verdict">
  <span class="wellspring-grow">
    {written === change ? `Written to ${path}.` : `A preview of ${path}. Nothing is written yet.`}
  </span>
  {#if written !== change}<button class="mod-cta" onclick={() => (isWanted = true)}>Write note</button>{/if}
</div>
<div class="wellspring-paper"><Markdown {pieces} {path} /></div>
