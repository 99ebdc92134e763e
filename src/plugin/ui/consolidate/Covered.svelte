<script lang="ts">
  import type { Candidate } from "../../../core/consolidation/review";
  import NoteLink from "../parts/NoteLink.svelte";

  let { cluster }: { cluster: Candidate } = $props();
</script>

<p>
  These notes are consolidated in <NoteLink path={cluster.mergedInto ?? ""} />. It goes stale when one of them changes.
</p>
<ul>
  {#each cluster.files.slice(0, 100) as path (path)}<li><NoteLink {path} /></li>{/each}
</ul>
