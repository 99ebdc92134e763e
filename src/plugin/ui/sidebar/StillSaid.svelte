<script lang="ts">
  import { fixLines } from "../../commands/fixes";
  import { stillSaidWords } from "../../impact/words";
  import { useServices } from "../context";
  import AffectedLine from "../tracking/AffectedLine.svelte";
  import LineActions from "../tracking/LineActions.svelte";

  const services = useServices();
  const { edits } = services;
</script>

{#each $edits as [source, lines] (source)}
  {@const fixes = lines.filter(({ fix }) => fix !== null)}
  <section
    class="wellspring-card is-warning wellspring-still-said"
    aria-label="Notes that still say it"
    aria-live="polite"
  >
    <strong>{stillSaidWords(lines)}</strong>
    {#each lines as line, at (`${line.line} ${line.file}`)}
      <AffectedLine {line} hasCause={line.before !== lines[at - 1]?.before}><LineActions {line} /></AffectedLine>
    {/each}
    {#if fixes.length > 1}
      <button class="wellspring-more" onclick={() => services.attempt(() => fixLines(services, fixes))}>
        Fix all {fixes.length}
      </button>
    {/if}
  </section>
{/each}
