<script lang="ts">
  import { Notice } from "obsidian";
  import { counted } from "../../../core/display/amounts";
  import { useServices } from "../context";

  const services = useServices();
  const { interrupted } = services;

  const recover = (how: "finish" | "roll-back") =>
    services.attempt(async () => {
      const left = await services.engine.run("recover", [how]);
      await Promise.all([services.checkInterrupted(), services.watcher.checkManifest()]);
      if (left.length > 0) new Notice(`Left as they are, because they were edited since: ${left.join(", ")}`, 0);
    });
</script>

{#if $interrupted}
  <div class="wellspring-card is-warning" role="alert">
    <p>
      “{$interrupted.label}” {$interrupted.running
        ? "is being written by another run, or was interrupted a moment ago"
        : "was interrupted"}. It concerns {counted($interrupted.files.length, "file")}, and nothing is lost.
    </p>
    <div class="wellspring-row">
      <button class="mod-cta" onclick={() => recover("finish")}>Finish it</button>
      <button onclick={() => recover("roll-back")}>Roll it back</button>
    </div>
  </div>
{/if}
