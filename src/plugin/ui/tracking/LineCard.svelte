<script lang="ts">
  import type { Affected } from "../../../core/tracking/impact/impact";
  import AffectedLine from "./AffectedLine.svelte";
  import LineActions from "./LineActions.svelte";

  let { line, ondone }: { line: Affected; ondone: () => void } = $props();
</script>

<AffectedLine {line}><LineActions {line} {ondone} /></AffectedLine>
