<script lang="ts">
  import type { Snippet } from "svelte";
  import { windowOf } from "../context";

  /** In a long list, a page that has scrolled out of view gives up its rows and keeps only its height. */
  let { children, isFew }: { children: Snippet; isFew: boolean } = $props();
  let height = $state(0);

  /** Rows are drawn a little before they show. Only `scrollMargin` reaches through a scrolling pane. */
  const NEARBY = { scrollMargin: "600px", threshold: 0 };

  function watch(element: HTMLElement) {
    const observer = new (windowOf(element).IntersectionObserver)((entries) => {
      const entry = entries.at(-1);
      // Tabbing onward from the last row in view must find a row to land on.
      const isNearFocus = [element, element.previousElementSibling, element.nextElementSibling].some((page) =>
        page?.matches(":focus-within"),
      );
      if (entry) height = entry.isIntersecting || isNearFocus ? 0 : entry.boundingClientRect.height;
    }, NEARBY);
    observer.observe(element);
    return () => observer.disconnect();
  }
</script>

<div style:height={height > 0 && !isFew ? `${height}px` : undefined} {@attach watch}>
  {#if height === 0 || isFew}{@render children()}{/if}
</div>
