<script lang="ts">
  import { wordDiff } from "../../../core/markdown/diff";

  /** One text, with what was struck from it and what was put in. */
  let { before, after }: { before: string; after: string } = $props();
</script>

<!-- prettier-ignore -->
<span class="wellspring-changed">{#each wordDiff(before, after) as { text, kind }, at (at)}{#if kind === "added"}<ins>{text}</ins>{:else if kind === "removed"}<del>{text}</del>{:else}{text}{/if}{/each}</span>
