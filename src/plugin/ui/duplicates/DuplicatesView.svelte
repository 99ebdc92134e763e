<script lang="ts">
  import { onMount } from "svelte";
  import { noteName } from "../../../core/vault/paths";
  import { counted, percent } from "../../../core/display/amounts";
  import type { JobValue } from "../../worker/jobs";
  import { useServices } from "../context";
  import Paged from "../parts/Paged.svelte";
  import Problems from "../parts/Problems.svelte";
  import TaskStatus from "../parts/TaskStatus.svelte";
  import { Task } from "../task";
  import DuplicatePair from "./DuplicatePair.svelte";

  let { scope = "" }: { scope?: string } = $props();
  const services = useServices();
  const task = new Task();
  let found: JobValue<"findDuplicates"> | undefined = $state.raw();
  let showsDoubtful = $state(false);
  let kind = $state("");
  let isFirst = true;
  let chosen = $state("");
  let tally = $state({ merged: 0, deleted: 0 });

  const proposals = $derived([
    ...(found?.groups ?? []).map(({ files, band, similarity, kind: what, reason }) => ({
      files,
      reason,
      title: noteName(files[0] ?? ""),
      detail: reason
        ? `To review. ${reason}`
        : what === "person"
          ? "the same person"
          : band === "identical"
            ? "identical"
            : `${band === "review" ? "doubtful" : "near copy"}, ${percent(similarity)} alike`,
    })),
    ...(found?.questions ?? []).flatMap(({ file, candidates }) =>
      candidates.map((full) => ({
        files: [full, file],
        reason: "Several people have that name.",
        title: `Is ${noteName(file)} ${noteName(full)}?`,
        detail: "several people have that name",
      })),
    ),
  ]);
  const keyOf = ({ files }: { files: readonly string[] }) => files.join("\n");
  const selected = $derived(proposals.find((one) => keyOf(one) === chosen));

  function find() {
    const options = { scope, threshold: showsDoubtful ? 0.7 : undefined, kind: kind.trim() || undefined };
    void task.run(
      "Looking for duplicates",
      (watch) => services.engine.run("findDuplicates", [options], watch),
      (result) => {
        found = result;
        if (isFirst && proposals.length === 1) chosen = keyOf(proposals[0]!);
        isFirst = false;
        if (!scope && !options.kind && !showsDoubtful)
          services.proposals.set(result.groups.length + result.questions.length);
      },
    );
  }

  function settled(deleted: number) {
    if (deleted > 0) tally = { merged: tally.merged + 1, deleted: tally.deleted + deleted };
    found = undefined;
    find();
  }

  onMount(find);
</script>

{#if selected}
  {#key chosen}<DuplicatePair
      files={selected.files}
      reason={selected.reason}
      onsettled={settled}
      onback={() => (chosen = "")}
    />{/key}
{:else}
  <header class="wellspring-header"><h2>Duplicates{scope && ` in ${scope}`}</h2></header>
  <div class="wellspring-row wellspring-controls">
    <input
      type="text"
      aria-label="Kind of note"
      placeholder="Type, #tag or folder/"
      bind:value={kind}
      onchange={find}
    />
    <label class="wellspring-check">
      <input type="checkbox" bind:checked={showsDoubtful} onchange={find} /> Include doubtful pairs
    </label>
  </div>
  <TaskStatus {task} />
  {#if found}
    <Problems problems={found.problems} />
    {#if tally.merged > 0}
      <p role="status">
        Merged {counted(tally.merged, "group")} and sent {counted(tally.deleted, "note")} to the trash: {found.total +
          tally.deleted} notes before, {found.total} after.
      </p>
    {/if}
    {#if proposals.length > 0}
      <nav class="wellspring-detail" aria-label="Duplicates">
        <Paged items={proposals} key={keyOf}>
          {#snippet row(one)}
            <button class="wellspring-option wellspring-choice" onclick={() => (chosen = keyOf(one))}>
              <strong>{one.title}</strong>
              <span class="wellspring-muted">{counted(one.files.length, "note")} · {one.detail}</span>
              <span class="wellspring-muted">
                {one.files.slice(0, 4).map(services.names.of).join(", ")}{one.files.length > 4 ? "…" : ""}
              </span>
            </button>
          {/snippet}
        </Paged>
      </nav>
    {:else}
      <p class="wellspring-empty">
        {found.skipped ?? `There are no duplicates among ${counted(found.total, "note")}.`} To find notes that overlap without
        being copies, consolidate them.
      </p>
    {/if}
  {/if}
{/if}
