export const MAX_NOTE_BYTES = 10_000_000;
