<script lang="ts">
  import { onMount } from "svelte";
  import { requestFor as plainRequest, summaryOf } from "../../../core/consolidation/clustering/policy";
  import type { Request } from "../../../core/consolidation/plan/request";
  import type { Format, Method } from "../../../core/settings/settings";
  import { isOneThing } from "../../../core/statements/kinds/kind";
  import type { Proposal } from "../../../core/use-cases/find-clusters";
  import { counted, percent } from "../../../core/display/amounts";
  import type { Problem } from "../../../core/vault/problem";
  import { confirmed } from "../../pickers";
  import { useServices } from "../context";
  import IconButton from "../parts/IconButton.svelte";
  import Paged from "../parts/Paged.svelte";
  import Problems from "../parts/Problems.svelte";
  import TaskStatus from "../parts/TaskStatus.svelte";
  import { Task } from "../task";
  import Apart from "./Apart.svelte";
  import Covered from "./Covered.svelte";
  import NewMerge from "./NewMerge.svelte";

  let { scope = "", files, opens }: { scope?: string; files?: string[]; opens?: string } = $props();
  const services = useServices();
  const task = new Task();
  let threshold: number | undefined = $state();
  let usual: number | undefined;
  let method: Method = $state("topic");
  let window = $state("7d");
  let format: Format = $state("obsidian");
  let archive: boolean | undefined = $state();
  let found: readonly Proposal[] | undefined = $state.raw();
  let problems: readonly Problem[] = $state.raw([]);
  let selected: Proposal | undefined = $state.raw();
  /** What the user has changed in each group, by its files, so that it outlives a move of the slider. */
  let edited: Record<string, Request> = $state.raw({});

  const keyOf = (cluster: Proposal) => cluster.files.join("\n");
  const requestFor = (cluster: Proposal): Request => edited[keyOf(cluster)] ?? plainRequest(cluster);
  const open = $derived(found?.filter(({ isDue }) => isDue) ?? []);

  /** Only what the user has changed, since that asks for related notes to be merged too. */
  const chosenGrouping = () => ({
    method: method === "topic" ? undefined : method,
    threshold: method === "temporal" || threshold === usual ? undefined : threshold,
  });

  function find() {
    void task.run(
      "Looking for overlapping notes",
      (watch) => services.engine.run("findClusters", [{ scope, files, window, ...chosenGrouping() }], watch),
      (result) => {
        usual = result.threshold;
        threshold ??= usual;
        archive ??= result.archive;
        problems = result.problems;
        const isFirst = found === undefined;
        found = result.clusters;
        if (isFirst) selected = found.length === 1 ? found[0] : found.find((one) => opens && one.files.includes(opens));
      },
    );
  }

  function join(cluster: Proposal) {
    edited = { ...edited, [keyOf(cluster)]: { ...plainRequest(cluster), kind: "overlap", reason: undefined } };
    services.attempt(() => services.engine.run("rememberGroup", [{ parts: [cluster.files], kind: "overlap" }]));
  }

  const back = () => (selected = undefined);

  const dismiss = (cluster: Proposal) =>
    services.attempt(async () => {
      await services.engine.run("rememberGroup", [{ parts: cluster.files.map((file) => [file]) }]);
      found = found?.filter((other) => other !== cluster);
      back();
    });

  async function writeAll() {
    const requests = open.map(requestFor);
    const names = requests.map(({ title, files }) => `${title}, from ${counted(files.length, "note")}`);
    if (
      !(await confirmed(
        services.app,
        `Write ${counted(requests.length, "note")}${archive ? " and archive the originals" : ""}?`,
        names,
        "Write",
      ))
    )
      return;
    await task.write(
      "Writing",
      (watch) => services.afterWriting(services.engine.run("writeMerges", [requests, { format, archive }], watch)),
      ({ written, refused }) => {
        services.announce([`Wrote ${counted(written, "note")}.`, ...refused.slice(0, 3)].join(" "));
        find();
      },
    );
  }

  onMount(find);
</script>

{#snippet outputOptions()}
  <select class="dropdown" aria-label="Format" bind:value={format}>
    <option value="obsidian">Sources named throughout</option>
    <option value="plain">Plain note</option>
    <option value="basic-memory">Basic Memory note</option>
  </select>
  {#if archive !== undefined}<label class="wellspring-check">
      <input type="checkbox" bind:checked={archive} /> Archive the originals
    </label>{/if}
{/snippet}

{#if selected}
  {@const cluster = selected}
  {@const isApart = !cluster.isDue && !edited[keyOf(cluster)] && !isOneThing(cluster.kind)}
  {#key keyOf(cluster)}
    {#if cluster.mergedInto || isApart}
      <header class="wellspring-row wellspring-header">
        <IconButton icon="arrow-left" label="All groups" onclick={back} />
        <h2 class="wellspring-grow">{cluster.theme}</h2>
        <button onclick={() => dismiss(cluster)}>Dismiss this group</button>
      </header>
      <div class="wellspring-detail">
        {#if cluster.mergedInto}<Covered {cluster} />{:else}<Apart
            {cluster}
            onmerge={() => (edited = { ...edited, [keyOf(cluster)]: plainRequest(cluster) })}
            onjoin={() => join(cluster)}
          />{/if}
      </div>
    {:else}
      <NewMerge
        options={{ format, archive }}
        request={requestFor(cluster)}
        onedit={(request) => (edited = { ...edited, [keyOf(cluster)]: request })}
        onwritten={() => (back(), find())}
        onback={files ? undefined : back}
        ondismiss={files ? undefined : () => dismiss(cluster)}
      >
        {@render outputOptions()}
      </NewMerge>
    {/if}
  {/key}
{:else}
  <header class="wellspring-row wellspring-header">
    <h2 class="wellspring-grow">Consolidate {files ? "selected notes" : scope || "the vault"}</h2>
    <IconButton icon="refresh-cw" label="Look again" onclick={find} />
    {#if open.length > 1}<button onclick={writeAll} disabled={$task.phase === "running"}>
        Write all {open.length}
      </button>{/if}
  </header>
  <div class="wellspring-row wellspring-controls">
    {#if !files}
      <select class="dropdown" aria-label="Group by" bind:value={method} onchange={find}>
        <option value="topic">By topic</option>
        <option value="hierarchical">By folder, then topic</option>
        <option value="temporal">By date</option>
      </select>
      {#if method === "temporal"}
        <select class="dropdown" aria-label="Window" bind:value={window} onchange={find}>
          <option value="1d">Within a day</option>
          <option value="7d">Within a week</option>
          <option value="1m">Within a month</option>
        </select>
      {:else if threshold !== undefined}
        <label class="wellspring-row">
          Overlap
          <input type="range" class="slider" min="0.2" max="0.95" step="0.05" bind:value={threshold} oninput={find} />
          <span class="wellspring-figure">{percent(threshold)}</span>
        </label>
      {/if}
    {/if}
    {@render outputOptions()}
  </div>
  <TaskStatus {task} />
  <Problems {problems} />
  {#if found?.length === 0}
    <p class="wellspring-empty">
      No notes overlap this much. Lower the overlap, or select notes in the file explorer and choose “Consolidate these
      notes”.
    </p>
  {:else if found}
    <nav class="wellspring-detail" aria-label="Groups">
      <Paged items={found} key={keyOf}>
        {#snippet row(cluster)}
          {@const { title, files: members } = requestFor(cluster)}
          <div class="wellspring-row wellspring-item-title wellspring-choice">
            <button class="wellspring-option wellspring-fill" onclick={() => (selected = cluster)}>
              <strong>{title}</strong>
              <span class="wellspring-muted">
                {counted(members.length, "note")} · {cluster.newcomers?.length
                  ? `${cluster.newcomers.length} new`
                  : cluster.mergedInto
                    ? "consolidated"
                    : summaryOf(cluster)}
              </span>
              <span class="wellspring-muted">
                {members.slice(0, 4).map(services.names.of).join(", ")}{members.length > 4 ? "…" : ""}
              </span>
            </button>
            {#if !files}<IconButton icon="x" label="Dismiss {title}" onclick={() => dismiss(cluster)} />{/if}
          </div>
        {/snippet}
      </Paged>
    </nav>
  {/if}
  {#if found && !files}
    <div class="wellspring-actions">
      <button onclick={() => services.attempt(() => services.engine.run("forgetGroups", []).then(find))}>
        Bring back dismissed and split groups
      </button>
    </div>
  {/if}
{/if}
