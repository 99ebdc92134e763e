<script lang="ts">
  import Icon from "./Icon.svelte";

  let {
    icon,
    label,
    onclick,
    disabled,
  }: { icon: string; label: string; disabled?: boolean; onclick: (event: MouseEvent) => void } = $props();
</script>

<button class="clickable-icon" aria-label={label} {onclick} {disabled}><Icon name={icon} /></button>
