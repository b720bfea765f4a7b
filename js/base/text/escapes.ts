// What a backslash means, and the marks that undoing it leaves. The kernels are compiled with this file, so it imports nothing.

export const NO_ESCAPES = 0;
/** Before any character. Such records are left to the caller. */
export const PLAIN_ESCAPES = 1;
/** Before a quote or a backslash, in a quoted cell. */
export const QUOTED_ESCAPES = 2;
/** Those of a database's dump. Never together with trimming. */
export const SQL_ESCAPES = 3;

/** Put before a bare cell that is its text and no null: one with an escape, or a dump's empty string. */
export const LITERAL_MARK = 0xff;
/** Put after a cell that unescaping has shortened, whose text is no longer a piece of the input. */
export const SHORTENED_MARK = 0xfe;
/** The tokenizer puts this plus their number instead, if the cell has lost only so few doubled quotes. */
export const DOUBLES_MARK = 0xf5;
export const FEW_DOUBLES = 8;
/** A dump's `\N`, as a half word. */
export const SQL_NULL = 0x4e5c;
