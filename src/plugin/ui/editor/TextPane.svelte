<script lang="ts">
  import { untrack } from "svelte";
  import type { Pane, Point } from "../../../core/consolidation/sheet/sheet";
  import { PaneView } from "./pane-view";

  interface Props {
    pane: Pane;
    label: string;
    points: ReadonlyMap<string, Point>;
    current: string | undefined;
    onpick: (point: string) => void;
  }

  let { pane, label, points, current, onpick }: Props = $props();
  let view: PaneView | undefined = $state.raw();

  function mounted(element: HTMLElement) {
    const made = untrack(() => new PaneView(element, label, (point) => onpick(point)));
    view = made;
    return () => made.destroy();
  }

  export const reveal = (offset: number) => view?.reveal(offset, true);

  $effect(() => view?.show(pane, points));
  $effect(() => void (pane && view?.light(current, points)));
</script>

<div class="wellspring-pane" {@attach mounted}></div>
