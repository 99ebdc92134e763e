<script lang="ts">
  import { noteName } from "../../../core/vault/paths";
  import type { JobValue } from "../../worker/jobs";
  import { useServices } from "../context";
  import Diff from "../parts/Diff.svelte";
  import Problems from "../parts/Problems.svelte";
  import TaskStatus from "../parts/TaskStatus.svelte";
  import { Task } from "../task";

  let { path = "", anchor = "" }: { path?: string; anchor?: string } = $props();
  const services = useServices();
  const task = new Task();
  let result: JobValue<"rewriteSection"> | undefined = $state.raw();

  const ask = () =>
    task.run(
      "Asking the model",
      (watch) => services.engine.run("rewriteSection", [path, anchor], watch),
      (value) => (result = value),
    );

  const write = ({ change }: NonNullable<typeof result>) =>
    services.attempt(async () => {
      await services.apply(change);
      services.announce("Rewritten.");
      await services.openNote(path);
    });
</script>

<div class="wellspring-detail">
  <header class="wellspring-row wellspring-header">
    <h2 class="wellspring-grow">Rewrite {noteName(path)} › {anchor}</h2>
    <button class:mod-cta={!result} onclick={ask}>Send this section to the model</button>
    {#if result?.change.edits.length}<button class="mod-cta" onclick={() => result && write(result)}>Write</button>{/if}
  </header>
  <p class="wellspring-muted">
    A rewrite is offered only if every number, name, link and piece of code survives. The original stays folded beneath
    it.
  </p>
  <TaskStatus {task} />
  {#if result}<Problems problems={result.problems} /><Diff hunks={result.hunks} />{/if}
</div>
