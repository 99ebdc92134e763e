<script lang="ts">
  import { onMount } from "svelte";
  import type { Update } from "../../../core/tracking/generated/regenerate";
  import type { ClashChoices } from "../../../core/tracking/generated/three-way";
  import { noteName } from "../../../core/vault/paths";
  import { useServices } from "../context";
  import Diff from "../parts/Diff.svelte";
  import TaskStatus from "../parts/TaskStatus.svelte";
  import { Task } from "../task";

  let { path = "", add }: { path?: string; add?: string[] } = $props();
  const services = useServices();
  const task = new Task();
  let update: Update | undefined = $state.raw();
  let choices: ClashChoices = $state.raw({});

  const prepare = () =>
    task.run(
      "Merging",
      (watch) => services.engine.run("update", [path, { add, choices }], watch),
      (result) => (update = result),
    );

  function choose(id: string, choice: "mine" | "theirs") {
    choices = { ...choices, [id]: choices[id] === choice ? undefined : choice };
    void prepare();
  }

  const write = async ({ change }: Update) => {
    await task.write(
      "Writing",
      () => services.apply(change),
      () => {
        services.announce(`Updated ${noteName(path)}.`);
        services.attempt(() => services.openNote(path));
      },
    );
    if ($task.phase === "idle") await prepare();
  };

  onMount(prepare);
</script>

<header class="wellspring-row wellspring-header">
  <h2 class="wellspring-grow">Update {noteName(path)}</h2>
  {#if update && update.change.edits.length > 0}
    {@const ready = update}
    <button onclick={() => services.attempt(() => services.show("review", { path }))}>See the sources' changes</button>
    <button
      class={ready.needsConsent ? "mod-warning" : "mod-cta"}
      disabled={$task.phase !== "idle"}
      onclick={() => write(ready)}
    >
      {ready.needsConsent ? "Replace the note" : "Write update"}
    </button>
  {/if}
</header>
<TaskStatus {task} onretry={prepare} />
{#if update}
  <div class="wellspring-detail">
    {#if update.needsConsent}
      <p class="wellspring-card is-warning" role="alert">
        This note was edited by hand, and this device does not have the text that was generated, so your edits cannot be
        told apart. Replacing it loses what is struck out below. To keep those edits, update it on the device that made
        it, or edit it yourself and mark it fresh.
      </p>
    {:else if update.change.edits.length === 0}
      <p class="wellspring-empty">This note is up to date. Come back when a source has changed.</p>
    {:else}
      <p class="wellspring-muted">
        {update.hunks.length > 0 ? "This is what changes." : "Its text stays the same, and it is marked fresh."}
        {update.hasHandEdits ? "Your own edits are kept." : ""}
      </p>
    {/if}
    {#each update.reversals ?? [] as reversal, at (at)}
      <p class="wellspring-card is-warning">{reversal}</p>
    {/each}
    {#each update.clashes as { id, mine, theirs }, at (at)}
      <div class="wellspring-card" role="group" aria-label="Clash">
        <strong>You and the sources both changed this</strong>
        <div class="wellspring-columns">
          {#each [["mine", mine, "Keep mine"], ["theirs", theirs, "Use the sources'"]] as const as [side, text, label] (side)}
            <div class="wellspring-side" class:is-kept={(choices[id] ?? side) === side}>
              <p class="wellspring-text">{text || "(removed)"}</p>
              <button aria-pressed={choices[id] === side} onclick={() => choose(id, side)}>{label}</button>
            </div>
          {/each}
        </div>
        <span class="wellspring-muted">Without a choice, your text stays and the other is shown beneath it.</span>
      </div>
    {/each}
    <Diff hunks={update.hunks} />
  </div>
{/if}
