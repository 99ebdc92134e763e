<script lang="ts">
  import { onMount, untrack } from "svelte";
  import type { Rearrangement } from "../../../core/knowledge/maps/arrangement";
  import type { ScopeRequest } from "../../../core/knowledge/maps/map";
  import type { Problem } from "../../../core/vault/problem";
  import type { JobValue } from "../../worker/jobs";
  import { useServices } from "../context";
  import Problems from "../parts/Problems.svelte";
  import TaskStatus from "../parts/TaskStatus.svelte";
  import { Task } from "../task";
  import Drafted from "./Drafted.svelte";
  import ThemeEditor from "./ThemeEditor.svelte";

  let { path, search }: { path?: string; search?: string } = $props();
  const services = useServices();
  const task = new Task();
  let kind: "path" | "tag" | "search" = $state(untrack(() => (search ? "search" : "path")));
  let value = $state(untrack(() => search ?? path ?? ""));
  let deepen = $state(false);
  let drafted: JobValue<"map"> | undefined = $state.raw();
  const problems: readonly Problem[] = $derived(drafted?.problems ?? []);
  const PLACEHOLDERS = {
    path: "A folder or a note. Empty is the whole vault.",
    tag: "A tag",
    search: "Words that the notes use",
  };

  let request: ScopeRequest = {};
  let wishes: readonly Rearrangement[] = [];

  const redraw = (wanted: readonly Rearrangement[]) =>
    void task.run(
      "Mapping",
      (watch) => services.engine.run("map", [request, deepen, wanted], watch),
      (result) => (drafted = result),
    );

  function draw(event?: Event) {
    event?.preventDefault();
    [drafted, request] = [undefined, { [kind]: value.trim() }];
    redraw((wishes = []));
  }

  onMount(() => void ((search ?? path) !== undefined && draw()));
</script>

<div class="wellspring-detail">
  <header class="wellspring-header"><h2>Map of content</h2></header>
  <form class="wellspring-row" onsubmit={draw}>
    <select class="dropdown" aria-label="Map from" bind:value={kind}>
      <option value="path">Folder or note</option>
      <option value="tag">Tag</option>
      <option value="search">Search</option>
    </select>
    <input class="wellspring-grow" type="text" aria-label="What to map" placeholder={PLACEHOLDERS[kind]} bind:value />
    {#if services.device.canChat}<label class="wellspring-check">
        <input type="checkbox" bind:checked={deepen} /> Have the model describe each theme
      </label>{/if}
    <button type="submit">Preview</button>
  </form>
  <TaskStatus {task} />
  <Problems {problems} />
  {#if drafted}
    {#if drafted.themes.length > 0}
      <ThemeEditor themes={drafted.themes} onchange={(wish) => redraw((wishes = [...wishes, wish]))} />
    {/if}
    <Drafted {...drafted} isBusy={$task.phase === "running"} />
  {:else if $task.phase === "idle"}
    <p class="wellspring-empty">A map groups notes by theme and links to each. Choose what to map, then preview it.</p>
  {/if}
</div>
