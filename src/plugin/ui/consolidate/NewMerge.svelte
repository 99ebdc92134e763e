<script lang="ts">
  import { untrack, type Snippet } from "svelte";
  import { KIND_NAMES } from "../../../core/consolidation/clustering/policy";
  import type { Request } from "../../../core/consolidation/plan/request";
  import type { MergePreview } from "../../../core/use-cases/review-merge";
  import type { SynthesisOptions } from "../../../core/consolidation/synthesis/synthesize";
  import type { Strategy } from "../../../core/settings/settings";
  import type { Kind } from "../../../core/statements/kinds/kind";
  import { isNote, noteName } from "../../../core/vault/paths";
  import { counted } from "../../../core/display/amounts";
  import { pickFile } from "../../pickers";
  import { STRATEGY_NAMES } from "../../setting-list";
  import type { JobValue } from "../../worker/jobs";
  import { useServices } from "../context";
  import Editor from "../editor/Editor.svelte";
  import IconButton from "../parts/IconButton.svelte";
  import Markdown from "../parts/Markdown.svelte";
  import NoteLink from "../parts/NoteLink.svelte";
  import Paged from "../parts/Paged.svelte";
  import Problems from "../parts/Problems.svelte";
  import TaskStatus from "../parts/TaskStatus.svelte";
  import { Task } from "../task";

  interface Props {
    request: Request;
    options: SynthesisOptions;
    onedit: (request: Request) => void;
    onwritten: () => void;
    onback?: () => void;
    /** Unset for notes that the user picked. */
    ondismiss?: () => void;
    /** Further options. */
    children: Snippet;
  }

  let { request, options, onedit, onwritten, onback, ondismiss, children }: Props = $props();
  const services = useServices();
  const { names } = services;
  let showsOptions = $state(false);
  const task = new Task();
  let preview: MergePreview | undefined = $state.raw();
  const asked = $derived(JSON.stringify([request, options]));
  const edit = (change: Partial<Request>) => onedit({ ...request, ...change });

  /** Other notes make another group, whose kind is found anew. */
  const UNJUDGED = { kind: undefined, reason: undefined };

  let condensed: JobValue<"condense"> | undefined = $state.raw();

  const condense = () =>
    task.run(
      "Asking the model",
      (watch) => services.engine.run("condense", [request], watch),
      (result) => (condensed = result),
    );

  function refresh() {
    condensed = undefined;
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

  /** Notes that are taken out may still belong with each other. */
  const parted: string[] = [];

  function remove(path: string) {
    const files = request.files.filter((other) => other !== path);
    parted.push(path);
    edit({ files, ...UNJUDGED, primary: request.primary === path ? undefined : request.primary });
    if (ondismiss) services.attempt(() => services.engine.run("rememberGroup", [{ parts: [files, [...parted]] }]));
  }

  function setKind(kind: Kind) {
    edit({ kind, reason: undefined });
    services.attempt(() => services.engine.run("rememberGroup", [{ parts: [request.files], kind }]));
  }

  async function write() {
    const shown = (await task.settled()) && (condensed ?? preview);
    if (!shown) return;
    const { change, path } = shown;
    await task.write(
      "Writing",
      () => services.apply(change),
      () => {
        services.announce(`Wrote ${noteName(path)}.`);
        onwritten();
        services.attempt(() => services.openNote(path, { pane: "tab" }));
      },
    );
  }
</script>

<header class="wellspring-row wellspring-bar">
  {#if onback}<IconButton icon="arrow-left" label="All groups" onclick={onback} />{/if}
  <input
    type="text"
    class="wellspring-grow wellspring-title"
    aria-label="Title"
    value={request.title}
    onchange={({ currentTarget }) => edit({ title: currentTarget.value })}
  />
  <button aria-expanded={showsOptions} onclick={() => (showsOptions = !showsOptions)}>Options</button>
  {#if condensed}<button onclick={refresh}> Back to the merge </button>{:else if services.device.canChat}<button
      onclick={condense}
    >
      Condense
    </button>{/if}
  <button class="mod-cta" onclick={() => services.attempt(write)}>Write note</button>
  <TaskStatus {task} onretry={refresh} />
</header>
<p class="wellspring-muted wellspring-effect">
  {preview?.reason ?? request.reason ?? ""}
  {#if condensed}
    The model's note has no figure, name, link or command that the sources lack. That checks wording, not meaning, so
    read it. It seems to leave out
    {counted(condensed.leftOut, "statement")}, folded at its end. The originals stay as they are.
  {:else if preview}
    {preview.path} has every statement{preview.leftOut > 0 ? ` but the ${preview.leftOut} that you left out` : ""}.
    {#if preview.carried > 0}{counted(preview.carried, "block")} carried over whole.{/if}
    {preview.effect}
  {/if}
</p>
{#if showsOptions}
  <div class="wellspring-card wellspring-options">
    <div class="wellspring-row wellspring-fields">
      <label>
        These notes are
        <select
          class="dropdown"
          value={request.kind ?? preview?.kind}
          onchange={({ currentTarget }) => setKind(currentTarget.value as Kind)}
        >
          {#each Object.entries(KIND_NAMES) as [value, name] (value)}<option {value}>{name}</option>{/each}
        </select>
      </label>
      <label>
        When they disagree
        <select
          class="dropdown"
          value={request.strategy ?? preview?.strategy}
          onchange={({ currentTarget }) => edit({ strategy: currentTarget.value as Strategy })}
        >
          {#each Object.entries(STRATEGY_NAMES) as [value, name] (value)}<option {value}>{name}</option>{/each}
        </select>
      </label>
      {@render children()}
    </div>
    <fieldset>
      <legend>Notes, and the one that leads</legend>
      <Paged items={request.files} key={(path) => path}>
        {#snippet row(path)}
          <div class="wellspring-row wellspring-item-title">
            <input
              type="radio"
              name="wellspring-lead"
              aria-label="Let {names.of(path)} lead"
              checked={path === (request.primary ?? preview?.lead)}
              onchange={() => edit({ primary: path })}
            />
            <NoteLink {path} />
            {#if request.files.length > 2}<IconButton
                icon="x"
                label="Take {names.of(path)} out of the group"
                onclick={() => remove(path)}
              />{/if}
          </div>
        {/snippet}
      </Paged>
    </fieldset>
    <div class="wellspring-row">
      <button onclick={addNote}>Add a note</button>
      {#if ondismiss}<button onclick={ondismiss}>Dismiss this group</button>{/if}
    </div>
  </div>
{/if}
{#if condensed}
  <div class="wellspring-paper"><Markdown pieces={condensed.pieces} path={condensed.path} /></div>
{:else if preview}
  <Problems problems={preview.problems} />
  {#if preview.kind === "siblings"}
    <div class="wellspring-card wellspring-row is-warning">
      <span class="wellspring-grow">
        These look like notes about different things, so each keeps a section and nothing in them is compared.
      </span>
      <button onclick={() => setKind("overlap")}>They are about one thing</button>
    </div>
  {/if}
  {#key `${preview.kind} ${preview.sheet.sources.length}`}
    <Editor
      sheet={preview.sheet}
      pieces={preview.pieces}
      choices={request.choices ?? []}
      onchoices={(choices) => edit({ choices })}
    />{/key}
{/if}
