const CJK = "\\u3040-\\u30ff\\u3400-\\u9fff\\uf900-\\ufaff";
const WORD = new RegExp(`[${CJK}]|(?:(?![${CJK}])[\\p{L}\\p{N}\\p{M}])+`, "gu");
const HAS_CJK = new RegExp(`[${CJK}]`);
const NOT_ASCII = /[\u0080-\uffff]/;

export const hasCjk = (text: string): boolean => HAS_CJK.test(text);

/** The words of a text in order and in lower case. Each Chinese or Japanese character counts as one. */
export function wordsOf(text: string): string[] {
  if (!NOT_ASCII.test(text)) return text.toLowerCase().match(/[a-z\d]+/g) ?? [];
  const folded = text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\ufe00-\ufe0f]/g, "");
  return folded.match(WORD) ?? [];
}
