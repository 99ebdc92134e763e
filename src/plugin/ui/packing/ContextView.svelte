<script lang="ts">
  import { Notice } from "obsidian";
  import { onMount, untrack } from "svelte";
  import { packContext, type Packed } from "../../../core/context/pack";
  import { isNote, noteName } from "../../../core/vault/paths";
  import { messageOf } from "../../../core/vault/problem";
  import { confirmed, pickFile } from "../../pickers";
  import type { JobValue } from "../../worker/jobs";
  import { useServices } from "../context";
  import IconButton from "../parts/IconButton.svelte";
  import NoteLink from "../parts/NoteLink.svelte";
  import Problems from "../parts/Problems.svelte";
  import TaskStatus from "../parts/TaskStatus.svelte";
  import { Task } from "../task";

  const props: { query?: string; limit?: string } = $props();
  const services = useServices();
  const { app, engine } = services;
  const task = new Task();
  let query = $state(untrack(() => props.query ?? ""));
  let limit = $state(untrack(() => props.limit ?? ""));
  let thread: string | undefined = $state();
  let tools = $state(services.preferences.settings.context.tools);
  let maxTokens: number | undefined = $state();
  let without: readonly string[] = $state.raw([]);
  let found: (JobValue<"gatherContext"> & { query: string }) | undefined = $state.raw();
  let reply = $state("");

  const packed = $derived.by((): Packed | string | undefined => {
    try {
      return found && packContext(found.gathered, { maxTokens: maxTokens || found.maxTokens, without });
    } catch (error) {
      return messageOf(error);
    }
  });

  function gather(event?: Event) {
    event?.preventDefault();
    const asked = query.trim();
    if (!asked) return;
    void task.run(
      "Gathering",
      (watch) => engine.run("gatherContext", [asked, { limit: limit.trim(), thread, tools }], watch),
      (result) => {
        [found, without, reply] = [{ ...result, query: asked }, [], ""];
        maxTokens ??= result.maxTokens;
      },
    );
  }

  async function chooseThread() {
    thread = await pickFile(app, "Which note holds the conversation?", ({ path }) => isNote(path));
    gather();
  }

  /** Does something that lets the text out of the vault, after a warning if it seems to hold a secret. */
  const release = ({ warnings }: Packed, action: string, work: () => Promise<unknown>) =>
    services.attempt(async () => {
      const lines = warnings.map(({ kind, file = "The query", hint }) => `${file}: a ${kind} (${hint})`);
      if (
        lines.length === 0 ||
        (await confirmed(app, "This seems to hold a key or a password", lines, `${action} anyway`))
      )
        await work();
    });

  const copy = (ready: Packed, text: string) =>
    release(ready, "Copy", () => navigator.clipboard.writeText(text).then(() => new Notice("Copied.")));

  const save = ({ prompt }: Packed) =>
    services.attempt(async () => {
      const change = await engine.run("saveContext", [found?.query ?? "", prompt]);
      await services.apply(change);
      await services.openNote(change.edits[0]?.path ?? "", { pane: "tab" });
    });

  const send = (ready: Packed) =>
    release(ready, "Send", () =>
      task.run(
        "Asking the model",
        (watch) => engine.run("answer", [found?.query ?? "", ready.messages, { thread, allowSecrets: true }], watch),
        ({ text, change }) => {
          reply = text;
          if (change) services.attempt(() => services.apply(change));
        },
      ),
    );

  onMount(gather);
</script>

<div class="wellspring-detail">
  <header class="wellspring-header"><h2>Context for a language model</h2></header>
  <form class="wellspring-row" onsubmit={gather}>
    <input
      class="wellspring-grow"
      type="text"
      aria-label="Query"
      placeholder="What will you ask the model?"
      bind:value={query}
      {@attach (input) => input.focus()}
    />
    <button type="submit" class="mod-cta">Gather</button>
  </form>
  <div class="wellspring-row wellspring-controls wellspring-actions">
    <input type="text" aria-label="Limit to" placeholder="Folder, #tag or map" bind:value={limit} onchange={gather} />
    <label class="wellspring-row">
      Budget <input class="wellspring-number" type="number" min="1" step="500" bind:value={maxTokens} />
    </label>
    <label class="wellspring-check"><input type="checkbox" bind:checked={tools} onchange={gather} /> Tools</label>
    <button onclick={chooseThread}>{thread ? `Thread: ${noteName(thread)}` : "Choose a thread"}</button>
    {#if thread}<IconButton icon="x" label="Use no thread" onclick={() => ((thread = undefined), gather())} />{/if}
  </div>
  <TaskStatus {task} />
  {#if typeof packed === "string"}
    <p class="wellspring-problems" role="alert">{packed}</p>
  {:else if packed}
    <Problems problems={found?.problems ?? []} />
    <div class="wellspring-row wellspring-card wellspring-verdict">
      <span class="wellspring-grow wellspring-meter" role="status">
        <meter value={packed.context_usage_percent} max="100" low="50" high="80" optimum="0"></meter>
        {packed.meter}: about {packed.total_tokens_estimate} tokens
      </span>
      <button class="mod-cta" onclick={() => copy(packed, packed.prompt)}>Copy</button>
      <button onclick={() => copy(packed, JSON.stringify(packed.messages, null, 2))}>Copy as messages</button>
      <button onclick={() => save(packed)}>Save as a note</button>
      {#if services.device.canChat}<button onclick={() => send(packed)}>Ask the model</button>{/if}
    </div>
    {#if packed.warnings.length > 0}<p class="wellspring-card is-warning" role="alert">
        Some of this looks like a key or a password.
      </p>{/if}
    {#if reply}
      <h3>Written by the model{thread ? `, and added to ${noteName(thread)}` : ""}</h3>
      <div class="wellspring-card wellspring-text wellspring-reply">{reply}</div>
    {/if}
    {#each packed.items as { id, section, label, file, line, tokens, stale, state } (id)}
      <div class="wellspring-row wellspring-item-title">
        <input
          type="checkbox"
          aria-label="Include {label}"
          checked={state !== "off"}
          onchange={() => (without = state === "off" ? without.filter((other) => other !== id) : [...without, id])}
        />
        <span class="wellspring-fill">
          {#if file}<NoteLink path={file} {line} />{/if}
          <span class="wellspring-muted">{label.replace(noteName(file ?? ""), "") || section}</span>
        </span>
        {#if stale}<span class="wellspring-badge" data-state="stale">Stale</span>{/if}
        {#if state === "dropped"}<span class="wellspring-badge">Does not fit</span>{/if}
        <span class="wellspring-muted wellspring-figure">{tokens}</span>
      </div>
    {:else}
      <p class="wellspring-empty">No passage matches. Try words that your notes use.</p>
    {/each}
    <div class="wellspring-hunk wellspring-text">{packed.prompt}</div>
  {:else if $task.phase === "idle"}
    <p class="wellspring-empty">
      Type a question. Wellspring gathers the passages that bear on it, ready to paste into any model.
    </p>
  {/if}
</div>
