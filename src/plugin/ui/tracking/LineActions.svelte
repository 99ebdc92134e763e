<script lang="ts">
  import type { Affected } from "../../../core/tracking/impact/impact";
  import { fixLines, ignoreLine, trackLine } from "../../commands/fixes";
  import { useServices } from "../context";

  /** `ondone` is called as soon as the user has chosen. */
  let { line, ondone }: { line: Affected; ondone?: () => void } = $props();
  const services = useServices();
  const { board, impacts } = services;
  const isTracked = $derived($board.sourcesOf(line.file).includes(line.source));
  const impact = $derived(isTracked ? $impacts.of(line.file) : undefined);

  function choose(work: () => Promise<unknown>) {
    services.attempt(work);
    ondone?.();
  }
</script>

{#if line.fix !== null}
  {#if impact?.affected.length === 1 && impact.isTraced && !services.isGenerated(line.file)}
    <button
      class="mod-cta"
      onclick={() => choose(() => fixLines(services, [line], { file: line.file, seen: impact.seen }))}
    >
      Fix and mark fresh
    </button>
  {/if}
  <button class:mod-cta={impact?.affected.length !== 1} onclick={() => choose(() => fixLines(services, [line]))}>
    Fix
  </button>
{/if}
{#if isTracked}
  <button onclick={() => choose(() => services.show("review", { path: line.file }))}>Review</button>
{:else}
  <button onclick={() => choose(() => trackLine(services, line))}>Track this</button>
  <button onclick={() => choose(() => ignoreLine(services, line))}>Ignore</button>
{/if}
