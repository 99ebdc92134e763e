<script lang="ts">
  let { names, shown = $bindable() }: { names: readonly string[]; shown: string } = $props();
</script>

<div class="wellspring-tabs">
  {#each names as name (name)}<button aria-pressed={name === shown} onclick={() => (shown = name)}>
      {name}
    </button>{/each}
</div>
