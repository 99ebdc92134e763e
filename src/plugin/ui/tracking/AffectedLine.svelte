<script lang="ts">
  import type { Snippet } from "svelte";
  import type { Affected } from "../../../core/tracking/impact/impact";
  import { noteName } from "../../../core/vault/paths";
  import Changed from "../parts/Changed.svelte";
  import NoteLink from "../parts/NoteLink.svelte";

  let { line, hasCause = true, children }: { line: Affected; hasCause?: boolean; children?: Snippet } = $props();
  const bare = (text: string) => text.replace(/^[\s>]*(?:[-*+]\s)?/, "");
</script>

<div class="wellspring-line">
  {#if hasCause}
    <div class="wellspring-muted">
      <NoteLink path={line.source} line={line.source_line} />
      {line.after === null ? "no longer says" : "now says"}
    </div>
    <div class="wellspring-quote">
      {#if line.after === null}{line.before}{:else}<Changed before={line.before} after={line.after} />{/if}
    </div>
  {/if}
  <div class="wellspring-muted">
    <NoteLink path={line.file} line={line.line} />
    {line.fix === null ? `still follows the earlier ${noteName(line.source)}` : "should read"}
  </div>
  <div class="wellspring-quote is-affected">
    <Changed before={bare(line.text)} after={bare(line.fix ?? line.text)} />
  </div>
  {#if children}<div class="wellspring-row">{@render children()}</div>{/if}
</div>
