import { ENTITY_TYPES, type EntityType, type RelationType } from "./graph";

export type OntologyName = "core" | "software";

export interface RelationRule {
  readonly type: RelationType;
  readonly sources: readonly EntityType[];
  readonly targets: readonly EntityType[];
  /** Matches all the words between the source and the target, in lower case and without articles or auxiliaries. */
  readonly cue: RegExp;
  /** The target is written first. */
  readonly isReversed: boolean;
}

export interface Ontology {
  readonly rules: readonly RelationRule[];
  /** What a name is when nothing else tells. */
  readonly usualType: EntityType;
}

const THINGS = ["Technology", "Concept"] as const;
const USERS = [...THINGS, "Person", "Organization"] as const;
const WHOLES = [...THINGS, "Organization", "Event", "Document"] as const;
const [PEOPLE, GROUPS] = [["Person"], ["Organization"]] as const;
const MAKERS = [...PEOPLE, ...GROUPS];
const WORKS = [...THINGS, "Document"] as const;

const rule = (
  type: RelationType,
  sources: readonly EntityType[],
  targets: readonly EntityType[],
  cues: string,
  isReversed = false,
): RelationRule => ({ type, sources, targets, cue: new RegExp(`^(?:${cues})$`), isReversed });

const CORE = [
  rule("USES", USERS, THINGS, "uses?|using|utili[sz]es|employs|leverages|powered by|makes use of"),
  rule("USES", USERS, THINGS, "used by|powers", true),
  rule("IMPLEMENTS", USERS, WORKS, "implements|implementation of"),
  rule("IMPLEMENTS", USERS, WORKS, "implemented by", true),
  rule(
    "DEPENDS_ON",
    WHOLES,
    WHOLES,
    "depends? on|rel(?:y|ies) on|requires?|needs|based on|buil(?:t|ds) (?:on|upon|on top of)",
  ),
  rule("DEPENDS_ON", WHOLES, WHOLES, "required (?:by|for)", true),
  rule("PART_OF", WHOLES, WHOLES, "(?:part|component|division|subsidiary|branch) of|belongs to|included in"),
  rule("PART_OF", WHOLES, WHOLES, "includes|contains|consists of|comprises|made up of", true),
  rule("IS_A", WHOLES, THINGS, "is a|(?:kind|type|form|example) of|one of"),
  rule(
    "WORKS_FOR",
    PEOPLE,
    GROUPS,
    "work(?:s|ed|ing) (?:for|at)|employed by|(?:ceo|cto|director|president|head|manager|engineer|professor) (?:of|at)",
  ),
  rule(
    "AFFILIATED_WITH",
    MAKERS,
    GROUPS,
    "affiliated with|member of|joined|(?:co-)?found(?:ed|er of)|studied at|play(?:s|ed) for|partners with",
  ),
  rule("AFFILIATED_WITH", MAKERS, GROUPS, "(?:co-)?founded by|led by", true),
  rule("AUTHORED", MAKERS, WORKS, "wrote|authored|created|invented|designed|developed|(?:author|creator) of"),
  rule("AUTHORED", MAKERS, WORKS, "(?:written|authored|created|invented|designed|developed|coined) by", true),
  rule("CITES", [...WORKS, "Person"], ["Document", "Person"], "cites|quotes|references"),
  rule(
    "LOCATED_IN",
    ["Organization", "Location", "Event"],
    ["Location"],
    "in|(?:located|based|headquartered|held|situated|city|town|village) in|capital of",
  ),
  rule("LOCATED_IN", PEOPLE, ["Location"], "lives in|based in"),
  rule("RELATED_TO", ENTITY_TYPES, ENTITY_TYPES, "(?:related|similar) to|relates to|associated with"),
];

const SOFTWARE = [
  rule(
    "USES",
    THINGS,
    THINGS,
    "calls|queries|(?:talks|connects|writes|publishes|subscribes) to|reads from|(?:stored|kept|cached|written) in|built with|wraps|backed by|(?:stores|keeps|caches|reads|writes|sends)(?: [a-z]+){1,2} (?:in|to|from)",
  ),
  rule("DEPENDS_ON", THINGS, THINGS, "run(?:s|ning)? (?:on|in)|(?:deployed|hosted) (?:on|to)|imports|extends"),
  rule("IMPLEMENTS", THINGS, WORKS, "conforms to|complies with"),
  rule("PART_OF", THINGS, THINGS, "(?:module|package|plugin|feature) of|bundled with"),
  rule("RELATED_TO", THINGS, THINGS, "integrates with|compatible with|alternative to|replaces"),
];

export const ONTOLOGIES: Readonly<Record<OntologyName, Ontology>> = {
  core: { rules: CORE, usualType: "Concept" },
  software: { rules: [...CORE, ...SOFTWARE], usualType: "Technology" },
};

const SOFTWARE_SIGN =
  /```|\b(?:api|servers?|database|deploy\w{0,5}|plugins?|install|endpoints?|config|cli|json|queue|tokens?|repository)\b/gi;
const SAMPLED_NOTES = 200;
const SAMPLED_LENGTH = 4000;

/** Software, if a third of the notes speak of it more than in passing. */
export function chooseOntology(texts: readonly string[]): OntologyName {
  const stride = Math.ceil(texts.length / SAMPLED_NOTES);
  const sample = texts.filter((_, index) => index % stride === 0);
  const technical = sample.filter((text) => (text.slice(0, SAMPLED_LENGTH).match(SOFTWARE_SIGN)?.length ?? 0) >= 2);
  return technical.length > 0 && technical.length * 3 >= sample.length ? "software" : "core";
}
