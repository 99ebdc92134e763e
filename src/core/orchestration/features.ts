import { wordsOf } from "../language/tokens";
import type { ArtifactType, ContentType, Signal } from "../settings/workflows";
import { isStopWord } from "../language/terms";
import { rounded } from "../display/amounts";
import { unique } from "../lists/grouping";
import { A_NOTE, wholeWords } from "./phrases";
import { LEARNING } from "./topic";

export interface Features {
  readonly content_type: ContentType;
  readonly artifact_type: ArtifactType;
  /** From 0 to 1. */
  readonly complexity: number;
  readonly signals: readonly Signal[];
  readonly keywords: readonly string[];
}

export const MAKE =
  "write|write up|create|make|draft|build|generate|produce|prepare|compile|assemble|compose|put together|pull together|set up|start|turn|give me|i need|i want|i'd like";
const DOCUMENT =
  "papers?|articles?|reports?|documents?|docs?|chapters?|essays?|transcripts?|pdf|book|stud(?:y|ies)|thesis|spec|specification|whitepaper|publication|post|text|interview|manuscript|preprint";
const TAKING_OUT = `extract\\w*|(?:pull|take|grab|lift|get|pick|mine|harvest|collect|capture) … (?:out of|from|in) (?:the |my )?${A_NOTE}|(?:facts|entities|takeaways|points)`;
const DEPTH =
  "thorough(?:ly)?|comprehensive|in[- ]depth|detailed|deep[- ]dive|complete|extensive|exhaustive|full|everything|deep|proper|rich";

const CONTENT: readonly (readonly [ContentType, string])[] = [
  [
    "document",
    `${A_NOTE}|(?:this|that|the|these|attached|my) (?:\\S+ ){0,2}(?:${DOCUMENT})|(?:go|read|work|comb|walk|look|run) (?:through|over) (?:this|that)`,
  ],
  [
    "system",
    "systems?|architecture|pipelines?|services?|microservices|platform|codebase|infrastructure|stack|apps?|application|backend|api|process|flow",
  ],
  ["notes", "notes|vault|folder|tag"],
];

const ARTIFACT: readonly (readonly [ArtifactType, string])[] = [
  [
    "learning-note",
    `(?:i'?m|i am|i've|i have|i (?:want|need|have|plan|would like)|i'd like|help me|been|started|trying|currently|wanna|gotta|just|goal|time) … (?:${LEARNING}) (?!notes)|^(?:${LEARNING}) |(?:learning|study|revision) (?:note|plan|path|checklist|tracker|list)|teach me`.replace(
      / (?=\||\(\?!notes)/g,
      "(?= )",
    ),
  ],
  [
    "simple-note",
    "(?:simple|quick|plain|blank|empty|basic|little|short|fresh|stub|scratch) (?:\\w+ )?(?:note|page)|new (?:note|page)|just (?:\\w+ )?a note|(?:note|page) (?:called|titled|named|saying|that says)|jot|note down|(?:make|add|start|create) (?:me )?a note (?:to|that|for|of|with)|nothing fancy",
  ],
  [
    "knowledge-base",
    "knowledge ?(?:base|hub|bank|repository|library)|kb|wiki|handbook|encyclopa?edia|reference (?:guide|library|on|about|for)|study guide|second brain|body of knowledge",
  ],
  [
    "diagram",
    "diagrams?|draw(?! (?:on|from|up))|drawing|sketch|visuali[sz](?:e|ation)|visual(?:ly)?|graphic(?:al|ally)?|boxes and (?:arrows|lines)|chart|flowchart|mermaid|picture|plot|illustrate|map out|mind ?map|graph (?:them|it|their|how|out)|map (?:how|their|its)|(?:show|see) (?:me )?how … (?:connects?|relates?|interacts?|depends?|fit together|talks? to)",
  ],
  [
    "summary",
    "summar(?:y|ies|i[sz]e)|(?:fact|cheat) ?sheet|sum up|digest|takeaways|key (?:points|findings|claims)|main (?:points|findings)|gist|abstract|synopsis|recap|distil+|condense|tl;?dr|rundown|brief(?:ing)?|highlights|(?:its|the) (?:findings|claims|arguments?)|what it (?:says|claims|argues|finds)",
  ],
  ["map", "maps? of contents?|mocs?|maps?|index|table of contents|hub|overview|landing page|entry point|home ?page"],
  [
    "note",
    `(?:${MAKE}) … (?:note|page|document|guide|write-?up|article|primer|explainer|report|reference)|write up|write about|document (?:our|the|my|how)`,
  ],
  ["graph", "graph"],
  ["outline", "outline|hierarchy"],
];

const SIGNALS: readonly (readonly [Signal, string])[] = [
  [
    "creates_note",
    `(?:${MAKE}) … (?:notes?|page|document|guide|write-?up|summary|map|moc|index|knowledge ?base|wiki|handbook|overview|primer|explainer|digest)|write|writeup|written up|save|(?:into|in|as|to) (?:a|an|its own|their own) (?:\\w+ ){0,2}(?:note|page|document|sheet|summary)|fact ?sheet|document (?:our|the|my|how)|organi[sz]e|summari[sz]e`,
  ],
  [
    "needs_extraction",
    TAKING_OUT +
      "|pull(?: \\w+){0,5} (?:out|from)|(?:key|main|important) (?:facts|details|names|numbers|figures)|facts|entities|concepts|key (?:ideas|terms)|main ideas|relat(?:e|es|ed|ions?|ionships?)|connect(?:s|ed|ions?)?|fit together|depend(?:s|encies)?|interact(?:s|ions?)?|links? between|interrelate|hang together|link up|ideas|ties? together|people|who|(?:go|read|comb|work) through",
  ],
  [
    "needs_decomposition",
    `break … (?:into|down|up|apart)|breakdown|split … into|take … apart|divide … into|decompose|deconstruct|dissect|components|parts|pieces|modules|subsystems|building blocks|layers|structured?|hierarch(?:y|ical)|themes|subtopics|analy[sz]e|${DEPTH}`,
  ],
];

/** `request` is the whole of it, and `wording` the same without the name of its subject. */
export function featuresOf(request: string, wording: string): Features {
  const has =
    (text: string) =>
    ([, pattern]: readonly [string, string]) =>
      wholeWords(pattern).test(text);
  const signals = SIGNALS.filter(has(wording)).map(([signal]) => signal);
  // "Extract its names into a new note" asks for more than a blank one.
  const isPossible = ([type]: (typeof ARTIFACT)[number]) =>
    type !== "simple-note" || !wholeWords(TAKING_OUT).test(wording);
  const artifact = ARTIFACT.filter(isPossible).find(has(wording))?.[0] ?? "none";
  const words = wordsOf(request);
  const clauses = request.split(/[,;]| (?:and|then|with) /i).length;
  const isDeep = artifact === "knowledge-base" || wholeWords(DEPTH).test(wording);
  return {
    content_type:
      CONTENT.find(([type, pattern]) => wholeWords(pattern).test(type === "document" ? wording : request))?.[0] ??
      "general",
    artifact_type: artifact,
    complexity: rounded(
      Math.min(
        signals.length * 0.15 +
          Math.min(words.length, 20) / 100 +
          Math.min(clauses - 1, 2) * 0.05 +
          Number(isDeep) * 0.3,
        1,
      ),
    ),
    signals,
    keywords: unique(words.filter((word) => !isStopWord(word))),
  };
}
