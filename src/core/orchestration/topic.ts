import { isStopWord } from "../language/terms";

const END =
  "(?=\\s+(?:with|and|into|that|which|so|then|for me|please|including|showing|covering|to|as|in|from|down|apart|together|is|are|fit|relate|built|based|using|needs?|still|work|works|connect|depend|interact|do|does|but|can|could|what|i|i'm|i've|before|because|right now|this|next|[-–—])(?![\\p{L}\\p{N}])|\\s*[,;:?!(]|\\.(?:\\s|$)|$)";

/** Says that someone has taken up a subject. The subject follows. */
export const LEARNING =
  "(?:re)?learn(?:ing)?(?: more)?(?: about)?|stud(?:y|ying)(?: up on)?|revising|(?:get|getting|come|coming) up to speed (?:on|with)|(?:get|getting) (?:to grips|familiar|started|comfortable) with|(?:get|getting|wrap|wrapping) my head (?:a)?round|(?:brush|brushing|read|reading|ramp|ramping|skill|swot|swotting) up on|teach(?:ing)? myself|picking up|new to|master(?:ing)?|(?:get|getting) better at";

const TOPICS = [
  `\\b(?:${LEARNING}|researching|reading about|working on) (?!note|plan|guide|path|checklist|tracker)(.+?)${END}`,
  `\\b(?:(?:on the )?(?:topic|subject) of|on|about|regarding|concerning|covering|around|mentioning|mentions?|discuss(?:ing)?|related to|to do with|dealing with|touching) (.+?)${END}`,
  `\\b(?:break|split|decompose|dissect|take|map out|document|research|analy[sz]e|visuali[sz]e|outline)(?: down| up| apart)? (.+?)${END}`,
  "\\b(?:my|our|the|all|these|those) ((?:[^\\s,.;]+ ){1,3}?)(?:notes|reports|pages|docs|stuff|write-?ups|material)\\b",
  `\\bhow (.+?)${END}`,
  `\\b(?:for|of(?! contents?)|in|from|across) (?!(?:my|the|our) (?:notes|vault)\\b)(.+?)${END}`,
].map((pattern) => new RegExp(pattern, "giu"));

/** Words that point at or describe notes without saying what they are about. */
const EMPTY = new Set(
  `my our your the a an all these those this that it its them their me some any every whole entire how what notes note vault folder everything
  overlapping duplicate duplicated duplicates similar redundant scattered related stale outdated old messy various different many two three derived
  key main concepts themes topics entities people content contents source sources date step sync one each other
  summaries components parts pieces stuff things thing files file docs pages anything something anywhere copies copy conflict conflicts originals
  original structure subtopics gaps same twice i've got written have lying laptop phone place everywhere collection tracking`.split(
    /\s+/,
  ),
);

export const isEmptyWord = (word: string): boolean => EMPTY.has(word.toLowerCase()) || isStopWord(word);

function trimmed(phrase: string): string {
  const words = phrase.trim().split(/\s+/);
  while (words.length > 0 && isEmptyWord(words[0]!)) words.shift();
  while (words.length > 0 && isEmptyWord(words.at(-1)!)) words.pop();
  return words.join(" ");
}

/** The words that say what a request is about, and whether they follow a word such as "about". */
export function topicIn(request: string): { topic: string; isAbout: boolean } | undefined {
  // Before the last sentence, only words such as "about" name a topic. The rest is chat.
  const lastSentence = request.slice(request.search(/[^.!?]*[.!?]*$/));
  for (const [place, pattern] of TOPICS.entries()) {
    for (const match of (place < 2 || place === 3 ? request : lastSentence).matchAll(pattern)) {
      const topic = trimmed(match[1] ?? "");
      if (topic) return { topic, isAbout: place < 2 };
    }
  }
  return undefined;
}
