<script lang="ts">
  import type { Answer, Point } from "../../../core/consolidation/sheet/sheet";
  import { useServices } from "../context";
  import Markdown from "../parts/Markdown.svelte";
  import NoteLink from "../parts/NoteLink.svelte";

  interface Props {
    point: Point;
    isMerge: boolean;
    onanswer: (answer: Answer) => void;
    onpair: () => void;
  }

  let { point, isMerge, onanswer, onpair }: Props = $props();
  const services = useServices();
  const { wordings, isEitherOr } = $derived(point);
  const taken = $derived(wordings.flatMap(({ isTaken }, at) => (isTaken ? at : [])));
  const isOut = $derived(taken.length === 0 && point.own === undefined && !point.isOpen);
  let typed: string | undefined = $state();
  let opinion = $state("");

  export const write = () => void (isEitherOr || (typed = point.own ?? wordings[taken[0] ?? 0]?.text ?? ""));

  /** A row makes no table without its header. */
  const shown = (text: string) =>
    text.startsWith("|")
      ? text.replace(/^\||\|$/gm, "").replace(/ \| /g, " · ")
      : text.replace(/^\[.\] /, "- $&") || "*Nothing*";

  function save() {
    const text = typed?.trim();
    typed = undefined;
    if (text) onanswer({ text });
  }

  /** What was typed counts, though the user goes straight on to another button. */
  function onblur({ relatedTarget, currentTarget }: FocusEvent) {
    const isChanged = !wordings.some(({ text }) => text === typed) && typed !== point.own;
    const staysHere =
      (relatedTarget as Element | null)?.matches(".wellspring-ends-typing") ||
      !(currentTarget as Element).doc.hasFocus();
    if (isChanged && !staysHere) save();
  }

  function onkeydown(event: KeyboardEvent) {
    if (event.key === "Enter" && !event.shiftKey && !event.isComposing) save();
    else if (event.key === "Escape") typed = undefined;
    else return;
    event.preventDefault();
  }

  const judge = () =>
    services.attempt(
      async () => (opinion = await services.engine.run("opinionOn", [wordings[0]!.text, wordings[1]!.text])),
    );
</script>

{#if point.about}<p class="wellspring-muted">
    {point.isAnswered && !point.isOpen ? "Settled by you." : point.about}
  </p>{/if}
<div class="wellspring-wordings">
  {#each wordings as { text, places, isTaken }, at (at)}
    <div class="wellspring-side" class:is-kept={isTaken && !point.isOpen}>
      <div class="wellspring-row">
        <span class="wellspring-fill wellspring-muted">
          {#each places.slice(0, 3) as { file, line, label }, index (index)}
            {index > 0 ? ", " : ""}{#if label}{label}{:else}<NoteLink path={file} {line} />{/if}
          {/each}
        </span>
        {#if wordings.length > 2 && point.isAnswered && !isTaken && taken.length > 0}
          <button onclick={() => onanswer({ take: [...taken, at] })}>Keep too</button>
        {/if}
        {#if wordings.length > 1 || !isTaken}
          <button
            aria-pressed={point.isAnswered && isTaken && !point.isOpen}
            aria-keyshortcuts={String(at + 1)}
            onclick={() => onanswer({ take: [at] })}
          >
            Use this
          </button>
        {/if}
      </div>
      <Markdown pieces={[shown(text)]} path={places[0]?.file ?? ""} />
    </div>
  {/each}
  {#if point.own !== undefined && typed === undefined}
    <div class="wellspring-side is-kept">
      <div class="wellspring-muted">{point.isAnswered ? "Your words" : "Both together"}</div>
      <Markdown pieces={[shown(point.own)]} path="" />
    </div>
  {/if}
</div>
{#if typed !== undefined}
  <div class="wellspring-row wellspring-actions">
    <textarea
      class="wellspring-grow"
      aria-label="Your own words"
      bind:value={typed}
      {onkeydown}
      {onblur}
      {@attach (field) => field.focus()}></textarea>
    <button class="mod-cta wellspring-ends-typing" onpointerdown={(event) => event.preventDefault()} onclick={save}>
      Use my words
    </button>
    <button
      class="wellspring-ends-typing"
      onpointerdown={(event) => event.preventDefault()}
      onclick={() => (typed = undefined)}
    >
      Cancel
    </button>
  </div>
{:else}
  <div class="wellspring-row wellspring-answers">
    {#if !isEitherOr}
      {#if wordings.length > 1}
        <button
          aria-pressed={point.isAnswered && taken.length > 1}
          aria-keyshortcuts="B"
          onclick={() => onanswer({ take: [...wordings.keys()] })}
        >
          {wordings.length > 2 ? "Keep all" : "Keep both"}
        </button>
      {/if}
      <button aria-keyshortcuts="W" onclick={write}>Write my own</button>
      <button aria-pressed={isOut && point.isAnswered} aria-keyshortcuts="X" onclick={() => onanswer({ take: [] })}>
        Leave out
      </button>
    {/if}
    {#if isMerge && point.kind === "conflict"}
      <button aria-pressed={point.isAnswered && point.isOpen} onclick={() => onanswer("later")}>Decide later</button>
    {:else if isMerge}
      <button onclick={onpair}>Same as…</button>
    {/if}
    {#if point.kind === "conflict" && wordings.length > 1 && services.device.canChat}<button onclick={judge}>
        Ask the model
      </button>{/if}
    {#if point.isAnswered}<button onclick={() => onanswer("undecided")}>Reset</button>{/if}
  </div>
{/if}
{#if opinion}<p role="status">{opinion}</p>{/if}
