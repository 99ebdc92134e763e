<script lang="ts">
  import Icon from "./Icon.svelte";

  let { icon, label, onclick }: { icon: string; label: string; onclick: (event: MouseEvent) => void } = $props();
</script>

<button class="clickable-icon" aria-label={label} {onclick}><Icon name={icon} /></button>
