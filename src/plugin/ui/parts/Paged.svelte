<script lang="ts" generics="T">
  import type { Snippet } from "svelte";
  import { windowOf } from "../context";
  import Page from "./Page.svelte";

  let {
    items,
    key,
    row,
    size = 25,
  }: { items: readonly T[]; key: (item: T) => unknown; row: Snippet<[T]>; size?: number } = $props();
  let wanted = $state(1);
  const pages = $derived(Math.min(wanted, Math.ceil(items.length / size)));

  /** Pages are added as the end comes into view, so a list of thousands costs no more than one screen. */
  function whenVisible(element: HTMLElement) {
    const observer = new (windowOf(element).IntersectionObserver)(
      ([entry]) => void (entry?.isIntersecting && wanted++),
    );
    observer.observe(element);
    return () => observer.disconnect();
  }
</script>

{#each { length: pages }, page (page)}
  <Page isFew={items.length <= size * 4}>
    {#each items.slice(page * size, (page + 1) * size) as item (key(item))}{@render row(item)}{/each}
  </Page>
{/each}
{#if items.length > pages * size}
  {#key wanted}
    <button class="wellspring-more" onclick={() => wanted++} {@attach whenVisible}>
      Show more ({items.length - pages * size})
    </button>
  {/key}
{/if}
