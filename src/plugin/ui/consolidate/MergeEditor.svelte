<script lang="ts">
  import { untrack } from "svelte";
  import { KIND_NAMES } from "../../../core/consolidation/clustering/policy";
  import type { Request } from "../../../core/consolidation/plan/make-plan";
  import type { MergePreview } from "../../../core/use-cases/review-merge";
  import type { SynthesisOptions } from "../../../core/consolidation/synthesis/synthesize";
  import type { Strategy } from "../../../core/settings/settings";
  import type { Kind } from "../../../core/statements/kinds/kind";
  import { isNote, noteName } from "../../../core/vault/paths";
  import { counted } from "../../../core/vault/phrases";
  import { pickFile } from "../../pickers";
  import { STRATEGY_NAMES } from "../../setting-list";
  import { useServices } from "../context";
  import IconButton from "../parts/IconButton.svelte";
  import Markdown from "../parts/Markdown.svelte";
  import NoteLink from "../parts/NoteLink.svelte";
  import Paged from "../parts/Paged.svelte";
  import Problems from "../parts/Problems.svelte";
  import TaskStatus from "../parts/TaskStatus.svelte";
  import { Task } from "../task";
  import ConflictCard from "./ConflictCard.svelte";

  interface Props {
    request: Request;
    options: SynthesisOptions;
    onedit: (request: Request) => void;
    onwritten: () => void;
  }

  let { request, options, onedit, onwritten }: Props = $props();
  const services = useServices();
  const task = new Task();
  let preview: MergePreview | undefined = $state.raw();
  const asked = $derived(JSON.stringify([request, options]));
  const edit = (change: Partial<Request>) => onedit({ ...request, ...change });

  /** Other notes make another group, whose kind is found anew. */
  const UNJUDGED = { kind: undefined, reason: undefined };

  function refresh() {
    void task.run(
      "Merging",
      (watch) => services.engine.run("previewMerge", [request, options], watch),
      (result) => (preview = result),
    );
  }

  $effect(() => void (asked && untrack(refresh)));

  async function addNote() {
    const path = await pickFile(
      services.app,
      "Add which note?",
      (file) => isNote(file.path) && !request.files.includes(file.path),
    );
    if (path) edit({ files: [...request.files, path], ...UNJUDGED });
  }

  const remove = (path: string) =>
    edit({
      files: request.files.filter((other) => other !== path),
      ...UNJUDGED,
      primary: request.primary === path ? undefined : request.primary,
    });

  const write = ({ change, path }: MergePreview) =>
    task.write(
      "Writing",
      () => services.apply(change),
      () => {
        services.announce(`Wrote ${noteName(path)}.`);
        onwritten();
        services.attempt(() => services.openNote(path, { pane: "tab" }));
      },
    );
</script>

<p class="wellspring-muted">{preview?.reason ?? request.reason ?? ""}</p>
<div class="wellspring-row wellspring-fields">
  <label class="wellspring-grow">
    Title
    <input type="text" value={request.title} onchange={({ currentTarget }) => edit({ title: currentTarget.value })} />
  </label>
  <label>
    These notes are
    <select
      class="dropdown"
      value={request.kind ?? preview?.kind}
      onchange={({ currentTarget }) => edit({ kind: currentTarget.value as Kind, reason: undefined })}
    >
      {#each Object.entries(KIND_NAMES) as [value, name] (value)}<option {value}>{name}</option>{/each}
    </select>
  </label>
  <label>
    Strategy
    <select
      class="dropdown"
      value={request.strategy ?? preview?.strategy}
      onchange={({ currentTarget }) => edit({ strategy: currentTarget.value as Strategy })}
    >
      {#each Object.entries(STRATEGY_NAMES) as [value, name] (value)}<option {value}>{name}</option>{/each}
    </select>
  </label>
</div>
<fieldset>
  <legend>Notes, and the one that leads</legend>
  <Paged items={request.files} key={(path) => path}>
    {#snippet row(path)}
      <div class="wellspring-row wellspring-item-title">
        <input
          type="radio"
          name="wellspring-lead"
          aria-label="Let {noteName(path)} lead"
          checked={path === (request.primary ?? preview?.lead)}
          onchange={() => edit({ primary: path })}
        />
        <NoteLink {path} />
        {#if request.files.length > 2}<IconButton
            icon="x"
            label="Leave out {noteName(path)}"
            onclick={() => remove(path)}
          />{/if}
      </div>
    {/snippet}
  </Paged>
  <button onclick={addNote}>Add a note</button>
</fieldset>
{#if preview}
  {@const ready = preview}
  <Problems problems={ready.problems} />
  {#if ready.conflicts.length > 0}<h3>{counted(ready.conflicts.length, "conflict")}</h3>{/if}
  <Paged items={ready.conflicts} key={({ a, b }) => `${a.file}:${a.line}:${a.text} ${b.file}:${b.line}`} size={10}>
    {#snippet row(conflict)}
      <ConflictCard
        {conflict}
        onchoose={(keep) => edit({ decisions: { ...request.decisions, [conflict.id]: keep } })}
      />
    {/snippet}
  </Paged>
  <div class="wellspring-row wellspring-card wellspring-verdict">
    <span class="wellspring-grow">
      Verified: every statement is in the new note. {counted(ready.duplicates, "repeat")} removed.
      {#if ready.carried > 0}{counted(ready.carried, "block")} carried over whole.{/if}
      {ready.effect}
    </span>
    <button class="mod-cta" disabled={$task.phase !== "idle"} onclick={() => write(ready)}>Write note</button>
  </div>
{/if}
<TaskStatus {task} onretry={refresh} />
{#if preview}
  <h3>Preview of {preview.path}</h3>
  <div class="wellspring-paper"><Markdown pieces={preview.pieces} path={preview.path} /></div>
{/if}
