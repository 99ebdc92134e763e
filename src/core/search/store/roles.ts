// The index holds a note as a run of word numbers. Each line opens with one of these in the place of a word.

/** A line of the note's text. */
export const TEXT = 0;
/** A heading, a label or a task: a line of the text such as a form would have. */
export const FORM = 1;
export const PROPERTY = 2;
/** The file's name, the title or an alias. */
export const NAME = 3;
/** Words that count for a section without standing in it, such as those of its folder. */
export const CONTEXT = 4;

/** Words are numbered from here. */
export const FIRST_WORD = 5;
