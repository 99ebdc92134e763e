<script lang="ts">
  import type { Hunk } from "../../../core/markdown/diff";
  import Paged from "./Paged.svelte";

  let { hunks }: { hunks: readonly Hunk[] } = $props();
</script>

<Paged items={hunks} key={(hunk) => hunk} size={10}>
  {#snippet row({ line, pieces })}
    <div class="wellspring-hunk">
      <span class="wellspring-muted">Line {line}</span>
      <!-- prettier-ignore -->
      <div class="wellspring-text">{#each pieces as { text, kind }, at (at)}{#if kind === "added"}<ins>{text}</ins>{:else if kind === "removed"}<del>{text}</del>{:else}{text}{/if}{/each}</div>
    </div>
  {/snippet}
</Paged>
