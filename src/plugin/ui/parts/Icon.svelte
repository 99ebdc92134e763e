<script lang="ts">
  import { setIcon } from "obsidian";

  let { name }: { name: string } = $props();
</script>

<span class="wellspring-icon" aria-hidden="true" {@attach (element) => setIcon(element, name)}></span>
