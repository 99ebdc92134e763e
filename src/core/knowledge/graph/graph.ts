export const ENTITY_TYPES = [
  "Person",
  "Organization",
  "Location",
  "Event",
  "Technology",
  "Concept",
  "Document",
] as const;
export type EntityType = (typeof ENTITY_TYPES)[number];

export const RELATION_TYPES = [
  "USES",
  "IMPLEMENTS",
  "DEPENDS_ON",
  "PART_OF",
  "IS_A",
  "WORKS_FOR",
  "AFFILIATED_WITH",
  "AUTHORED",
  "CITES",
  "LOCATED_IN",
  "RELATED_TO",
] as const;
export type RelationType = (typeof RELATION_TYPES)[number];

export interface Mention {
  readonly file: string;
  /** From 1. */
  readonly line: number;
  /** An entity's name as it is written there, or the sentence that states a relation. */
  readonly text: string;
}

export interface Entity {
  readonly id: string;
  readonly name: string;
  /** `null` where nothing shows what it is. */
  readonly type: EntityType | null;
  /** What its note's properties say that it is, in their own words. */
  readonly category?: string;
  readonly aliases: readonly string[];
  readonly confidence: number;
  readonly mentions: readonly Mention[];
  /** The note that is about it, if the vault has one. */
  readonly note?: string;
}

export interface Relation {
  /** Entity ids. */
  readonly source: string;
  readonly target: string;
  /** One of `RELATION_TYPES`, or the key of a property in capitals. */
  readonly type: string;
  /** The key of the property or field that holds the link. */
  readonly property?: string;
  readonly confidence: number;
  readonly mentions: readonly Mention[];
}

export interface Graph {
  /** The most prominent first. */
  readonly entities: readonly Entity[];
  readonly relationships: readonly Relation[];
  /** Names that could stand for either of several people. An alias in one person's note settles each. */
  readonly questions?: readonly {
    readonly name: string;
    readonly candidates: readonly string[];
    readonly mentions: readonly Mention[];
  }[];
}
