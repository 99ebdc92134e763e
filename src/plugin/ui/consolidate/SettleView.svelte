<script lang="ts">
  import { onMount } from "svelte";
  import { noteName } from "../../../core/vault/paths";
  import type { JobValue } from "../../worker/jobs";
  import { useServices } from "../context";
  import Editor from "../editor/Editor.svelte";
  import TaskStatus from "../parts/TaskStatus.svelte";
  import { Task } from "../task";

  let { path = "" }: { path?: string } = $props();
  const services = useServices();
  const task = new Task();
  let preview: JobValue<"previewCallouts"> | undefined = $state.raw();
  let choices: readonly string[] = $state.raw([]);

  function choose(chosen: readonly string[]) {
    choices = chosen;
    void task.run(
      "Reading",
      (watch) => services.engine.run("previewCallouts", [path, choices], watch),
      (result) => (preview = result),
    );
  }

  async function write() {
    if (!(await task.settled()) || !preview) return;
    const { change } = preview;
    await task.write(
      "Writing",
      () => services.apply(change),
      () => {
        services.announce(`Settled in ${noteName(path)}.`);
        services.attempt(() => services.openNote(path));
      },
    );
    if ($task.phase === "idle") choose([]);
  }

  onMount(() => choose([]));
</script>

<header class="wellspring-row wellspring-bar">
  <h2 class="wellspring-grow">Settle conflicts in {noteName(path)}</h2>
  <button class="mod-cta" disabled={choices.length === 0} onclick={() => services.attempt(write)}>Write changes</button>
  <TaskStatus {task} />
</header>
{#if preview?.sheet.points.length}
  <Editor sheet={preview.sheet} pieces={preview.pieces} {choices} onchoices={choose} />
{:else if preview}
  <p class="wellspring-empty">Nothing is left to settle here.</p>
{/if}
