// The part of boundary/heap.ts that `tokenize` follows. It ends where `COLUMN` starts, and imports nothing either.

/** The described table: a word each. A mark is one byte, or `NO_BYTE`. */
export const TABLE = 21_120;
export const TABLE_DELIMITER = TABLE;
export const TABLE_QUOTE = TABLE + 4;
/** What a backslash means: one of the `…_ESCAPES`. */
export const TABLE_ESCAPES = TABLE + 8;
/** The first byte of the comment mark. */
export const TABLE_COMMENT = TABLE + 12;
export const TABLE_MAX_RECORD_BYTES = TABLE + 16;
/** The cells of a row. */
export const TABLE_WIDTH = TABLE + 20;
/** From one column's cells to the next one's. */
export const TABLE_COLUMN_SIZE = TABLE + 24;
/** The fewest cells of a record. Those that it lacks are missing. */
export const TABLE_LEAST_CELLS = TABLE + 28;
/** The width or, if a separator may end a record, one more. A column past the width takes that empty cell. */
export const TABLE_MOST_CELLS = TABLE + 32;
/** 1 if the spaces around cells are dropped. */
export const TABLE_TRIMS = TABLE + 36;
/** A record may repeat the header if its cell in this column is this name. The size is -1 if none is looked for. */
export const TABLE_NAME_COLUMN = TABLE + 40;
export const TABLE_NAME_SIZE = TABLE + 44;
/** The name's first bytes. */
export const TABLE_NAME = TABLE + 48;
export const NAME_START_SIZE = 16;
export const TABLE_SIZE = 64;

/** The three bytes of a byte-order mark, as the low ones of a word. */
export const BYTE_ORDER_MARK = 0xbfbbef;
