import { wordsOf } from "../language/tokens";
import { hashOf, mixed } from "./int-list";
import { isStopWord } from "../language/terms";

const LENGTH = 3;
/** Chinese and Japanese characters count as words, so it takes more of them to say as much. */
const CJK_LENGTH = 6;

/** The hashes of a text's runs of three words, ascending and each once. With `every` above 1, a fixed sample of them. */
export function shinglesOf(text: string, every = 1): Uint32Array {
  const words = wordsOf(text);
  const hashes = words.map(hashOf);
  const isFiller = words.map(isStopWord);
  const found = new Set<number>();
  for (let start = 0; start + LENGTH <= words.length; start++) {
    const end = start + (/^[\u3040-\u9fff]/.test(words[start] ?? "") ? CJK_LENGTH : LENGTH);
    let [hash, content] = [0, 0];
    for (let at = start; at < end; at++) {
      hash = mixed(hash, hashes[at] ?? 0);
      if (!isFiller[at]) content++;
    }
    if (content > 0 && (hash >>> 8) % every === 0) found.add(hash >>> 0);
  }
  return Uint32Array.from(found).sort();
}

/** The values that two ascending lists share. */
export function sharedShingles(a: Uint32Array, b: Uint32Array): Uint32Array {
  const shared: number[] = [];
  for (let [i, j] = [0, 0]; i < a.length && j < b.length;) {
    const [first = 0, second = 0] = [a[i], b[j]];
    if (first === second) shared.push(first);
    if (first <= second) i++;
    if (second <= first) j++;
  }
  return Uint32Array.from(shared);
}
