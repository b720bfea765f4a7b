// The described JSON record, which the JSON kernel follows. Its place in the heap is the caller's to choose, so these
// are offsets. That kernel is compiled with this file, so it imports nothing. Each part is a word.

/** Where printing goes on, and then where it has stopped: a row, and the address of a member. */
export const JSON_ROW = 0;
export const JSON_MEMBER = 4;
/** Set to where the output of each record starts. */
export const JSON_RECORD_START = 8;
export const JSON_QUOTE = 12;
/** The null spellings, as texts: the address of the first, and that past the last. */
export const JSON_NULLS = 16;
export const JSON_NULLS_END = 20;
/** The members, of which the last has the form `FORM_END`. */
export const JSON_MEMBERS = 24;

/** A text is the address and the size of bytes that are ready. */
export const TEXT_START = 0;
export const TEXT_LENGTH = 4;
export const TEXT_SIZE = 8;

/** A member starts with a text: all that comes before its value. */
export const MEMBER_FORM = 8;
export const MEMBER_EMPTY = 12;
/** The addresses of its column's cells, and of the eight bytes that each row's value has. */
export const MEMBER_CELLS = 16;
export const MEMBER_VALUES = 20;
/** For `FORM_WORD`: the address of the texts. */
export const MEMBER_WORDS = 24;
export const MEMBER_SIZE = 28;

/** The value is a cell, to print as a string. */
export const FORM_TEXT = 0;
/** The same for one that a parser has printed, and that is empty if it has not. */
export const FORM_PRINTED = 1;
export const FORM_WHOLE = 2;
export const FORM_FLOAT = 3;
export const FORM_BIGINT = 4;
export const FORM_DAY = 5;
export const FORM_INSTANT = 6;
/** The value is the index of a text. */
export const FORM_WORD = 7;
/** Every cell is left to the caller. */
export const FORM_LEFT = 8;
/** There is no value, and the record ends. */
export const FORM_END = 9;

/** Whether a cell that is empty or a null spelling is null: never, unless it was quoted or escaped, or always. */
export const NEVER_NULL = 0;
export const NULL_IF_BARE = 1;
export const ALWAYS_NULL = 2;

/** Enough for any value but text, and for the whole blocks that are stored past its end. */
export const VALUE_ROOM = 64;
