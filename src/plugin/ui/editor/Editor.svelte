<script lang="ts">
  import { tick, untrack, type Snippet } from "svelte";
  import { answered, paired, type Answer, type Point, type Sheet } from "../../../core/consolidation/sheet/sheet";
  import type { Hunk } from "../../../core/markdown/diff";
  import { groupBy, unique } from "../../../core/lists/grouping";
  import { counted } from "../../../core/display/amounts";
  import { shortened } from "../../../core/display/quoting";
  import { useServices } from "../context";
  import Diff from "../parts/Diff.svelte";
  import IconButton from "../parts/IconButton.svelte";
  import Markdown from "../parts/Markdown.svelte";
  import NoteLink from "../parts/NoteLink.svelte";
  import Tabs from "../parts/Tabs.svelte";
  import Outline from "./Outline.svelte";
  import PointCard from "./PointCard.svelte";
  import TextPane from "./TextPane.svelte";

  interface Props {
    sheet: Sheet;
    pieces: readonly string[];
    /** How an existing note changes. */
    hunks?: readonly Hunk[];
    opensWithChanges?: boolean;
    choices: readonly string[];
    onchoices: (choices: string[]) => void;
    /** What can be done with a source, by its path. */
    sourceActions?: Snippet<[string]>;
  }

  const MAX_PANES = 3;
  const NAMES = {
    conflict: "Conflicts",
    difference: "All differences",
    restatement: "Other wordings",
    addition: "Additions",
    all: "Every statement",
  };
  type Filter = keyof typeof NAMES;

  let { sheet, pieces, hunks, opensWithChanges, choices, onchoices, sourceActions }: Props = $props();
  const { names } = useServices();
  const points = $derived(new Map(sheet.points.map((point) => [point.id, point])));
  const byKind = $derived(groupBy(sheet.points, ({ kind }) => kind));
  const listOf = (wanted: Filter) =>
    wanted === "all"
      ? sheet.points
      : wanted === "difference"
        ? sheet.points.filter(({ kind }) => kind !== "plain")
        : (byKind.get(wanted) ?? []);
  const filters = $derived((Object.keys(NAMES) as Filter[]).filter((one) => listOf(one).length > 0));
  let filter: Filter = $state(
    untrack(
      () =>
        (sheet.isMerge ? filters.find((one) => one !== "difference") : filters.find((one) => one !== "conflict")) ??
        "all",
    ),
  );
  const list = $derived(listOf(filter));
  const waiting = $derived(listOf("conflict").filter(({ isAnswered }) => !isAnswered));
  const deferred = $derived(listOf("conflict").filter(({ isAnswered, isOpen }) => isAnswered && isOpen).length);
  const tally = $derived(
    [waiting.length > 0 && `${counted(waiting.length, "conflict")} left`, deferred > 0 && `${deferred} for later`]
      .filter(Boolean)
      .join(", ") || (listOf("conflict").length > 0 ? "No conflict left" : "No conflicts"),
  );
  const history: (readonly string[])[] = [];

  function choose(chosen: string[]) {
    history.push(choices);
    onchoices(chosen);
  }

  let current = $state(untrack(() => (sheet.points.find(({ isOpen }) => isOpen) ?? waiting[0] ?? list[0])?.id));
  const point = $derived(points.get(current ?? ""));
  let left = $state("Sources");
  let right = $state(untrack(() => (opensWithChanges && !point?.isOpen ? "Changes" : "Result")));
  let pairing: Point | undefined = $state.raw();
  let asked: string | undefined = $state();
  let root: HTMLElement;
  let card: PointCard | undefined = $state();
  let result: TextPane | undefined = $state();

  /** Of many sources, those that speak on the point are shown. */
  const sources = $derived.by(() => {
    const speaking = point?.wordings.flatMap(({ places }) => places[0]?.file ?? []) ?? [];
    const all = sheet.sources.map(({ path }) => path);
    const shown = unique([asked ?? "", ...speaking, ...all])
      .filter((path) => all.includes(path))
      .slice(0, all.length > MAX_PANES ? 2 : MAX_PANES);
    return sheet.sources.filter(({ path }) => shown.includes(path));
  });

  function step(by: 1 | -1) {
    const place = (one: Point | undefined) => sheet.points.indexOf(one!) * by;
    const ordered = by > 0 ? list : [...list].reverse();
    current = (ordered.find((one) => point && place(one) > place(point)) ?? ordered[0])?.id ?? current;
  }

  function answer(given: Answer) {
    if (!point) return;
    choose(answered(choices, point, given));
    const others = waiting.filter((one) => one !== point);
    const goesOn = point.kind === "conflict" && !point.isAnswered;
    if (goesOn)
      current =
        (others.find((one) => sheet.points.indexOf(one) > sheet.points.indexOf(point)) ?? others[0])?.id ?? current;
    root.focus({ preventScroll: true });
  }

  function pair(other: Point) {
    if (pairing) choose(paired(choices, pairing, other));
    // The two become one point, under the id of the earlier.
    const rank = ({ wordings }: Point) => sheet.sources.findIndex(({ path }) => path === wordings[0]?.places[0]?.file);
    if (pairing && rank(pairing) < rank(other)) current = pairing.id;
    pairing = undefined;
    root.focus({ preventScroll: true });
  }

  function onkeydown(event: KeyboardEvent) {
    const { key, target, ctrlKey, metaKey, altKey } = event;
    if ((target as Element).matches("input, textarea, select")) return;
    if ((ctrlKey || metaKey) && key === "z" && history.length > 0) return onchoices([...history.pop()!]);
    if (ctrlKey || metaKey || altKey) return;
    const all = [...(point?.wordings.keys() ?? [])];
    const act = {
      n: () => step(1),
      p: () => step(-1),
      w: () => card?.write(),
      b: () => point?.isEitherOr || answer({ take: all }),
      x: () => point?.isEitherOr || answer({ take: [] }),
      ...Object.fromEntries(all.map((at) => [at + 1, () => answer({ take: [at] })])),
    }[key];
    if (!act) return;
    event.preventDefault();
    act();
  }

  async function reveal(offset: number) {
    right = "Result";
    await tick();
    result?.reveal(offset);
  }

  function listen(element: HTMLElement) {
    element.addEventListener("keydown", onkeydown);
    if (!element.doc.activeElement?.matches("input, textarea, select, .cm-content"))
      element.focus({ preventScroll: true });
    return () => element.removeEventListener("keydown", onkeydown);
  }
</script>

<div class="wellspring-editor" role="group" aria-label="Merge editor" tabindex="-1" bind:this={root} {@attach listen}>
  {#if sheet.points.length > 0}
    <section class="wellspring-point" aria-label="The point to decide">
      <div class="wellspring-row">
        <select class="dropdown" aria-label="Step through" bind:value={filter} onchange={() => (current = list[0]?.id)}>
          {#each filters as value (value)}<option {value}>{NAMES[value]} ({listOf(value).length})</option>{/each}
        </select>
        <IconButton icon="arrow-up" label="Previous (P)" onclick={() => step(-1)} />
        <IconButton icon="arrow-down" label="Next (N)" onclick={() => step(1)} />
        <span class="wellspring-muted wellspring-position">
          {point && list.includes(point) ? `${list.indexOf(point) + 1} of ${list.length}` : ""}
        </span>
        <span
          class="wellspring-badge wellspring-left"
          role="status"
          data-state={waiting.length + deferred > 0 ? "stale" : "fresh"}
        >
          {tally}
        </span>
      </div>
      {#if pairing}
        <div class="wellspring-row wellspring-actions" role="status">
          <span class="wellspring-grow">
            Select the statement that says the same as “{shortened(pairing.wordings[0]?.text ?? "", 60)}”.
          </span>
          <button class="mod-cta" disabled={!point || point.id === pairing.id} onclick={() => point && pair(point)}>
            Pair these
          </button>
          <button onclick={() => (pairing = undefined)}>Cancel</button>
        </div>
      {/if}
      {#if point}
        {#key point.id}<PointCard
            bind:this={card}
            {point}
            isMerge={sheet.isMerge}
            onanswer={answer}
            onpair={() => ((pairing = point), (filter = "all"))}
          />{/key}
      {/if}
    </section>
  {/if}
  <div class="wellspring-panes">
    <section class="wellspring-stack is-result" aria-label="The result">
      <div class="wellspring-row">
        <Tabs names={["Result", "Preview", ...(hunks ? ["Changes"] : [])]} bind:shown={right} />
      </div>
      {#if right === "Result"}
        <TextPane
          bind:this={result}
          pane={sheet.result}
          label="The result"
          {points}
          {current}
          onpick={(id) => (current = id)}
        />
      {:else}
        <div
          class="wellspring-paper wellspring-scroll"
          role="region"
          aria-label={right}
          {@attach (element) => void (element.tabIndex = 0)}
        >
          {#if right === "Preview"}<Markdown {pieces} path={sheet.result.path} />{:else if hunks?.length}<Diff
              {hunks}
            />{:else}<p>Its text stays as it is.</p>{/if}
        </div>
      {/if}
    </section>
    <section class="wellspring-stack" aria-label="Sources and outline">
      <div class="wellspring-row">
        <Tabs names={sheet.sources.length > 0 ? ["Sources", "Outline"] : ["Outline"]} bind:shown={left} />
        {#if left === "Sources" && sheet.sources.length > MAX_PANES}
          <select class="dropdown wellspring-fill" aria-label="Show a source" bind:value={asked}>
            <option value={undefined}>Those on this point</option>
            {#each sheet.sources as { path } (path)}<option value={path}>{names.of(path)}</option>{/each}
          </select>
        {/if}
      </div>
      {#if left === "Sources" && sources.length > 0}
        {#each sources as pane (pane.path)}
          <div class="wellspring-row wellspring-item-title">
            <NoteLink path={pane.path} />{@render sourceActions?.(pane.path)}
          </div>
          <TextPane {pane} label={pane.path} {points} {current} onpick={(id) => (current = id)} />
        {/each}
      {:else}
        <div class="wellspring-scroll">
          <Outline outline={sheet.outline} {choices} onchoices={choose} onreveal={reveal} />
        </div>
      {/if}
    </section>
  </div>
</div>
