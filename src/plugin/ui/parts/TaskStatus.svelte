<script lang="ts">
  import type { Task } from "../task";

  let { task, onretry }: { task: Task; onretry?: () => unknown } = $props();
</script>

{#if $task.phase === "running"}
  <div class="wellspring-task is-running" role="status">
    <span>{$task.message}…</span>
    {#if $task.share === undefined}<progress></progress>{:else}<progress value={$task.share}></progress>{/if}
    {#if $task.canCancel}<button onclick={() => task.cancel()}>Cancel</button>{/if}
  </div>
{:else if $task.phase !== "idle"}
  <div class="wellspring-task" class:is-failed={$task.phase === "failed"} role="alert">
    <span>{$task.message}</span>
    <button onclick={() => (onretry ? onretry() : task.retry())}>Try again</button>
  </div>
{/if}
