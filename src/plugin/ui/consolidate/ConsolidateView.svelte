<script lang="ts">
  import { onMount } from "svelte";
  import type { Request } from "../../../core/consolidation/plan/make-plan";
  import type { Candidate } from "../../../core/consolidation/review";
  import { counted, percent } from "../../../core/vault/phrases";
  import type { Problem } from "../../../core/vault/problem";
  import { confirmed } from "../../pickers";
  import { useServices } from "../context";
  import Paged from "../parts/Paged.svelte";
  import Problems from "../parts/Problems.svelte";
  import TaskStatus from "../parts/TaskStatus.svelte";
  import { Task } from "../task";
  import Covered from "./Covered.svelte";
  import MergeEditor from "./MergeEditor.svelte";

  let { scope = "", files }: { scope?: string; files?: string[] } = $props();
  const services = useServices();
  const task = new Task();
  let threshold: number | undefined = $state();
  let found: readonly Candidate[] | undefined = $state.raw();
  let problems: readonly Problem[] = $state.raw([]);
  let selected: Candidate | undefined = $state.raw();
  /** What the user has changed in each group, by its files, so that it outlives a move of the slider. */
  let edited: Record<string, Request> = $state.raw({});

  const keyOf = (cluster: Candidate) => cluster.files.join("\n");
  const requestFor = (cluster: Candidate): Request =>
    edited[keyOf(cluster)] ?? { id: cluster.id, files: cluster.files, title: cluster.theme };
  const open = $derived(found?.filter(({ mergedInto }) => !mergedInto) ?? []);

  function find() {
    void task.run(
      "Looking for overlapping notes",
      (watch) => services.engine.run("findClusters", [{ scope, files, threshold }], watch),
      (result) => {
        ({ threshold, problems } = result);
        found = result.clusters;
        selected = found.find((one) => selected && keyOf(one) === keyOf(selected)) ?? found[0];
      },
    );
  }

  async function writeAll() {
    const requests = open.map(requestFor);
    const names = requests.map(({ title, files }) => `${title}, from ${counted(files.length, "note")}`);
    if (!(await confirmed(services.app, `Write ${counted(requests.length, "note")}?`, names, "Write"))) return;
    await task.write(
      "Writing",
      (watch) => services.afterWriting(services.engine.run("writeMerges", [requests], watch)),
      ({ label, written, refused }) => {
        services.announce([`Wrote ${counted(written, "note")}.`, ...refused.slice(0, 3)].join(" "), label);
        find();
      },
    );
  }

  onMount(find);
</script>

<header class="wellspring-row wellspring-header">
  <h2 class="wellspring-grow">Consolidate {files ? "selected notes" : scope || "the vault"}</h2>
  {#if !files && threshold !== undefined}
    <label class="wellspring-row">
      Overlap
      <input type="range" class="slider" min="0.2" max="0.95" step="0.05" bind:value={threshold} oninput={find} />
      <span class="wellspring-figure">{percent(threshold)}</span>
    </label>
  {/if}
  {#if open.length > 1}<button onclick={writeAll} disabled={$task.phase === "running"}>
      Write all {open.length}
    </button>{/if}
</header>
<TaskStatus {task} />
<Problems {problems} />
{#if found?.length === 0}
  <p class="wellspring-empty">
    No notes overlap this much. Lower the overlap, or select notes in the file explorer and choose “Consolidate these
    notes”.
  </p>
{:else if found}
  <div class="wellspring-split">
    <nav class="wellspring-list" aria-label="Groups">
      <Paged items={found} key={keyOf}>
        {#snippet row(cluster)}
          <button class="wellspring-option" aria-current={cluster === selected} onclick={() => (selected = cluster)}>
            <strong>{requestFor(cluster).title}</strong>
            <span class="wellspring-muted">
              {counted(requestFor(cluster).files.length, "note")} · {cluster.mergedInto
                ? "consolidated"
                : `${percent(cluster.overlap_score)} overlap`}
            </span>
          </button>
        {/snippet}
      </Paged>
    </nav>
    <div class="wellspring-detail">
      {#if selected}
        {@const cluster = selected}
        {#key keyOf(cluster)}
          {#if cluster.mergedInto}
            <Covered {cluster} />
          {:else}
            <MergeEditor
              reason={cluster.reason}
              request={requestFor(cluster)}
              onedit={(request) => (edited = { ...edited, [keyOf(cluster)]: request })}
              onwritten={find}
            />
          {/if}
        {/key}
      {/if}
    </div>
  </div>
{/if}
