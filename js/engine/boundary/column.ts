// The described column, which the parsers follow. It is part of heap.ts, ends before `RECORDS`
// there, and imports nothing either.

export const COLUMN = 21_184;
export const COLUMN_SIZE = 1216;

/** Doubles: the bounds of the values to take. */
export const COLUMN_MIN = COLUMN;
export const COLUMN_MAX = COLUMN + 8;
/** Words: the addresses of the column's cells, and of the eight bytes that each cell's value gets. */
export const COLUMN_CELLS = COLUMN + 16;
export const COLUMN_VALUES = COLUMN + 20;
export const COLUMN_FLAGS = COLUMN + 24;

/** What `parseAmounts` makes of a number. Text is a cell for each, then `PRINTED_SIZE` bytes for each to be printed in. */
export const AS_FLOAT = 1;
export const AS_INTEGER = 2;
export const AS_BIGINT = 4;
export const AS_TEXT = 8;
export const PRINTED_SIZE = 56;
/** Floats are rounded to single precision. */
export const IS_SINGLE = 16;
export const NO_EXPONENT = 32;
/** Parentheses, or a minus behind, make a number negative. */
export const IS_ACCOUNTING = 64;
export const DASH_IS_ZERO = 128;
/** A number such as 2.000 is left. */
export const TRAPS_THOUSANDTHS = 256;
/** A date may have a time other than 00:00 UTC. */
export const HAS_TIME = 512;
/** A time with no offset gets `CLOCK_MARK` added, so that the caller can place it in its zone. */
export const MARKS_CLOCKS = 1024;
export const CLOCK_MARK = 0.5;
/** 24:00 is a time. */
export const MAY_END_DAY = 2048;
/**
 * The patterns stand for the spellings that need no format. They cannot disagree, so the first that reads a cell counts.
 * A fraction has any number of digits, and a remark in parentheses may follow a zone's name.
 */
export const IS_USUAL = 4096;

// For numbers. Each is a word, up to the tables.

/** The byte that is the decimal mark. */
export const COLUMN_DECIMAL = COLUMN + 28;
/** The parsers of plain numbers and of ISO 8601 read nothing from here on. */
export const COLUMN_PLAIN_END = COLUMN + 32;
/** The places that an integer counts in, or that text has. */
export const COLUMN_SCALE = COLUMN + 32;
export const AS_SPELLED = -1;
export const MOST_KERNEL_SCALE = 16;
export const COLUMN_UNIT_COUNT = COLUMN + 36;
export const COLUMN_GROUPING_COUNT = COLUMN + 40;

/** The first unit that a cell starts or ends with counts. */
export const COLUMN_UNITS = COLUMN + 48;
export const UNIT_BYTES = 0;
export const UNIT_LENGTH = 8;
export const UNIT_SIZE = 16;
export const LONGEST_UNIT = 8;
export const MOST_UNITS = 8;

/** The ways to group digits, up to four. Each has two tables of `LONGEST_AMOUNT` bytes, and as many zeros after each. */
export const COLUMN_GROUPINGS = COLUMN_UNITS + MOST_UNITS * UNIT_SIZE;
/** For each byte before the decimal mark: the byte of a thousands mark that belongs there, or 0 for a digit. */
export const GROUPING_MARKS = 0;
/** For each digit before the decimal mark: how many bytes of thousands marks follow it. */
export const GROUPING_SKIPS = 32;
export const GROUPING_SIZE = 64;
/** In bytes, without its sign and its unit. */
export const LONGEST_AMOUNT = 16;

// For dates and times, in the same room. A value must be below `COLUMN_MAX`.

/** A word: the first of the hundred years that two digits mean. */
export const COLUMN_FIRST_YEAR = COLUMN + 28;
/** The steps of one pattern after another, and then one of the kind `STEP_NONE`. */
export const COLUMN_STEPS = COLUMN + 32;
/** A byte each: the literal that must come first, or `NO_BYTE`; what comes then; and what that kind needs to know. */
export const STEP_LITERAL = 0;
export const STEP_KIND = 1;
export const STEP_ARGUMENT = 2;
export const STEP_SIZE = 3;

export const STEP_NONE = 0;
export const STEP_ONLY_LITERAL = 1;
/** The argument is the part: 1 for the month, then the day, the hour, the minute and the second. */
export const STEP_TWO_DIGITS = 2;
export const STEP_ONE_OR_TWO_DIGITS = 3;
export const STEP_YEAR = 4;
export const STEP_SHORT_YEAR = 5;
export const STEP_MONTH_NAME = 6;
/** The argument is the number of digits. */
export const STEP_FRACTION = 7;
/** AM or PM. */
export const STEP_HALF_OF_DAY = 8;
export const STEP_OFFSET = 9;
export const STEP_WEEKDAY = 10;
export const STEP_ZONE_NAME = 11;
/** A duration's sign and first number. The argument is 4 times its fewest digits, plus its part: 0 for hours, up to 3. */
export const STEP_COUNT = 12;
export const MOST_COUNT_DIGITS = 9;
export const STEP_PATTERN_END = 13;

/** The names of the twelve months and of the weekdays from Sunday, in lower case, each followed by zeros. */
export const NAME_TABLE = COLUMN + 544;
export const NAME_SIZE = 10;
/** Two words for each zone, UTC and GMT first: its name in capitals, and its offset. A zero ends them. */
export const ZONE_TABLE = NAME_TABLE + 192;
export const ZONE_OFFSET = 4;
/** Offsets count in these parts of a millisecond, so that one can be a mark. The year 9999 has room for no finer. */
export const ZONE_OFFSET_STEPS = 32;
export const ZONE_SIZE = 8;

/** What a plain parser may return if it has left only empty cells, which no other parser would take. */
export const LEFT_EMPTY = -1;
