<script lang="ts">
  import { counted } from "../../../core/display/amounts";
  import { settle } from "../../commands/merging";
  import { useServices } from "../context";
  import NoteLink from "../parts/NoteLink.svelte";
  import Paged from "../parts/Paged.svelte";

  const services = useServices();
  const { conflicts } = services;
</script>

{#if $conflicts.size > 0}
  <section aria-label="Open conflicts">
    <h4>Open conflicts</h4>
    <Paged items={[...$conflicts]} key={([path]) => path}>
      {#snippet row([path, { count }])}
        <div class="wellspring-row wellspring-item-title wellspring-choice">
          <NoteLink {path} />
          <button onclick={() => services.attempt(() => settle(services, path))}>
            Settle {counted(count, "conflict")}
          </button>
        </div>
      {/snippet}
    </Paged>
  </section>
{/if}
