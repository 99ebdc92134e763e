import type { Files } from "../vault/files";
import type { Problem } from "../vault/problem";
import { Tracker, type StatusChanges } from "./tracker";

/** The tracker as the plugin runs it, for as long as the vault is open. */
export class LiveTracking {
  private readonly tracker: Tracker;
  private hasComments = false;

  constructor(files: Files, paths: Iterable<string>) {
    this.tracker = new Tracker(files, paths);
  }

  async notice(paths: readonly string[], _renames: readonly (readonly [string, string])[]): Promise<StatusChanges> {
    const changes = await this.tracker.update(paths);
    this.hasComments ||= paths.some((path) => {
      const declared = this.tracker.declared.get(path);
      return (
        declared && (declared.listed.length > 0 || declared.declarations.some(({ carrier }) => carrier === "comments"))
      );
    });
    return changes;
  }

  summary(): { problems: Problem[]; hasComments: boolean } {
    const { manifest, unreadable } = this.tracker;
    return { problems: [...manifest.problems, ...unreadable.values()], hasComments: this.hasComments };
  }
}
