<script lang="ts">
  import { onMount } from "svelte";
  import { noteName } from "../../../core/vault/paths";
  import { counted } from "../../../core/display/amounts";
  import { shortened } from "../../../core/display/quoting";
  import type { JobValue } from "../../worker/jobs";
  import { useServices } from "../context";
  import Editor from "../editor/Editor.svelte";
  import TaskStatus from "../parts/TaskStatus.svelte";
  import { Task } from "../task";

  let { path = "", add }: { path?: string; add?: string[] } = $props();
  const services = useServices();
  const { board } = services;
  const task = new Task();
  let update: JobValue<"update"> | undefined = $state.raw();
  let choices: readonly string[] | undefined = $state.raw();
  const isStale = $derived($board.statuses.get(path)?.state === "stale");
  const hasChange = $derived(Boolean(update?.change.edits.length));

  const prepare = () =>
    task.run(
      "Merging",
      (watch) => services.engine.run("update", [path, add, choices], watch),
      (result) => (update = result),
    );

  function choose(chosen: readonly string[] | undefined) {
    choices = chosen;
    void prepare();
  }

  async function write() {
    if (!(await task.settled()) || !update?.change.edits.length) return;
    const { change } = update;
    await task.write(
      "Writing",
      () => services.apply(change),
      () => {
        services.announce(`Updated ${noteName(path)}.`);
        services.attempt(() => services.openNote(path));
      },
    );
    if ($task.phase === "idle") choose(undefined);
  }

  async function acceptRemoved() {
    await services.apply(await services.engine.run("acceptRemoved", [path]));
    services.announce("They count as left out by your choice.");
    choose(undefined);
  }

  onMount(prepare);
</script>

<header class="wellspring-row wellspring-bar">
  <h2 class="wellspring-grow">{isStale || add ? "Update" : "Edit the merge of"} {noteName(path)}</h2>
  {#if isStale}<button onclick={() => services.attempt(() => services.show("review", { path }))}>
      See the sources' changes
    </button>{/if}
  <button
    class={update?.needsConsent ? "mod-warning" : "mod-cta"}
    disabled={!hasChange && $task.phase !== "running"}
    onclick={() => services.attempt(write)}
  >
    {update?.needsConsent ? "Replace the note" : "Write update"}
  </button>
  <TaskStatus {task} onretry={prepare} />
</header>
{#if update}
  {#if update.needsConsent}
    <p class="wellspring-card is-warning" role="alert">
      This note was edited by hand, and this device does not have the text that was generated, so your edits cannot be
      told apart. Replacing it loses what is struck out under Changes. To keep those edits, update it on the device that
      made it, or edit it yourself and mark it fresh.
    </p>
  {:else}
    <p class="wellspring-muted wellspring-effect">
      {!hasChange
        ? "This note is up to date."
        : update.hunks.length > 0
          ? `${counted(update.hunks.length, "passage")} will change.`
          : "Its text stays the same."}
      {update.hasHandEdits ? "Your own edits are kept." : ""}
    </p>
  {/if}
  {#each update.reversals ?? [] as reversal, at (at)}<p class="wellspring-card is-warning">{reversal}</p>{/each}
  {#if update.removed.length > 0 && !choices}
    <div class="wellspring-card wellspring-row is-warning">
      <span class="wellspring-grow">
        The note lacks {counted(update.removed.length, "statement")} of its sources, such as “{shortened(
          update.removed[0]?.text ?? "",
          80,
        )}”.
      </span>
      <button onclick={() => services.attempt(acceptRemoved)}>I removed that on purpose</button>
    </div>
  {/if}
  <Editor
    sheet={update.sheet}
    pieces={update.pieces}
    hunks={update.hunks}
    opensWithChanges={update.hunks.length > 0}
    choices={choices ?? update.choices}
    onchoices={choose}
  />
{/if}
