<script lang="ts">
  import { untrack } from "svelte";
  import type { Affected } from "../../../core/tracking/impact/impact";
  import { componentsOf } from "../../../core/tracking/lineage";
  import { sourceKey } from "../../../core/tracking/states";
  import { noteName } from "../../../core/vault/paths";
  import { counted } from "../../../core/display/amounts";
  import { fixLines } from "../../commands/fixes";
  import { markFresh } from "../../commands/tracking";
  import { lineCount } from "../../impact/words";
  import type { JobValue } from "../../worker/jobs";
  import { useServices } from "../context";
  import Markdown from "../parts/Markdown.svelte";
  import NoteLink from "../parts/NoteLink.svelte";
  import StateBadge from "../parts/StateBadge.svelte";
  import TaskStatus from "../parts/TaskStatus.svelte";
  import Causes from "../sidebar/Causes.svelte";
  import Repairs from "../sidebar/Repairs.svelte";
  import { Task } from "../task";
  import SourceChange from "./SourceChange.svelte";

  let { path: asked }: { path?: string } = $props();
  const services = useServices();
  const { board, impacts } = services;
  const task = new Task();
  let chosen: string | undefined = $state(untrack(() => asked));
  let review: (JobValue<"review"> & { path: string }) | undefined = $state.raw();

  /** Upstream first, since bringing a source up to date makes its own dependants stale. Harmless changes come last. */
  const untouched = $derived($impacts.untouched());
  const queue = $derived(
    componentsOf($board, new Set($board.attention.keys()))
      .flat()
      .filter((note) => !$board.statuses.get(note)?.via)
      .sort((a, b) => Number(untouched.has(a)) - Number(untouched.has(b))),
  );
  const path = $derived(chosen !== undefined && $board.attention.has(chosen) ? chosen : queue[0]);
  const status = $derived(path === undefined ? undefined : $board.statuses.get(path));
  const next = $derived(queue[queue.indexOf(path ?? "") + 1] ?? queue.find((note) => note !== path));
  const shown = $derived(review?.path === path ? review : undefined);
  const affected = $derived(shown?.sources.flatMap(({ impact }) => impact?.affected ?? []) ?? []);
  const fixes = $derived(affected.filter(({ fix }) => fix !== null));
  /** A generated note is brought up to date by making it again. */
  const fixesAll = $derived(
    fixes.length > 0 &&
      fixes.length === lineCount(affected) &&
      fixes.length === affected.length &&
      !services.isGenerated(path ?? ""),
  );
  const verdict = $derived(
    affected.length > 0
      ? `${counted(lineCount(affected), "line")} affected.`
      : shown?.sources.length && shown.sources.every(({ isUntouched }) => isUntouched)
        ? "The change touches nothing that this note says."
        : "Does this note still hold?",
  );
  /** The diff stays as the user saw it. A newer edit is announced, and is not what gets marked fresh. */
  const isOutdated = $derived(
    shown &&
      status?.sources.some(
        ({ state, current }) => state === "stale" && !shown.sources.some(({ of }) => of.current === current),
      ),
  );

  function load(note = path) {
    if (note === undefined) return;
    chosen = note;
    void task.run(
      "Comparing",
      (watch) => services.engine.run("review", [note], watch),
      (result) => (review = { ...result, path: note }),
    );
  }

  $effect(() => void (path !== undefined && untrack(load)));

  const seenOf = (sources: NonNullable<typeof shown>["sources"]) =>
    Object.fromEntries(sources.map(({ of, after }) => [sourceKey(of), after]));

  async function write(message: string, work: (note: string) => Promise<void>, event?: MouseEvent) {
    const note = path;
    // The second click of a double click was meant for whatever lay here before.
    if (note === undefined || (event?.detail ?? 0) > 1) return;
    await task.write(
      message,
      () => work(note),
      () => undefined,
    );
    if (path === note && $task.phase === "idle") load();
  }

  const accept = (sources: NonNullable<typeof shown>["sources"], event?: MouseEvent) =>
    write("Marking fresh", (note) => markFresh(services, note, seenOf(sources)), event);

  const fix = (lines: Affected[], seen?: Record<string, string>, event?: MouseEvent) =>
    write("Fixing", (file) => fixLines(services, lines, seen && { file, seen }), event);

  // The note beside the diff follows the user's edits, while the diff stays as it was seen.
  $effect(() => {
    const reference = services.app.vault.on("modify", (file) => {
      if (file.path !== review?.path) return;
      services.attempt(async () => {
        const pieces = await services.engine.run("pieces", [file.path]);
        if (review?.path === file.path) review = { ...review, pieces };
      });
    });
    return () => services.app.vault.offref(reference);
  });
</script>

{#if path === undefined || !status}
  <p class="wellspring-empty" role="status">
    {$board.isReady ? "Nothing is stale. When a source changes, review it here." : "Checking tracked notes…"}
  </p>
{:else}
  <header class="wellspring-row wellspring-header">
    <h2>{noteName(path)}</h2>
    <StateBadge state={status.state} />
    <span class="wellspring-grow"></span>
    {#if services.isGenerated(path)}
      <button class="mod-cta" onclick={() => services.attempt(() => services.show("update", { path }))}>Update</button>
    {/if}
    {#if shown && shown.sources.length > 0}
      {#if fixesAll}
        <button
          class="mod-cta"
          disabled={$task.phase === "running"}
          onclick={(event) => fix(fixes, seenOf(shown.sources), event)}
        >
          Fix and mark fresh
        </button>
      {:else if fixes.length > 1}
        <button disabled={$task.phase === "running"} onclick={(event) => fix(fixes, undefined, event)}>
          Fix {counted(lineCount(fixes), "line")}
        </button>
      {/if}
      <button
        disabled={$task.phase === "running"}
        class:mod-cta={!services.isGenerated(path) && affected.length === 0}
        onclick={(event) => accept(shown.sources, event)}
      >
        {shown.sources.length > 1 ? "Mark fresh against all" : "Mark fresh"}
      </button>
    {/if}
    {#if next}<button onclick={() => (chosen = next)}>Next stale note</button>{/if}
  </header>
  <TaskStatus {task} />
  {#if isOutdated && $task.phase === "idle"}
    <div class="wellspring-card wellspring-row is-warning" role="status">
      <span class="wellspring-grow">A source has changed again since this diff was made.</span>
      <button onclick={() => load()}>Show the latest</button>
    </div>
  {/if}
  {#if shown}
    <div class="wellspring-columns">
      <section aria-label="What changed">
        {#if shown.unsupported}
          <div class="wellspring-card" class:is-warning={shown.unsupported.length > 0}>
            This device lacks the earlier text, so the note was read against its sources as they are now.
            {#if shown.unsupported.length === 0}They give all its figures and names.{/if}
            {#each shown.unsupported as { line, text, reason }, at (at)}
              <div class="wellspring-line">
                <div class="wellspring-muted"><NoteLink {path} {line} /> {reason}</div>
                <div class="wellspring-quote is-affected">{text}</div>
              </div>
            {/each}
          </div>
        {/if}
        {#each shown.sources as source (sourceKey(source.of))}
          <SourceChange
            {source}
            onaccept={shown.sources.length > 1 ? () => accept([source]) : undefined}
            onfix={(line) => fix([line])}
          />
        {/each}
        {#if status.via || status.inCycle || status.sources.some(({ current }) => !current)}
          <div class="wellspring-card"><Causes {status} /></div>
          <Repairs />
          {#if status.via}<p class="wellspring-muted">
              Its own sources are unchanged. Bring the note upstream up to date first.
            </p>{/if}
        {/if}
      </section>
      <section aria-label="The derived note">
        <div class="wellspring-row wellspring-actions">
          <span class="wellspring-grow wellspring-muted" role="status">{verdict}</span>
          <button onclick={() => services.attempt(() => services.openNote(path, { pane: "split" }))}>Edit it</button>
        </div>
        <div class="wellspring-paper wellspring-actions"><Markdown pieces={shown.pieces} {path} /></div>
      </section>
    </div>
  {/if}
{/if}
