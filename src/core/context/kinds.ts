import { property, textsOf } from "../markdown/frontmatter";
import type { Note } from "../markdown/note";
import { readThread } from "./thread";

const NAMES = {
  persona: /^personas?$/,
  thread: /^(threads?|conversations?|chats?)$/,
  workflow: /^workflows?$/,
  entity: /^(entity|entities|persons?|people)$/,
  summary: /^summar(y|ies)$/,
  tool: /^tools?$/,
} as const;

export type Kind = keyof typeof NAMES | "knowledge";

/** A folder's name may be chance, so only a kind that is certain keeps a note from being knowledge as well. */
export interface Kinded {
  readonly kind: Kind;
  readonly isCertain: boolean;
}

const KINDS = Object.keys(NAMES) as (keyof typeof NAMES)[];
const kindNamed = (name: string) => KINDS.find((kind) => NAMES[kind].test(name.toLowerCase()));

export function kindOf(note: Note): Kinded {
  const declared = textsOf(property(note.properties, "type")).flatMap((type) => kindNamed(type) ?? [])[0];
  if (declared) return { kind: declared, isCertain: true };
  const folders = note.path.split("/").slice(0, -1).reverse();
  const kind = folders.flatMap((folder) => kindNamed(folder.replace(/^[\d ._-]+/, "")) ?? [])[0] ?? "knowledge";
  if (kind !== "thread") return { kind, isCertain: false };
  return readThread(note).messages.length > 0 ? { kind, isCertain: true } : { kind: "knowledge", isCertain: false };
}

/** Tool notes and summaries count, since their own sections hold only a line of each, or only one thread's. */
export const isKnowledge = ({ kind, isCertain }: Kinded): boolean =>
  !isCertain || kind === "tool" || kind === "summary";
