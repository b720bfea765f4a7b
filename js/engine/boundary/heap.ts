// What is where in an engine's heap, for the kernel, the fallback and their caller alike. The kernel is compiled with
// this file, so it imports nothing. Addresses, offsets and sizes are in bytes. The first 4 KB are the kernel's own.

/** A cell that a record lacks starts and ends here, amid zeros. */
export const MISSING_CELL = 4160;

/** The powers of ten from 0 up, each as two doubles: the nearest, and what that lacks. */
export const POWERS = 4224;
export const POWER_SIZE = 16;
export const LAST_POWER = 270;
/** The first 64 bits of 10^0. Those of the lower and the higher powers stand before and after. */
export const POWER_BITS = POWERS + (LAST_POWER + 1) * POWER_SIZE + LAST_POWER * 8;

/** Finds the entry of a repeated cell. */
export const HASH_TABLE = 12_928;
export const HASH_BITS = 11;

// The described table and the described column are here: see table.ts and column.ts.

/** The records of a batch, and after them the start and the line of the next. Each part is a word. */
export const RECORDS = 22_464;
export const RECORD_START = 0;
/** Without the line end. */
export const RECORD_END = 4;
export const RECORD_LINE = 8;
/** How many line breaks are inside its cells. */
export const RECORD_BREAKS = 12;
/** Of the next record, in place of its end: 1 if the window ends within it, and it is regular so far. */
export const RECORD_IS_CUT = 4;
export const RECORD_SIZE = 16;
export const MOST_RECORDS = 4096;

/** As `POWER_BITS`, the next 64 bits of each power. */
export const MORE_POWER_BITS = RECORDS + (MOST_RECORDS + 4) * RECORD_SIZE + LAST_POWER * 8;

/** The kernel's own: 256 shuffles of 8 bytes. */
export const LANE_TABLE = MORE_POWER_BITS + (LAST_POWER + 2) * 8;

/** The cells, a column at a time. Each is the addresses at which its text starts and ends. */
export const CELLS = LANE_TABLE + 2048;
export const CELL_START = 0;
export const CELL_END = 4;
export const CELL_SIZE = 8;

/** An entry is one distinct text. First the cell that it was first seen in. */
export const ENTRY_CELL_START = 0;
export const ENTRY_CELL_SIZE = 4;
/**
 * Its start and end in the main text, in units of UTF-16. That is the caller's string if there is one, and else the
 * gathered ASCII. The end is complemented if quotes are still doubled there. A text that follows the one before it in
 * another gathered text has the name of that for a start.
 */
export const ENTRY_FROM = 8;
export const ENTRY_END = 12;
export const FROM_ASCII = -1;
export const FROM_WIDE = -2;
export const ENTRY_SIZE = 16;
/** Entry 0 stands for the empty string, and holds the totals instead. */
export const ENTRY_COUNT = 0;
export const ASCII_SIZE = 4;
export const WIDE_SIZE = 8;
export const WIDE_UNITS = 12;

/** A cell whose quotes are doubled is joined from slices of the caller's string if those are on average this long. */
export const LONG_SLICE = 32;

/** The index of units has an entry for every 32 bytes: how many units come before them, and a bit for each of theirs. */
export const UNITS_BEFORE = 0;
export const UNITS_MASK = 4;
export const UNIT_INDEX_SIZE = 8;
