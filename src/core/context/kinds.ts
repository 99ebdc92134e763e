import { FLAGS, type IndexedNote } from "../search/store/segment";
import type { VaultIndex } from "../search/vault-index";
import { folderOf } from "../vault/paths";

const NAMES = {
  persona: /^personas?$/,
  thread: /^(threads?|conversations?|chats?)$/,
  workflow: /^workflows?$/,
  entity: /^(entity|entities|persons?|people)$/,
  summary: /^summar(y|ies)$/,
  tool: /^tools?$/,
} as const;

export type Kind = keyof typeof NAMES;

/** A folder's name may be chance, so only a kind that is certain keeps a note from being knowledge as well. */
export interface Kinded {
  readonly kind: Kind;
  readonly isCertain: boolean;
}

const KINDS = Object.keys(NAMES) as Kind[];
const kindNamed = (name: string) => KINDS.find((kind) => NAMES[kind].test(name.toLowerCase()));

/** The kinds of those notes that have one, in the order of their paths. */
export function kindsIn({ notes }: VaultIndex): Map<IndexedNote, Kinded> {
  const kinds = new Map<IndexedNote, Kinded>();
  let [folder, filed]: [string, Kind | undefined] = ["", undefined];
  for (const note of notes) {
    if (folderOf(note.path) !== folder) {
      folder = folderOf(note.path);
      filed = folder
        .split("/")
        .flatMap((name) => kindNamed(name.replace(/^[\d ._-]+/, "")) ?? [])
        .at(-1);
    }
    const declared = note.has(FLAGS.isTyped) ? note.labels.types.map(kindNamed).find(Boolean) : undefined;
    if (declared) kinds.set(note, { kind: declared, isCertain: true });
    else if (filed && (filed !== "thread" || note.has(FLAGS.hasTurns)))
      kinds.set(note, { kind: filed, isCertain: filed === "thread" });
  }
  return kinds;
}

/** Tool notes and summaries count, since their own sections hold only a line of each, or only one thread's. */
export const isKnowledge = (kinded: Kinded | undefined): boolean =>
  !kinded?.isCertain || kinded.kind === "tool" || kinded.kind === "summary";
