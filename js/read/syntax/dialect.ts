import { BACKSLASH, CR, LF, NO_BYTE } from "../../base/text/ascii.js";
import { NO_BYTES, toUtf8 } from "../../base/text/bytes.js";
import { NO_ESCAPES, PLAIN_ESCAPES, QUOTED_ESCAPES, SQL_ESCAPES } from "../../base/text/escapes.js";
import { trimmedBy } from "../../base/text/spaces.js";
import type { CellMarks } from "../../base/text/unescape.js";
import type { ResolvedOptions } from "../../options/resolve.js";

/** What a byte may mean to the scanner. */
export const TEXT = 0;
export const DELIMITER = 1;
export const QUOTE = 2;
export const ESCAPE = 3;
export const BREAK = 4;

/** Well below the longest string, and what a heap with 31-bit addresses can hold three times. */
const LONGEST_RECORD = 500_000_000;

const ESCAPES = { "\\": PLAIN_ESCAPES, "in-quotes": QUOTED_ESCAPES, sql: SQL_ESCAPES };

/** The options that say where cells and records end, as bytes. */
export class Dialect implements CellMarks {
  readonly delimiter: Uint8Array;
  readonly quote: number;
  readonly escapes: number;
  readonly comment: Uint8Array;
  /** The characters that are trimmed. */
  readonly padding: readonly Uint8Array[];
  readonly merges: boolean;
  readonly strayQuotes: ResolvedOptions["strayQuotes"];
  readonly maxRecordBytes: number;
  readonly maxColumns: number;
  /** The most bytes of blank lines and comments that are held while looking past them. */
  readonly mostPassedOver: number;
  /** MariaDB exports no header, and does not escape a CR. */
  readonly loneCRIsText: boolean;
  readonly classes = new Uint8Array(256);

  /** Several `delimiters`, of a byte each, all count: that shows which ones a record holds outside its quotes. */
  constructor(
    readonly options: ResolvedOptions,
    readonly delimiters: readonly string[],
    readonly trim: boolean,
  ) {
    this.delimiter = toUtf8(delimiters[0]);
    this.quote = options.quote?.charCodeAt(0) ?? NO_BYTE;
    this.escapes = options.escape ? ESCAPES[options.escape] : NO_ESCAPES;
    this.comment = options.comment ? toUtf8(options.comment) : NO_BYTES;
    this.padding = [...trimmedBy(trim && (options.trim || true))].filter((mark) => mark !== options.quote).map(toUtf8);
    this.merges = options.mergeDelimiters;
    this.strayQuotes = options.strayQuotes;
    this.maxRecordBytes = Math.min(options.maxRecordBytes, LONGEST_RECORD);
    this.maxColumns = options.maxColumns;
    this.mostPassedOver = Math.max(this.maxRecordBytes, 1 << 20);
    const hasNoHeaderLine = options.header === false || Array.isArray(options.header);
    this.loneCRIsText = options.escape === "sql" && !options.quote && hasNoHeaderLine && options.newline !== "\r";

    const { classes } = this;
    classes[this.delimiter[0]] = DELIMITER;
    for (const other of delimiters.slice(1)) classes[other.charCodeAt(0)] = DELIMITER;
    classes[this.quote] = QUOTE;
    if (options.escape) classes[BACKSLASH] = ESCAPE;
    classes[LF] = classes[CR] = BREAK;
    classes[NO_BYTE] = TEXT;
  }
}
