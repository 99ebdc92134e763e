<script lang="ts">
  import { onMount } from "svelte";
  import { sourceKey } from "../../../core/tracking/states";
  import type { Suggestion } from "../../../core/tracking/suggestions/analyze";
  import { track } from "../../commands/tracking";
  import { useServices } from "../context";
  import NoteLink from "../parts/NoteLink.svelte";
  import Paged from "../parts/Paged.svelte";
  import TaskStatus from "../parts/TaskStatus.svelte";
  import { Task } from "../task";

  let { scope = "" }: { scope?: string } = $props();
  const services = useServices();
  const task = new Task();
  let suggestions: readonly Suggestion[] | undefined = $state.raw();

  const find = () =>
    task.run(
      "Comparing notes",
      (watch) => services.engine.run("analyze", [scope], watch),
      (result) => (suggestions = result.suggestions),
    );

  const settle = (suggestion: Suggestion, work: () => Promise<unknown>) =>
    services.attempt(async () => {
      await work();
      suggestions = suggestions?.filter((other) => other !== suggestion);
    });

  onMount(find);
</script>

<header class="wellspring-row wellspring-header">
  <h2 class="wellspring-grow">Suggested sources{scope && ` in ${scope}`}</h2>
  <button onclick={() => services.attempt(() => services.engine.run("forgetDismissals", ["sources"]).then(find))}>
    Bring back dismissed
  </button>
</header>
<TaskStatus {task} />
{#if suggestions?.length === 0}
  <p class="wellspring-empty">
    No untracked note looks copied from another. To track one by hand, open it and choose its source in the sidebar.
  </p>
{/if}
<div class="wellspring-detail">
  <Paged items={suggestions ?? []} key={(one) => one}>
    {#snippet row(one)}
      {@const [derived] = one.derived}
      <div class="wellspring-card">
        <div class="wellspring-row">
          <span class="wellspring-grow">
            <NoteLink path={derived} /> looks made from <NoteLink path={one.source} anchor={one.anchor} />
          </span>
          <span class="wellspring-badge">{one.confidence} confidence</span>
        </div>
        <p class="wellspring-muted">{one.evidence}.</p>
        {#if one.passage}<div class="wellspring-quote">{one.passage}</div>{/if}
        {#if one.disagreements.length > 0}
          <h3>They disagree already</h3>
          <ul class="wellspring-summary">
            {#each one.disagreements as { line, reason }, at (at)}<li>
                <NoteLink path={derived} {line} />
                {reason}
              </li>{/each}
          </ul>
        {/if}
        <div class="wellspring-row wellspring-actions">
          <button
            class="mod-cta"
            onclick={() =>
              settle(one, () =>
                track(services, sourceKey({ source: one.source, anchor: one.anchor ?? "" }), [derived]),
              )}
          >
            Track
          </button>
          <button onclick={() => settle(one, () => track(services, derived, [one.source]))}>
            Track the other way round
          </button>
          <button
            onclick={() => settle(one, () => services.engine.run("dismiss", ["sources", [[one.source, derived]]]))}
          >
            Dismiss
          </button>
        </div>
      </div>
    {/snippet}
  </Paged>
</div>
