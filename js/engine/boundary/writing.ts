// What is where in the heap of the writer's kernel, which is compiled with this file.

/**
 * The marks of the dialect, a byte each. A line end of one byte has 0 as its second. Before them are the constants and
 * tables of the loops that this kernel shares with the reader's: all of heap.ts up to `CELLS`.
 */
export const DELIMITER_MARK = 131_072;
export const QUOTE_MARK = DELIMITER_MARK + 1;
export const DECIMAL_MARK = DELIMITER_MARK + 2;
export const LINE_END_MARKS = DELIMITER_MARK + 4;

/** For each byte, what it means to a cell of text that has it: any of these bits. */
export const BYTE_CLASSES = DELIMITER_MARK + 256;
export const NEEDS_QUOTES = 1;
/** A byte of the second kind after one of the first, with a space between or none, raises doubt. */
export const MAY_SPLIT = 2;
export const MAY_START_FORMULA = 4;

/** A token is a cell or the end of a record. It has a kind, which is a byte, and a value, which is a double. */
export const MOST_TOKENS = 2048;
export const TOKEN_KINDS = BYTE_CLASSES + 256;
export const TOKEN_VALUES = TOKEN_KINDS + MOST_TOKENS;

/** Text, which is quoted if it needs to be. The value is how many UTF-16 units it takes from the texts. */
export const TEXT_CELL = 0;
/** The same for text that no spreadsheet is guarded against, and that so raises no doubt. */
export const SPELLED_CELL = 1;
/** The same, always quoted. */
export const QUOTED_CELL = 2;
/** The same, copied as it is. */
export const FINISHED_CELL = 3;
/** Added to one of those: its text is in the bytes. The value is its size, with its start in the bits above that. */
export const IN_BYTES = 4;
export const SIZE_BITS = 16;
/** A safe integer, or a fraction of at least `LEAST_FRACTION`, printed as `String` has it. */
export const NUMBER_CELL = 8;
export const LEAST_FRACTION = 1e-6;
/** Milliseconds in the years 0 to 9999, printed in ISO 8601. */
export const DAY_CELL = 9;
export const INSTANT_CELL = 10;
/** Nothing is written, and the place is left to the caller. */
export const GAP_CELL = 11;
export const RECORD_END = 12;
/** Plus a number of places, up to the most: a safe integer, with the decimal mark before so many of its digits. */
export const UNITS_CELL = 16;
export const MOST_UNIT_PLACES = 8;

/**
 * The cells that are left to the caller, as words: their number, then the start and the end of each in the records.
 * One is a gap, or else bare text that raises doubt.
 */
export const LEFT_CELLS = TOKEN_VALUES + 8 * MOST_TOKENS;

/** The texts of all cells, end to end, in UTF-8, and then a NUL. */
export const TEXTS = LEFT_CELLS + 8 * MOST_TOKENS + 8;
export const MOST_TEXT_UNITS = 32_768;

/** Texts that were bytes already, in any order: those of a table, and printed numbers and dates. */
export const BYTES = TEXTS + 3 * MOST_TEXT_UNITS + 64;
export const MOST_BYTES = 61_440;

/** Quotes or none, a unit takes three bytes at most, a byte two, and a token less than 40 more. */
export const RECORDS = BYTES + MOST_BYTES + 16;

/** Strings as UTF-16, on their way in or out. */
export const UNITS = RECORDS + 3 * MOST_TEXT_UNITS + 2 * MOST_BYTES + 40 * MOST_TOKENS;
export const MOST_UNITS = 131_072;
export const WRITING_HEAP_SIZE = UNITS + 2 * MOST_UNITS + 64;
