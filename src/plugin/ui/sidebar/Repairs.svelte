<script lang="ts">
  import { untrack } from "svelte";
  import type { Repair } from "../../../core/tracking/repair";
  import { isNote } from "../../../core/vault/paths";
  import { useServices } from "../context";
  import { Task } from "../task";

  const services = useServices();
  const { board } = services;
  const task = new Task();
  let repairs: readonly Repair[] = $state.raw([]);
  let doubtful: readonly Repair[] = $state.raw([]);
  const broken = $derived(
    [...$board.attention.values()].filter(({ sources }) => sources.some(({ state }) => state.endsWith("-missing"))),
  );
  const signature = $derived(
    broken.length + $board.problems.length > 0
      ? JSON.stringify([broken.map(({ sources }) => sources), $board.problems])
      : "",
  );

  function notesInvolved() {
    const holders = board.problems.map(({ file }) => file).filter(isNote);
    return [...broken.map(({ path }) => path), ...holders, ...holders.flatMap((path) => board.dependantsOf(path))];
  }

  $effect(() => {
    [repairs, doubtful] = [[], []];
    if (!signature) return;
    // Obsidian rewrites links a moment after a rename, which mends most of these by itself.
    const timer = window.setTimeout(() => {
      const notes = untrack(notesInvolved);
      void task.run(
        "Looking",
        (watch) => services.engine.run("findRepairs", [notes], watch),
        (found) => signature && ({ repairs, doubtful } = found),
      );
    }, 400);
    return () => window.clearTimeout(timer);
  });

  const repair = (followsBackups: boolean) =>
    services.attempt(async () => {
      const change = await services.engine.run("repair", [notesInvolved(), followsBackups]);
      await services.apply(change);
      services.announce("Repaired.");
    });
</script>

{#if repairs.length > 0}
  <div class="wellspring-card" role="status">
    <ul class="wellspring-plain wellspring-muted">
      {#each repairs.slice(0, 5) as { from, to }, at (at)}<li>{from} is now {to}</li>{/each}
      {#if repairs.length > 5}<li>and {repairs.length - 5} more</li>{/if}
    </ul>
    <div class="wellspring-row wellspring-actions">
      <button class="mod-cta" onclick={() => repair(false)}>Repair</button>
    </div>
  </div>
{/if}
{#if doubtful.length > 0 && repairs.length === 0}
  <div class="wellspring-card is-warning" role="status">
    <ul class="wellspring-plain wellspring-muted">
      {#each doubtful as { from, to }, at (at)}<li>
          {from} is gone. Its text is in {to}, which looks like a backup.
        </li>{/each}
    </ul>
    <p>A backup never changes, so a note that is tracked against it stays fresh.</p>
    <button onclick={() => repair(true)}>Track the backup anyway</button>
  </div>
{/if}
