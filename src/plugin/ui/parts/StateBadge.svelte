<script lang="ts">
  import type { State } from "../../../core/tracking/states";
  import { STATE_NAMES } from "../state-words";

  let { state }: { state: State } = $props();
</script>

<span class="wellspring-badge" data-state={state}>{STATE_NAMES[state]}</span>
