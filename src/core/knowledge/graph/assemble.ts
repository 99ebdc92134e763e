import { addTo, groupBy, unique } from "../../lists/grouping";
import { rounded } from "../../display/amounts";
import { byCodePoint } from "../../vault/paths";
import type { NameCandidate, Claim, Evidence } from "./evidence";
import type { Entity, EntityType, Graph, Mention, Relation } from "./graph";
import { judge, timesSeen, type Verdict } from "./judge";
import { keyOf } from "./names";
import type { Ontology } from "./ontology";
import { meaningsOf } from "./short-names";
import type { Tagging } from "./tagger";

const MAX_RELATION_MENTIONS = 5;
/** The confidence in a relation that a property states. */
const STATED = 0.95;

const filesOf = (mentions: readonly Mention[]): number => new Set(mentions.map(({ file }) => file)).size;

/** Each piece of evidence takes away a share of the doubt that is left. */
function confidenceOf(candidate: NameCandidate, { weight }: Verdict, files: number): number {
  const repeats = Math.log2(Math.max(timesSeen(candidate), 1) * files);
  return rounded(Math.min(1 - 0.55 * 0.85 ** Math.min(weight, 5) * 0.87 ** repeats * (candidate.note ? 0.5 : 1), 0.99));
}

function entityOf(candidate: NameCandidate, verdict: Verdict, mentions: readonly Mention[]): Entity {
  const { key, name, note, category } = candidate;
  // A link's label is often a piece of its sentence, not another name.
  const spellings = mentions.map(({ text }) => text).filter((text) => !candidate.forms.link || keyOf(text) === key);
  const aliases = unique([...candidate.aliases, ...spellings]).filter(
    (alias) => alias.toLowerCase() !== name.toLowerCase(),
  );
  const confidence = confidenceOf(candidate, verdict, filesOf(mentions));
  const type = verdict.isEvident ? verdict.type : null;
  return { id: key, name, type, aliases, confidence, mentions, ...(note && { note }), ...(category && { category }) };
}

/** An entity with its likeliest type. */
type End = Entity & { readonly type: EntityType };

function relationOf({ rules, property, mention }: Claim, first: End, second: End): Relation | undefined {
  const sureness = Math.min(first.confidence, second.confidence);
  const mentions = [mention];
  if (property) {
    const type =
      rules?.[0]?.type ??
      property
        .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
        .replace(/[\s-]+/g, "_")
        .toUpperCase();
    return { source: first.id, target: second.id, type, property, confidence: STATED, mentions };
  }
  if (!rules) {
    const type = second.type === "Document" ? "CITES" : "RELATED_TO";
    return { source: first.id, target: second.id, type, confidence: 0.3 + 0.35 * sureness, mentions };
  }
  for (const { type, sources, targets, isReversed } of rules) {
    const [source, target] = isReversed ? [second, first] : [first, second];
    if (!sources.includes(source.type) || !targets.includes(target.type)) continue;
    return { source: source.id, target: target.id, type, confidence: 0.5 + 0.35 * sureness, mentions };
  }
  return undefined;
}

function merged(relations: readonly Relation[]): Relation[] {
  const groups = groupBy(relations, ({ source, type, target }) => `${source} ${type} ${target}`);
  return [...groups.values()].flatMap((group) => {
    const mentions = group.flatMap((relation) => relation.mentions).slice(0, MAX_RELATION_MENTIONS);
    return group.slice(0, 1).map((first) => ({
      ...first,
      mentions,
      confidence: rounded(1 - (1 - first.confidence) * 0.75 ** (mentions.length - 1)),
    }));
  });
}

/** Decides which names are entities and which claims hold between them. */
export function assemble(
  evidence: Evidence,
  ontology: Ontology,
  taggings: ReadonlyMap<string, Tagging>,
  leastConfidence: number,
): Graph {
  const candidates = [...evidence.candidates.values()].filter(({ key }) => key);
  const verdicts = new Map(candidates.map((each) => [each, judge(each, evidence, ontology, taggings.get(each.name))]));
  const meaning = meaningsOf(evidence, verdicts);
  // A note that nothing mentions still takes part through its links and its author.
  const subjects = new Set(evidence.claims.flatMap(({ first, second }) => [first, second]).filter(({ note }) => note));
  const meant = (candidate: NameCandidate, file: string) =>
    subjects.has(candidate) ? candidate : meaning(candidate, file);

  const mentionsOf = new Map<NameCandidate, Mention[]>();
  for (const candidate of candidates) {
    for (const mention of candidate.mentions) {
      const owner = meant(candidate, mention.file);
      if (owner) addTo(mentionsOf, owner, mention);
    }
  }
  const entities = new Map<NameCandidate | undefined, End>();
  const prominence = new Map<Entity, number>();
  for (const [candidate, mentions] of mentionsOf) {
    const verdict = verdicts.get(candidate);
    const entity = verdict && entityOf(candidate, verdict, mentions);
    if (!verdict || !entity || entity.confidence < leastConfidence) continue;
    entities.set(candidate, { ...entity, type: verdict.type });
    const reach = filesOf(mentions) + Math.log2(1 + timesSeen(candidate));
    const isAside = entity.type === "Document" || candidate.forms.tag === timesSeen(candidate);
    prominence.set(entity, reach * entity.confidence * (isAside ? 0.5 : 1));
  }
  const relations = evidence.claims.flatMap((claim) => {
    const [first, second] = [claim.first, claim.second].map((end) => entities.get(meant(end, claim.mention.file)));
    return (first && second && first !== second && relationOf(claim, first, second)) || [];
  });
  // A field is read as a sentence too, where its link says less.
  const stated = new Set(relations.flatMap(({ source, target, property }) => (property ? `${source}\n${target}` : [])));
  const isPlainLink = ({ type, property }: Relation) => !property && (type === "RELATED_TO" || type === "CITES");
  return {
    entities: [...prominence].sort(([a, x], [b, y]) => y - x || byCodePoint(a.id, b.id)).map(([entity]) => entity),
    relationships: merged(relations.filter((one) => !isPlainLink(one) || !stated.has(`${one.source}\n${one.target}`)))
      .filter(({ confidence }) => confidence >= leastConfidence)
      .sort((a, b) => b.confidence - a.confidence),
  };
}
