<script lang="ts">
  import { counted } from "../../../core/display/amounts";
  import { describeProblem, type Problem } from "../../../core/vault/problem";

  let { problems }: { problems: readonly Problem[] } = $props();
</script>

{#if problems.length > 0}
  <details class="wellspring-problems" open={problems.length < 3}>
    <summary>{counted(problems.length, "problem")}</summary>
    <ul>
      {#each problems.slice(0, 100) as problem, at (at)}<li>{describeProblem(problem)}</li>{/each}
    </ul>
  </details>
{/if}
