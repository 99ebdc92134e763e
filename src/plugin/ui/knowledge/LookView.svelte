<script lang="ts">
  import { onMount } from "svelte";
  import type { Finding } from "../../../core/use-cases/first-look";
  import { groupBy } from "../../../core/lists/grouping";
  import { counted } from "../../../core/display/amounts";
  import { track } from "../../commands/tracking";
  import type { JobValue } from "../../worker/jobs";
  import { useServices } from "../context";
  import IconButton from "../parts/IconButton.svelte";
  import NoteLink from "../parts/NoteLink.svelte";
  import TaskStatus from "../parts/TaskStatus.svelte";
  import { Task } from "../task";

  const HEADINGS: Record<Finding["kind"], string> = {
    "conflict-file": "Conflict files",
    disagreement: "Notes that disagree",
    copy: "Copies",
    source: "Likely sources",
    group: "Worth merging",
    map: "Folders worth a map",
  };
  const MAX_NAMED = 4;

  const services = useServices();
  const task = new Task();
  let look: JobValue<"firstLook"> | undefined = $state.raw();
  const find = () =>
    task.run(
      "Looking",
      (watch) => services.engine.run("firstLook", [], watch),
      (result) => (look = result),
    );

  function actionFor({ kind, paths, source }: Finding): [string, () => Promise<unknown>] {
    const [first = "", ...others] = paths;
    if (source) return ["Track", () => track(services, source, others).then(find)];
    if (kind === "map") return ["Make a map", () => services.show("map", { path: first })];
    if (kind === "group" || kind === "disagreement")
      return ["Merge", () => services.show("consolidate", { opens: first })];
    return ["Compare", () => services.show("merge-into", { files: [...paths], isPicked: false })];
  }

  onMount(() => {
    if (!services.preferences.display.has_looked)
      services.attempt(() => services.preferences.set("display.has_looked", true));
    void find();
  });
</script>

<header class="wellspring-row wellspring-header">
  <h2 class="wellspring-grow">A look at the vault</h2>
  <IconButton icon="refresh-cw" label="Look again" onclick={find} />
</header>
<TaskStatus {task} />
{#if look?.findings.length === 0}
  <p class="wellspring-empty">
    This vault is tidy. Among {counted(look.total, "note")}, Wellspring found no conflict files, copies or notes worth
    merging. When you change a fact, it will tell you if another note still gives the old one.
  </p>
{:else if look}
  <div class="wellspring-detail">
    {#each groupBy(look.findings, ({ kind }) => kind) as [kind, findings] (kind)}
      <h3>{HEADINGS[kind]}</h3>
      {#each findings as finding (finding)}
        {@const [label, act] = actionFor(finding)}
        <div class="wellspring-row wellspring-choice">
          <div class="wellspring-grow">
            {#each finding.paths.slice(0, MAX_NAMED) as path, at (path)}
              {at === 0 ? "" : finding.source ? " → " : ", "}{#if kind === "map"}{path}{:else}<NoteLink {path} />{/if}
            {/each}
            {#if finding.paths.length > MAX_NAMED}and {finding.paths.length - MAX_NAMED} more{/if}
            <div class="wellspring-muted">{finding.detail.charAt(0).toUpperCase() + finding.detail.slice(1)}</div>
          </div>
          <button onclick={() => services.attempt(act)}>{label}</button>
        </div>
      {/each}
    {/each}
    {#if look.more > 0}<p class="wellspring-muted">
        {counted(look.more, "lesser finding")} will move up as you settle these.
      </p>{/if}
  </div>
{/if}
