import { addTo } from "../../lists/grouping";
import type { NameCandidate, Evidence } from "./evidence";
import type { Verdict } from "./judge";
import { keyOf } from "./names";
import { TECHNOLOGIES } from "./vocabulary";

/** The entity that a name stands for in a file, if any. */
export type FullNameOf = (candidate: NameCandidate, file: string) => NameCandidate | undefined;

function shortFormsOf({ name }: NameCandidate, { type }: Verdict): string[] {
  const words = name.replace(/^The | Jr$/g, "").split(" ");
  if (words.length < 2) return [];
  const [first = "", last = ""] = [words[0], words.at(-1)];
  const initials = words.flatMap((word) => /^\p{Lu}/u.exec(word) ?? []).join("");
  return [...(initials.length > 2 ? [initials] : []), ...(type === "Person" ? [first, last] : [])];
}

/** Within a note, a full name explains a surname, a first name or initials. A note's aliases hold everywhere. */
export function meaningsOf(evidence: Evidence, verdicts: ReadonlyMap<NameCandidate, Verdict>): FullNameOf {
  const aliased = new Map<string, NameCandidate[]>();
  for (const candidate of evidence.candidates.values()) {
    for (const key of new Set(candidate.aliases.map(keyOf))) addTo(aliased, key, candidate);
  }
  const local = new Map<string, NameCandidate>();
  for (const [file, candidates] of evidence.files) {
    for (const full of candidates) {
      const verdict = verdicts.get(full);
      for (const short of verdict?.isName ? shortFormsOf(full, verdict) : []) {
        const candidate = evidence.candidates.get(keyOf(short));
        if (!candidate || candidate.note || candidate.name !== short || !candidates.has(candidate)) continue;
        const own = verdicts.get(candidate);
        if (own && own.type !== verdict?.type && own.weight > 3) continue;
        // Of two people with one surname, the first one named is usually the note's subject.
        const place = `${file}\n${candidate.key}`;
        const earlier = local.get(place);
        if (!earlier) local.set(place, full);
        // A first name that two of them share stays as it is, to be asked about.
        else if (earlier !== full && earlier.name.startsWith(`${short} `) && full.name.startsWith(`${short} `))
          local.set(place, candidate);
      }
    }
  }
  return (candidate, file) => {
    const isName = verdicts.get(candidate)?.isName;
    const owners =
      candidate.note || !isName || TECHNOLOGIES.has(candidate.key) ? [] : (aliased.get(candidate.key) ?? []);
    return (
      (owners.length === 1 ? owners[0] : local.get(`${file}\n${candidate.key}`)) ?? (isName ? candidate : undefined)
    );
  };
}
