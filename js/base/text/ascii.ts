// The characters that byte loops look for. The kernel is compiled with this file too, so it imports nothing.

export const NUL = 0;
export const BACKSPACE = 8;
export const TAB = 9;
export const LF = 10;
export const VERTICAL_TAB = 11;
export const FORM_FEED = 12;
export const CR = 13;
export const CONTROL_Z = 26;
export const SPACE = 32;
export const DOUBLE_QUOTE = 34;
export const DOLLAR = 36;
export const APOSTROPHE = 39;
export const OPENING_PARENTHESIS = 40;
export const CLOSING_PARENTHESIS = 41;
export const PLUS = 43;
export const COMMA = 44;
export const MINUS = 45;
export const POINT = 46;
export const ZERO = 48;
export const COLON = 58;
export const SEMICOLON = 59;
export const EQUALS = 61;
export const AT_SIGN = 64;
export const UPPER_T = 84;
export const UPPER_Z = 90;
export const OPENING_BRACKET = 91;
export const BACKSLASH = 92;
export const CLOSING_BRACKET = 93;
export const LOWER_A = 97;
export const LOWER_B = 98;
export const LOWER_E = 101;
export const LOWER_F = 102;
export const LOWER_M = 109;
export const LOWER_N = 110;
export const LOWER_P = 112;
export const LOWER_R = 114;
export const LOWER_S = 115;
export const LOWER_T = 116;
export const LOWER_V = 118;
export const OPENING_BRACE = 123;
export const CLOSING_BRACE = 125;

/** Set in a letter, it makes it lower case. */
export const LOWER_CASE = 32;
/** The first byte, and the first code point, that is not ASCII. */
export const BEYOND_ASCII = 128;
/** Never occurs in UTF-8, so it stands for a mark that is not in use. */
export const NO_BYTE = 192;
