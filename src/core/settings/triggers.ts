import { Cron } from "croner";
import type { Settings } from "./settings";

/** What one device remembers between checks. */
export interface Watched {
  /** When the schedule was last looked at. */
  readonly checkedAt: number;
  readonly notes: number;
}

export function isSchedule(pattern: string): boolean {
  try {
    if (pattern.trim()) new Cron(pattern.trim()).nextRun();
    return true;
  } catch {
    return false;
  }
}

/** Whether a search for duplicates is due. However many scheduled times were missed, one search makes up for them. */
export function isSearchDue(
  { schedule, vault_size, import_size }: Settings["duplicates"],
  before: Watched,
  now: Watched,
): boolean {
  const next =
    schedule.trim() && isSchedule(schedule) ? new Cron(schedule.trim()).nextRun(new Date(before.checkedAt)) : null;
  const hasPassedSize = vault_size > 0 && before.notes < vault_size && now.notes >= vault_size;
  return (
    (next !== null && next.getTime() <= now.checkedAt) ||
    hasPassedSize ||
    (import_size > 0 && now.notes - before.notes >= import_size)
  );
}
