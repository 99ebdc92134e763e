import { noteName } from "../vault/paths";
import { IntList, mixed } from "./int-list";

const WIKILINK = /\[\[([^[\]|#\\\n]{1,200})/g;
/** A note with more links than this is a list of them, and its first ones do as well as all. */
const MAX_LINKS = 200;

function nameHash(target: string): number {
  const name = noteName(target).trim().toLowerCase();
  let hash = 0;
  for (let at = 0; at < name.length; at++) hash = mixed(hash, name.charCodeAt(at));
  return hash;
}

/** Which notes have a wikilink to which, by name alone. Resolving each link would be exact, and much slower. */
export class Mentions {
  private readonly names: number[] = [];
  private readonly targets = new IntList();
  private readonly starts = [0];

  add(prose: string, path: string): void {
    const most = this.targets.length + MAX_LINKS;
    WIKILINK.lastIndex = 0;
    for (let link; this.targets.length < most && (link = WIKILINK.exec(prose));) this.targets.push(nameHash(link[1]!));
    this.names.push(nameHash(path.normalize("NFC")));
    this.starts.push(this.targets.length);
  }

  has(from: number, to: number): boolean {
    const name = this.names[to]!;
    // A link to the name that both notes have leads to the note itself.
    if (name === this.names[from]) return false;
    for (let at = this.starts[from]!; at < this.starts[from + 1]!; at++) if (this.targets.at(at) === name) return true;
    return false;
  }
}
