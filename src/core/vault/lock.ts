import { encode } from "./encoding";
import type { Files } from "./files";
import { pendingPath } from "./journal";
import { readStoredJson } from "./store";

// A pending change's file names its writer, so that a slow or paused run is not taken for an interrupted one.

/** A writer renews its claim this often. One whose process cannot be asked counts as alive for this long after. */
const [RENEW_MS, PRESUMED_ALIVE_MS] = [2000, 15_000];

interface Claim {
  readonly token?: unknown;
  readonly process?: unknown;
  readonly at?: unknown;
}

const claimOn = async (files: Files, id: string): Promise<Claim> =>
  (await readStoredJson(files, pendingPath(id))) ?? {};

export async function hasLiveWriter(files: Files, id: string): Promise<boolean> {
  const { process, at } = await claimOn(files, id);
  if (typeof at !== "number") return false;
  return (
    (typeof process === "string" ? files.processes?.lives(process) : undefined) ??
    Math.abs(Date.now() - at) < PRESUMED_ALIVE_MS
  );
}

/** The right to write one pending change. Whoever takes it last holds it. */
export class Lock {
  private readonly token = Math.random().toString(36).slice(2);
  private renewed = 0;

  constructor(
    private readonly files: Files,
    private readonly id: string,
  ) {}

  async take(): Promise<void> {
    this.renewed = Date.now();
    const claim = { token: this.token, process: this.files.processes?.own, at: this.renewed };
    await this.files.write(pendingPath(this.id), encode(JSON.stringify(claim)));
  }

  /** False once another has taken it, or has closed the change. */
  async isHeld(): Promise<boolean> {
    if ((await claimOn(this.files, this.id)).token !== this.token) return false;
    if (Date.now() - this.renewed > RENEW_MS) await this.take();
    return true;
  }

  /** Leaves the change pending, for recovery. On a full disk the claim stays, and lapses by itself. */
  async release(): Promise<void> {
    await this.files.write(pendingPath(this.id), encode("")).catch(() => undefined);
  }
}
