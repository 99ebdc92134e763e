<script lang="ts">
  import { useServices } from "../context";
  import NoteLink from "../parts/NoteLink.svelte";
  import DuplicatePair from "./DuplicatePair.svelte";

  /** The first is kept. */
  let { files = [], isPicked = true }: { files?: string[]; isPicked?: boolean } = $props();
  const services = useServices();
  const { app } = services;
  let isDone = $state(false);

  function settled(deleted: number) {
    isDone = true;
    const kept = files.find((path) => app.vault.getFileByPath(path));
    if (kept && deleted > 0) services.attempt(() => services.openNote(kept));
  }
</script>

{#if isDone}
  <p class="wellspring-empty" role="status">
    Done. Open {#each files.filter((path) => app.vault.getFileByPath(path)) as path, at (path)}{at > 0
        ? " or "
        : ""}<NoteLink {path} />{/each}.
  </p>
{:else}
  <DuplicatePair {files} {isPicked} onsettled={settled} />
{/if}
