/** From the closest to the least close. */
export const KINDS = ["copies", "versions", "overlap", "related", "siblings"] as const;
export type Kind = (typeof KINDS)[number];

/** Whether such notes are about one thing, and say much of it twice. Only these are merged unasked. */
export const isOneThing = (kind: Kind): boolean => KINDS.indexOf(kind) <= KINDS.indexOf("overlap");
