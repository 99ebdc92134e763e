<script lang="ts">
  import { onMount, untrack } from "svelte";
  import { isOneThing } from "../../../core/statements/kinds/kind";
  import type { RelatedNote } from "../../../core/use-cases/related-notes";
  import { STORE } from "../../../core/vault/own-files";
  import { addLink, mergeWith } from "../../commands/merging";
  import { track } from "../../commands/tracking";
  import { useServices } from "../context";
  import NoteLink from "../parts/NoteLink.svelte";
  import TaskStatus from "../parts/TaskStatus.svelte";
  import { Task } from "../task";

  /** Indexing a vault of this size takes about a second. A larger one waits to be asked, once. */
  const SMALL_VAULT = 2000;
  const QUIET_MS = 400;
  const [FEW, MAX_PASSAGES] = [4, 2];

  let { path }: { path: string } = $props();
  const services = useServices();
  const { app, isInUse } = services;
  const task = new Task();
  let isCheap = $state(false);
  let edits = $state(0);
  let showsAll = $state(false);
  let found: { file: string; notes: RelatedNote[] } | undefined = $state.raw();
  const disagrees = ({ passages }: RelatedNote) => passages[0]?.relation === "disagrees";
  const notes = $derived(
    found?.file === path ? [...found.notes].sort((a, b) => Number(disagrees(b)) - Number(disagrees(a))) : undefined,
  );

  function labelOf(note: RelatedNote): string {
    if (disagrees(note)) return "Disagrees";
    if (note.kind === "copies" || note.kind === "versions") return note.kind === "copies" ? "A copy" : "A version";
    return isOneThing(note.kind) || (note.passages[0] && note.passages[0].relation !== "topic") ? "Repeats" : "Related";
  }

  const find = () =>
    task.run(
      "Looking for related notes",
      // With a signal, leaving the note would end the worker and lose its index.
      ({ progress, isWanted }) => services.engine.run("related", [path], { progress, isWanted, isUnasked: true }),
      (result) => ([found, isCheap] = [result, true]),
    );

  $effect(() => {
    if (!isCheap || !$isInUse || !path || edits < 0) return;
    const timer = window.setTimeout(() => untrack(find), QUIET_MS);
    return () => window.clearTimeout(timer);
  });

  onMount(() => {
    void app.vault.adapter
      .exists(`${STORE}/index`)
      .then((isSaved) => (isCheap ||= isSaved || app.vault.getMarkdownFiles().length <= SMALL_VAULT));
    const touched = (file: { path: string }) =>
      void ((file.path === path || notes?.some((one) => one.file === file.path)) && edits++);
    const references = [app.vault.on("modify", touched), app.vault.on("delete", touched)];
    return () => references.forEach((reference) => app.vault.offref(reference));
  });
</script>

<h5>Notes like it</h5>
{#if !notes}
  {#if !isCheap || $task.phase === "failed"}<TaskStatus {task} />{/if}
  {#if !isCheap || !$isInUse}<button onclick={find}>Find related notes</button>{/if}
{:else}
  {#each showsAll ? notes : notes.slice(0, FEW) as note (note.file)}
    {@const name = services.names.of(note.file)}
    <div class="wellspring-item wellspring-related">
      <div class="wellspring-row wellspring-item-title">
        <NoteLink path={note.file} />
        <span class="wellspring-badge" data-state={disagrees(note) ? "stale" : undefined} title={note.reason}>
          {labelOf(note)}
        </span>
      </div>
      {#each note.passages
        .slice(0, disagrees(note) ? MAX_PASSAGES : 1)
        .filter(({ relation }) => relation === note.passages[0]?.relation) as { text, own, relation }, at (at)}
        <div class="wellspring-quote wellspring-passage" class:is-affected={relation === "disagrees"}>{text}</div>
        {#if relation === "disagrees" && own}<div class="wellspring-muted wellspring-passage">
            Here: {own.text}
          </div>{/if}
      {/each}
      <div class="wellspring-row">
        <button
          aria-label="Merge with {name}"
          onclick={() => services.attempt(() => mergeWith(services, path, note.file))}
        >
          Merge
        </button>
        <button
          aria-label="Track {name} as a source"
          onclick={() => services.attempt(() => track(services, note.file, [path]))}
        >
          Track
        </button>
        <button aria-label="Link to {name}" onclick={() => services.attempt(() => addLink(services, path, note.file))}>
          Link
        </button>
      </div>
    </div>
  {:else}
    <p class="wellspring-muted">No other note says much the same.</p>
  {/each}
  {#if notes.length > FEW && !showsAll}<button class="wellspring-more" onclick={() => (showsAll = true)}>
      Show {notes.length - FEW} more
    </button>{/if}
{/if}
