<script lang="ts" generics="T">
  import type { Snippet } from "svelte";

  let {
    items,
    key,
    row,
    size = 40,
  }: { items: readonly T[]; key: (item: T) => unknown; row: Snippet<[T]>; size?: number } = $props();
  let pages = $state(1);

  /** Rows are added as the end comes into view, so a list of thousands costs no more than one screen. */
  function whenVisible(element: HTMLElement) {
    const observer = new IntersectionObserver(([entry]) => void (entry?.isIntersecting && pages++));
    observer.observe(element);
    return () => observer.disconnect();
  }
</script>

{#each items.slice(0, pages * size) as item (key(item))}{@render row(item)}{/each}
{#if items.length > pages * size}
  {#key pages}
    <button class="wellspring-more" onclick={() => pages++} {@attach whenVisible}>
      Show more ({items.length - pages * size})
    </button>
  {/key}
{/if}
