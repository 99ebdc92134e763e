<script lang="ts">
  import { onMount, untrack } from "svelte";
  import { noteName } from "../../../core/vault/paths";
  import { counted } from "../../../core/vault/phrases";
  import type { JobValue } from "../../worker/jobs";
  import { useServices } from "../context";
  import Diff from "../parts/Diff.svelte";
  import Markdown from "../parts/Markdown.svelte";
  import NoteLink from "../parts/NoteLink.svelte";
  import Problems from "../parts/Problems.svelte";
  import TaskStatus from "../parts/TaskStatus.svelte";
  import { Task } from "../task";

  let { files: proposed, onsettled }: { files: readonly string[]; onsettled: (deleted: number) => void } = $props();
  const services = useServices();
  const MAX_LISTED = 50;
  const task = new Task();
  let files = $state.raw(untrack(() => [...proposed]));
  let rewrite = $state(false);
  let preview: JobValue<"previewDuplicates"> | undefined = $state.raw();

  function prepare() {
    preview = undefined;
    void task.run(
      "Merging",
      (watch) => services.engine.run("previewDuplicates", [files, rewrite], watch),
      (result) => (preview = result),
    );
  }

  function keep(path: string) {
    files = [path, ...files.filter((other) => other !== path)];
    prepare();
  }

  const merge = ({ change, deleted }: NonNullable<typeof preview>) =>
    task.write(
      "Merging",
      () => services.apply(change),
      () => {
        services.announce(`Merged into ${noteName(files[0] ?? "")}.`);
        onsettled(deleted);
      },
    );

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

<div class="wellspring-row wellspring-card wellspring-verdict">
  <span class="wellspring-grow">
    {noteName(files[0] ?? "")} is kept, with everything that the other says.
    {#if preview}{counted(preview.deleted, "note")} to the trash{preview.relinked > 0
        ? `, and links updated in ${counted(preview.relinked, "file")}`
        : ""}.{/if}
  </span>
  {#if services.device.canChat}
    <label class="wellspring-check">
      <input type="checkbox" bind:checked={rewrite} onchange={prepare} /> Rewrite as prose with the model
    </label>
  {/if}
  <button onclick={dismiss}>Not duplicates</button>
  <button class="mod-cta" disabled={!preview || $task.phase !== "idle"} onclick={() => preview && merge(preview)}>
    Merge
  </button>
</div>
<TaskStatus {task} onretry={prepare} />
{#if preview}
  <Problems problems={preview.problems} />
  {#each [["Differences that the merge settles", preview.settled], ["To mend by hand", preview.leftBehind]] as const as [title, lines] (title)}
    {#if lines.length > 0}
      <h3>{title}</h3>
      <ul>
        {#each lines.slice(0, MAX_LISTED) as line, at (at)}<li>{line}</li>{/each}
        {#if lines.length > MAX_LISTED}<li>And {lines.length - MAX_LISTED} more.</li>{/if}
      </ul>
    {/if}
  {/each}
  <h3>How the kept note changes</h3>
  <Diff hunks={preview.hunks} />
  <div class="wellspring-columns">
    {#each preview.sides as pieces, at (at)}
      {@const path = files[at] ?? ""}
      <section>
        <div class="wellspring-row wellspring-item-title wellspring-actions">
          <NoteLink {path} />
          <button aria-pressed={at === 0} onclick={() => keep(path)}>{at === 0 ? "Kept" : "Keep this"}</button>
        </div>
        <div class="wellspring-paper wellspring-actions"><Markdown {pieces} {path} /></div>
      </section>
    {/each}
  </div>
  {#if files.length > 2}<p class="wellspring-muted">
      Also merged: {files.slice(2, 30).join(", ")}{files.length > 30 ? " and more" : ""}
    </p>{/if}
{/if}
