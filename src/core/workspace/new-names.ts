import { joinPath, legalName, pathKey, vaultPath } from "../vault/paths";
import type { Workspace } from "./workspace";

/** Hands out paths for new notes. A name is new to the whole vault, so that no link starts to mean another note. */
export class NewNames {
  private readonly claimed = new Set<string>();
  readonly folder: string;

  constructor(
    private readonly workspace: Workspace,
    folder = workspace.settings.output.folder,
  ) {
    this.folder = workspace.spelled(vaultPath(folder));
  }

  claim(title: string, qualifier = "consolidated"): string {
    const name = legalName(title);
    for (let count = 0; ; count++) {
      const file = `${name}${count === 0 ? "" : ` (${qualifier}${count === 1 ? "" : ` ${count}`})`}.md`;
      if (this.claimed.has(pathKey(file)) || this.workspace.resolver.namesakes(file).length > 0) continue;
      this.claimed.add(pathKey(file));
      return joinPath(this.folder, file);
    }
  }
}
