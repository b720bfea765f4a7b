// The settings and types, in words for a file's owner. The forms are drawn from these, and the buttons are worded by them.

export interface Setting {
  readonly label: string;
  /** For one that is picked: its values. The first is what reading assumes. */
  readonly values?: readonly (readonly [value: unknown, label: string])[];
  /** For one that is typed: what it holds. Beside `values`, any text may be typed too. */
  readonly input?: "number" | "text" | "list" | "nulls" | "words";
  /** What an emptied box means. By default the setting is found again. */
  readonly emptied?: null | 0;
  readonly hint?: string;
}

export type Settings = Readonly<Record<string, Setting>>;

const ENCODINGS = {
  "utf-8": "Unicode",
  "windows-1252": "Western European",
  "windows-1250": "Polish, Czech, Hungarian",
  "iso-8859-2": "Polish, Czech, Hungarian",
  "windows-1254": "Turkish",
  "windows-1257": "Baltic",
  macintosh: "Old Mac",
  "windows-1251": "Cyrillic",
  "windows-1253": "Greek",
  "windows-1255": "Hebrew",
  "windows-1256": "Arabic",
  "windows-874": "Thai",
  shift_jis: "Japanese",
  gbk: "Simplified Chinese",
  big5: "Traditional Chinese",
  "euc-kr": "Korean",
  "utf-16le": "Unicode",
  "utf-16be": "Unicode",
};

const pick = (label: string, ...values: [unknown, string][]): Setting => ({ label, values });

const decimal = pick("Decimal mark", [".", "point (1.5)"], [",", "comma (1,5)"]);
const thousands = pick(
  "Thousands mark",
  [null, "none"],
  [",", "comma (1,000)"],
  [".", "point (1.000)"],
  [" ", "space (1 000)"],
  ["'", "apostrophe (1'000)"],
);
const nulls: Setting = { label: "Cells that count as empty", input: "nulls", hint: "Such as n/a | unknown" };

export const FILE_SETTINGS: Settings = {
  header: pick("First row", [true, "holds the column names"], [false, "is data"]),
  skipLines: { label: "Lines to leave out at the top", input: "number", emptied: 0 },
  skipAfterHeader: { label: "Rows to leave out under the names", input: "number", emptied: 0 },
  skipFooter: { label: "Rows to leave out at the end", input: "number", emptied: 0 },
  lastLine: { label: "Last line to read", input: "number", emptied: null },
  encoding: pick(
    "Letters",
    ...Object.entries(ENCODINGS).map(([id, name]): [string, string] => [id, `${name} (${id})`]),
  ),
  invalidBytes: pick("Damaged letters", ["error", "stop the reading"], ["replace", "become \ufffd"]),
  delimiter: {
    ...pick("Between cells", [",", "comma"], [";", "semicolon"], ["\t", "tab"], ["|", "bar"], [" ", "space"]),
    input: "text",
  },
  mergeDelimiters: pick("Separators in a run", [false, "count one by one"], [true, "count as one"]),
  quote: pick("Quotes around cells", ['"', 'double (")'], ["'", "single (')"], [null, "none"]),
  strayQuotes: pick(
    "Quotes inside cells",
    ["unquoted", "are text if unquoted"],
    ["lazy", "are always text"],
    ["error", "make a bad row"],
  ),
  escape: pick(
    "Backslashes",
    [null, "are text"],
    ["\\", "protect the next character"],
    ["in-quotes", "protect quotes"],
    ["sql", "are as in a database dump"],
  ),
  comment: { label: "Comments start with", input: "text", emptied: null },
  trim: pick("Spaces around cells", [false, "are kept"], [true, "are removed"], ["all", "are removed, with tabs"]),
  raggedRows: pick("Rows of another length", ["error", "are bad"], ["allow", "are cut or filled to fit"]),
  emptyRows: pick("Empty rows", ["skip", "are left out"], ["keep", "are kept"]),
  repeatedHeaders: pick("Rows that repeat the names", ["keep", "are kept"], ["skip", "are left out"]),
  duplicateColumns: pick(
    "Columns of one name",
    [undefined, "all stay"],
    ["first", "only the first stays"],
    ["last", "only the last stays"],
  ),
  decimal,
  thousands,
  nulls,
};

const NUMBER: Settings = {
  decimal,
  thousands,
  unit: { label: "Unit or currency", input: "list", emptied: null, hint: "Such as € | EUR" },
  accounting: pick("Numbers like (5) and 5-", [false, "are bad cells"], [true, "are negative"]),
  nulls,
};
const DATE: Settings = {
  format: { label: "Pattern", input: "list", hint: "Such as D.M.YYYY | M/D/YY" },
  firstYear: { label: "Two-digit years start in", input: "number" },
  nulls,
};
const DATETIME: Settings = {
  ...DATE,
  format: { ...DATE.format, hint: "Such as D.M.YYYY H:mm | unix" },
  zone: { label: "Time zone", input: "text", hint: "Such as Europe/Berlin" },
};
const TIME: Settings = { format: { ...DATE.format, hint: "Such as H:mm | m:ss" }, nulls };
const BOOLEAN: Settings = {
  values: { label: "More words", input: "words", hint: "Such as ja = yes | nein = no" },
  nulls,
};

/** By their names in `t`. */
export const TYPES: Readonly<Record<string, { readonly label: string; readonly spelling: Settings }>> = {
  string: { label: "text", spelling: { nulls } },
  int: { label: "whole number", spelling: NUMBER },
  int64: { label: "long whole number", spelling: NUMBER },
  float: { label: "number", spelling: NUMBER },
  decimal: { label: "exact amount", spelling: NUMBER },
  boolean: { label: "yes or no", spelling: BOOLEAN },
  date: { label: "date", spelling: DATE },
  datetime: { label: "date and time", spelling: DATETIME },
  time: { label: "time of day", spelling: TIME },
  duration: { label: "duration", spelling: TIME },
};

export const COLUMN_SETTINGS: Settings = { ...NUMBER, ...DATETIME, ...BOOLEAN };
