<script lang="ts">
  import { Notice } from "obsidian";
  import { noteName } from "../../../core/vault/paths";
  import { percent } from "../../../core/display/amounts";
  import type { ViewName } from "../../view-states";
  import type { JobValue } from "../../worker/jobs";
  import { useServices } from "../context";
  import Markdown from "../parts/Markdown.svelte";
  import NoteLink from "../parts/NoteLink.svelte";
  import TaskStatus from "../parts/TaskStatus.svelte";
  import { Task } from "../task";
  import Drafted from "./Drafted.svelte";

  const EXAMPLES = [
    "Which notes are out of date?",
    "Merge my overlapping notes",
    "Make a map of content for this folder",
    "Find duplicate notes",
  ];
  const services = useServices();
  const { activePath } = services;
  const task = new Task();
  let request = $state("");
  let answer: JobValue<"ask"> | undefined = $state.raw();
  const isOpen = $derived(answer?.decision === "choose" || answer?.decision === "clarify");
  const offered = $derived(
    answer?.candidates.filter(({ name, score, kind }) =>
      answer?.decision === "choose" ? score > 0 : kind === "skill" && name !== "explain",
    ) ?? [],
  );

  function send(words: string, chosen?: string) {
    [request, answer] = [words, undefined];
    if (words.trim())
      void task.run(
        "Working",
        (watch) => services.engine.run("ask", [words, { active: $activePath, chosen }], watch),
        (result) => (answer = result),
      );
  }

  const reset = () =>
    services.attempt(() =>
      services.engine.run("resetChoices", []).then(() => new Notice("Your earlier choices are forgotten.")),
    );
</script>

<div class="wellspring-detail">
  <header class="wellspring-header"><h2>Ask Wellspring</h2></header>
  <form class="wellspring-row" onsubmit={(event) => (event.preventDefault(), send(request))}>
    <input
      class="wellspring-grow"
      type="text"
      aria-label="Request"
      placeholder="Say what should happen, and to which notes"
      bind:value={request}
      {@attach (input) => input.focus()}
    />
    <button type="submit" class="mod-cta">Ask</button>
  </form>
  <TaskStatus {task} />
  {#if answer}
    {#if answer.decision !== "run"}<p role="status">
        {answer.decision === "choose" ? "Which of these do you mean?" : answer.reason}
      </p>{/if}
    {#each isOpen ? offered : [] as { name, description } (name)}
      <button class="wellspring-option" onclick={() => send(request, name)}>
        <strong>{description}</strong>
      </button>
    {/each}
    {#each answer.passages ?? [] as { id, file, heading, line, text, stale } (id)}
      <div class="wellspring-card">
        <div class="wellspring-row">
          <NoteLink path={file} {line} />
          {#if heading !== noteName(file)}<span class="wellspring-muted">{heading}</span>{/if}
          {#if stale}<span class="wellspring-badge" data-state="stale">Stale</span>{/if}
        </div>
        <Markdown pieces={[text]} path={file} />
      </div>
    {/each}
    {#if answer.lines.length > 0 && !answer.passages}<div
        class="wellspring-card wellspring-text wellspring-answer"
        role="status"
      >
        {answer.lines.join("\n")}
      </div>{/if}
    {#if answer.advice.length > 0}
      <div class="wellspring-card" class:is-warning={!answer.passed}>
        {#each answer.advice as line (line)}<p>{line}</p>{/each}
      </div>
    {/if}
    {#if answer.view}
      {@const { name, state } = answer.view}
      <button class="mod-cta" onclick={() => services.attempt(() => services.show(name as ViewName, state))}>
        Open for review
      </button>
    {/if}
    <details class="wellspring-actions">
      <summary>Explain</summary>
      <p>{answer.reason} Scope: {answer.about}.</p>
      <p class="wellspring-muted">
        Content: {answer.features.content_type}. Result: {answer.features.artifact_type}. Complexity: {answer.features
          .complexity}. Signals: {answer.features.signals.join(", ") || "none"}. Keywords: {answer.features.keywords.join(
          ", ",
        )}.
      </p>
      {#each answer.candidates as { name, description, score, rules } (name)}
        <div class="wellspring-row wellspring-item-title">
          <span class="wellspring-fill">
            <strong>{description}</strong>
            {percent(score)} <span class="wellspring-muted">{rules.join("; ")}</span>
          </span>
          <button onclick={() => send(request, name)}>Use this</button>
        </div>
      {/each}
      {#if answer.checks.length > 0}<p class="wellspring-muted">
          Checks: {answer.checks.map(({ name, passed }) => `${name} ${passed ? "✓" : "✗"}`).join(", ")}
        </p>{/if}
      <button onclick={reset}>Forget my earlier choices</button>
    </details>
    {#if answer.drafted}<Drafted {...answer.drafted} />{/if}
  {:else if $task.phase === "idle"}
    <p class="wellspring-muted">
      No language model is involved, and nothing is written before you have seen it. For example:
    </p>
    {#each EXAMPLES as example (example)}<button class="wellspring-option" onclick={() => send(example)}>
        {example}
      </button>{/each}
  {/if}
</div>
