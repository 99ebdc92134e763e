import { onDestroy, tick } from "svelte";
import { get, writable, type Readable } from "svelte/store";
import { messageOf } from "../../core/vault/problem";
import { Cancelled, type Watch } from "../engine";

export interface TaskState {
  readonly phase: "idle" | "running" | "failed" | "cancelled";
  readonly message: string;
  readonly share?: number;
  readonly canCancel?: boolean;
}

/** One piece of background work in a view, with its progress. Starting it again drops the earlier run's result. */
export class Task implements Readable<TaskState> {
  private readonly store = writable<TaskState>({ phase: "idle", message: "" });
  readonly subscribe = this.store.subscribe;
  private controller?: AbortController;
  private readonly running = new Set<AbortController>();
  private latest?: Promise<void>;
  private last?: () => Promise<unknown>;

  /** Call while a component is being set up. */
  constructor() {
    onDestroy(() => this.cancel());
  }

  /** `take` gets the result, unless the work fails, is cancelled or is overtaken. */
  run<T>(message: string, work: (watch: Watch) => Promise<T>, take: (value: T) => void): Promise<void> {
    return (this.latest = this.start(message, work, take, true));
  }

  /** Waits for the work that is under way, and says whether it succeeded. A click that comes early is not lost. */
  async settled(): Promise<boolean> {
    await tick();
    for (let awaited; awaited !== this.latest;) await (awaited = this.latest);
    return get(this.store).phase === "idle";
  }

  /** For work that writes, which is never cut short. */
  write<T>(message: string, work: (watch: Watch) => Promise<T>, take: (value: T) => void): Promise<void> {
    return this.start(message, work, take, false);
  }

  private async start<T>(
    message: string,
    work: (watch: Watch) => Promise<T>,
    take: (value: T) => void,
    canCancel: boolean,
  ): Promise<void> {
    const controller = new AbortController();
    this.controller = controller;
    this.running.add(controller);
    this.last = () => this.start(message, work, take, canCancel);
    const show = (state: TaskState) => void (this.controller === controller && this.store.set(state));
    show({ phase: "running", message, canCancel });
    try {
      const progress = (step: string, done: number, total: number) =>
        show({ phase: "running", message: step, share: done / total, canCancel });
      const value = await work({
        progress,
        signal: canCancel ? controller.signal : undefined,
        isWanted: () => !canCancel || this.controller === controller,
      });
      if (this.controller === controller) take(value);
      show({ phase: "idle", message: "" });
    } catch (error) {
      show(
        error instanceof Cancelled
          ? { phase: "cancelled", message: "Cancelled." }
          : { phase: "failed", message: messageOf(error) },
      );
    } finally {
      this.running.delete(controller);
    }
  }

  cancel(): void {
    for (const controller of this.running) controller.abort();
  }

  retry(): void {
    void this.last?.();
  }
}
