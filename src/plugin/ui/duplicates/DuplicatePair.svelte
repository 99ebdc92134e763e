<script lang="ts">
  import { onMount, untrack } from "svelte";
  import { noteName } from "../../../core/vault/paths";
  import { counted } from "../../../core/display/amounts";
  import { shortened } from "../../../core/display/quoting";
  import { confirmed } from "../../pickers";
  import type { JobValue } from "../../worker/jobs";
  import { useServices } from "../context";
  import Editor from "../editor/Editor.svelte";
  import IconButton from "../parts/IconButton.svelte";
  import Problems from "../parts/Problems.svelte";
  import TaskStatus from "../parts/TaskStatus.svelte";
  import { Task } from "../task";

  interface Props {
    files: readonly string[];
    /** Why they may not be copies. */
    reason?: string;
    /** The user named these notes. */
    isPicked?: boolean;
    onsettled: (deleted: number) => void;
    onback?: () => void;
  }

  let { files: proposed, reason, isPicked, onsettled, onback }: Props = $props();
  const services = useServices();
  const { names } = services;
  const MAX_LISTED = 50;
  const task = new Task();
  let files = $state.raw(untrack(() => [...proposed]));
  let rewrite = $state(false);
  let preview: JobValue<"previewDuplicates"> | undefined = $state.raw();

  let choices: readonly string[] = $state.raw([]);
  const keeper = $derived(files[0] ?? "");
  const startingWith = (path: string) => [path, ...files.filter((other) => other !== path)];

  const prepare = () =>
    task.run(
      "Merging",
      (watch) => services.engine.run("previewDuplicates", [files, { rewrite, choices }], watch),
      (result) => (preview = result),
    );

  function choose(chosen: readonly string[]) {
    choices = chosen;
    void prepare();
  }

  function keep(path: string) {
    [files, preview] = [startingWith(path), undefined];
    void prepare();
  }

  const write = ({ change, deleted }: NonNullable<typeof preview>, message: string) =>
    task.write(
      "Merging",
      () => services.apply(change),
      () => {
        services.announce(message);
        onsettled(deleted);
      },
    );

  async function merge() {
    if ((await task.settled()) && preview) await write(preview, `Merged into ${noteName(keeper)}.`);
  }

  async function keepOnly(path: string) {
    const lost =
      preview?.sheet.points.flatMap(({ wordings }) =>
        wordings.filter(({ places }) => places.every(({ file }) => file !== path)),
      ) ?? [];
    const title = `${counted(lost.length, "line")} will be only in the trash. Keep just ${names.of(path)}?`;
    if (
      lost.length > 0 &&
      !(await confirmed(
        services.app,
        title,
        lost.map(({ text }) => shortened(text, 120)),
        "Trash",
      ))
    )
      return;
    await write(
      await services.engine.run("previewDuplicates", [startingWith(path), { keepsOnly: true }]),
      `Kept ${noteName(path)}.`,
    );
  }

  const dismiss = () =>
    services.attempt(async () => {
      const some = files.slice(0, 100);
      await services.engine.run("dismiss", [
        "duplicates",
        some.flatMap((a, at) => some.slice(at + 1).map((b): [string, string] => [a, b])),
      ]);
      onsettled(0);
    });

  onMount(prepare);
</script>

<header class="wellspring-row wellspring-bar">
  {#if onback}<IconButton icon="arrow-left" label="All duplicates" onclick={onback} />{/if}
  <h2 class="wellspring-grow">Merge into {names.of(keeper)}</h2>
  {#if files.length === 2}<button onclick={() => keep(files[1] ?? "")}>Merge the other way</button>{/if}
  {#if !isPicked}<button onclick={dismiss}>Not duplicates</button>{/if}
  <button class="mod-cta" onclick={() => services.attempt(merge)}>Merge</button>
  <TaskStatus {task} onretry={prepare} />
</header>
{#if preview}
  <p class="wellspring-muted wellspring-effect">
    {reason ?? ""}
    {files.length === 2 ? `${names.of(files[1] ?? "")} goes` : `${preview.deleted} notes go`} to the trash{preview.relinked >
    0
      ? `, and links are updated in ${counted(preview.relinked, "file")}`
      : ""}.
  </p>
  {#if services.device.canChat}
    <label class="wellspring-check">
      <input type="checkbox" bind:checked={rewrite} onchange={prepare} /> Rewrite as prose with the model
    </label>
  {/if}
  <Problems problems={preview.problems} />
  {#if preview.leftBehind.length > 0}
    <details class="wellspring-problems">
      <summary>{counted(preview.leftBehind.length, "link")} to mend by hand</summary>
      <ul>
        {#each preview.leftBehind.slice(0, MAX_LISTED) as line, at (at)}<li>{line}</li>{/each}
      </ul>
    </details>
  {/if}
  <Editor sheet={preview.sheet} pieces={preview.pieces} hunks={preview.hunks} {choices} onchoices={choose}>
    {#snippet sourceActions(path)}
      {#if files.length > 2 && path !== keeper}<button onclick={() => keep(path)}>Merge into this</button>{/if}
      <button onclick={() => services.attempt(() => keepOnly(path))}>
        Keep this one, trash the {files.length > 2 ? "others" : "other"}
      </button>
    {/snippet}
  </Editor>
{/if}
