import { readFileSync, readlinkSync } from "node:fs";
import { hostname } from "node:os";
import type { Files } from "../core/vault/files";

function orEmpty(read: () => string): string {
  try {
    return read();
  } catch {
    return "";
  }
}

/** Linux's record of a process, from its state on. Empty on other systems. */
const statOf = (pid: number): string[] =>
  orEmpty(() => readFileSync(`/proc/${pid}/stat`, "utf8"))
    .replace(/^.*\) /s, "")
    .split(" ");
/** Tells a process from a later one with its id. */
const startOf = (pid: number): string => statOf(pid)[19] ?? "";
/** Containers may share a host's name, and each has process ids of its own. */
const place = (): string => `${hostname()} ${orEmpty(() => readlinkSync("/proc/self/ns/pid"))}`;

function exists(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

export const processes: NonNullable<Files["processes"]> = {
  get own() {
    return [place(), process.pid, startOf(process.pid)].join("\t");
  },
  lives(name) {
    const [where, id, start] = name.split("\t");
    const pid = Number(id);
    if (where !== place() || !Number.isInteger(pid) || pid <= 0) return undefined;
    return exists(pid) && startOf(pid) === start && statOf(pid)[0] !== "Z";
  },
};
