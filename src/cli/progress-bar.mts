const WIDTH = 24;
const QUIET_MS = 300;
const FRAME_MS = 80;

/** Shows long work on standard error, if that is a terminal. */
export class ProgressBar {
  private nextFrame = Date.now() + QUIET_MS;
  private isShown = false;

  readonly show = (step: string, done: number, total: number): void => {
    if (!process.stderr.isTTY || Date.now() < this.nextFrame) return;
    this.nextFrame = Date.now() + FRAME_MS;
    this.isShown = true;
    const filled = Math.round((WIDTH * done) / Math.max(total, 1));
    process.stderr.write(`\r\x1b[K${"█".repeat(filled).padEnd(WIDTH, "░")} ${step} ${done}/${total}`);
  };

  clear(): void {
    if (this.isShown) process.stderr.write("\r\x1b[K");
  }
}
