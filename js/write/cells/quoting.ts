// From a cell's text to its form in a record.
import { CodecError } from "../../base/errors/codec-error.js";
import { cure, option, set, setOption } from "../../base/errors/cure.js";
import { Problem } from "../../base/errors/problem.js";
import { show } from "../../base/errors/show.js";
import { BEYOND_ASCII } from "../../base/text/ascii.js";
import { needsGuard, runsWhenSplit, runsWithoutNuls, SPREADSHEET_SEPARATORS } from "../../base/text/formula.js";
import { trimmedBy } from "../../base/text/spaces.js";
import type { ResolvedOptions } from "../../options/resolve.js";
import { formsSeparator } from "../../types/list.js";

const CONTROLS: Record<string, string | undefined> = { "\n": "n", "\r": "r", "\t": "t" };

/** The characters that a backslash does not make literal. In a dump, the databases give some more a meaning. */
const TAKEN = /[nrt]/;
const TAKEN_IN_SQL = /[\dbfnrtvxZ.]/;
const SQL_NULL_TEXT = "\\N";
/** With no quotes, a formula after one of these is refused. After a comma it is not, since prose has many. */
const RARE_SEPARATORS = ";\t";

/** What a character of `marks` may do: change the record's syntax, or let a formula in text run. */
export const IN_SYNTAX = 1;
export const IN_FORMULAS = 2;

export class Quoting {
  readonly delimiter: string;
  /** How an empty cell is written. */
  readonly nullText: string;
  /** The same for a column that knows no null spellings. */
  private readonly emptyText: string;
  /** Set for each ASCII character that a cell cannot simply hold. */
  readonly marks = new Uint8Array(128);
  /** Whether a text without those is written as it is, unless it is a formula or reads as empty. */
  readonly isSimple: boolean;
  /** Whether numbers and dates never need quotes. */
  readonly hasBareDigits: boolean;

  private readonly needsQuotes: RegExp;
  private readonly isDump: boolean;
  private readonly byNulls = new Map<readonly string[], Quoting>();
  private readonly padding: string;

  /** `rivals` are the delimiters that reading might pick instead, if it saw them. */
  constructor(
    private readonly options: ResolvedOptions,
    readonly rivals = "",
  ) {
    const { delimiter = ",", decimal = ".", quote, nulls, comment, trim, quoteAll, formulas } = options;
    const backslash = options.escape && options.escape !== "in-quotes" ? "\\" : "";
    const hidingFormulas = formulas === "keep" ? "" : `\0${SPREADSHEET_SEPARATORS}`;
    this.isDump = options.escape === "sql";
    this.padding = trimmedBy(trim);
    const quotedFor = `\r\n${quote ?? ""}${rivals}`;
    this.delimiter = delimiter;
    this.needsQuotes = new RegExp(
      `[${[...quotedFor].map((mark) => `\\u{${mark.charCodeAt(0).toString(16)}}`).join("")}]`,
      "u",
    );
    for (const mark of hidingFormulas) this.marks[mark.charCodeAt(0)] = IN_FORMULAS;
    for (const mark of quotedFor + backslash + delimiter[0]) this.marks[mark.charCodeAt(0)] = IN_SYNTAX;
    this.isSimple = !trim && !options.mergeDelimiters && !quoteAll && delimiter.charCodeAt(0) < BEYOND_ASCII;
    const spelling = `0123456789+-.:eTZ${decimal}`;
    const isInDigits = [delimiter[0], quote, options.escape && "\\"].some((mark) => mark && spelling.includes(mark));
    this.hasBareDigits = !quoteAll && decimal.charCodeAt(0) < BEYOND_ASCII && !isInDigits;

    const text = nulls[0] || (this.isDump ? SQL_NULL_TEXT : "");
    this.nullText = text;
    this.emptyText = this.isDump ? SQL_NULL_TEXT : "";
    const endsInEscape = backslash && /\\/.test(text.replace(/\\./g, ""));
    if ((text && this.isAmbiguous(text)) || endsInEscape || (comment && text.startsWith(comment))) {
      throw new CodecError("options", `the first of nulls is written bare, which ${show(text)} cannot be`);
    }
    if (quoteAll && !quote) throw new CodecError("options", "quoteAll needs a quote, but quote is null");
  }

  /** The same for a column that may have null spellings of its own. */
  of({ ownNulls }: { readonly ownNulls?: readonly string[] }): Quoting {
    if (!ownNulls) return this;
    const quoting = this.byNulls.get(ownNulls) ?? new Quoting({ ...this.options, nulls: ownNulls }, this.rivals);
    this.byNulls.set(ownNulls, quoting);
    return quoting;
  }

  emptyCell(isRest: boolean): string {
    return isRest ? this.emptyText : this.nullText;
  }

  /** Whether a printed number or date may stay as it is. */
  isBare(bytes: Uint8Array, start: number, end: number): boolean {
    for (let at = start; at < end; at++) if (this.marks[bytes[at] & 0x7f] === IN_SYNTAX) return false;
    return this.isSimple;
  }

  /** `literal` asks for a form that cannot be taken for anything but this text. */
  protect(text: string, isText: boolean, literal: boolean): string | Problem {
    const { quote, escape: escapes, quoteAll, formulas, nulls } = this.options;
    const guarded = isText && needsGuard(text, formulas);
    if (isText && !guarded && runsWithoutNuls(text, formulas)) return cannotGuard(text, "take its NULs out");
    if (quote === null) {
      const cell = this.#withoutQuotes(text, literal);
      const runs = guarded || (isText && typeof cell === "string" && runsWhenSplit(cell, formulas, RARE_SEPARATORS));
      return runs ? cannotGuard(text, "allow quotes") : cell;
    }
    const escaped = escapes ? text.replaceAll("\\", "\\\\") : text;
    const bare = escapes === "in-quotes" ? text : escaped;
    const spellsNull = bare !== text && nulls.includes(bare);
    const needsQuotes = literal || guarded || quoteAll || spellsNull || this.isAmbiguous(bare);
    if (!needsQuotes && !(isText && runsWhenSplit(bare, formulas))) return bare;
    const beforeQuote = escapes ? "\\" : quote;
    const inner = text.includes(quote) ? escaped.replaceAll(quote, () => beforeQuote + quote) : escaped;
    if (!guarded) return quote + inner + quote;
    return quote + (quote === "'" ? `${beforeQuote}'` : "'") + inner + quote;
  }

  #withoutQuotes(text: string, literal: boolean): string | Problem {
    if (!text && this.options.mergeDelimiters) return cannotHold(text);
    if (this.isDump || this.options.escape === "\\") return this.#escaped(text, literal);
    return literal || this.isAmbiguous(text) ? cannotHold(text) : text;
  }

  /** Whether the bare text would end early, lose its spaces, or be no cell at all. */
  isAmbiguous(text: string): boolean {
    const { delimiter, options, padding } = this;
    if (!text) return options.mergeDelimiters;
    const isPadded = padding !== "" && (padding.includes(text[0]) || padding.includes(text[text.length - 1]));
    const splits = delimiter.length === 1 ? text.includes(delimiter) : formsSeparator(text, delimiter);
    return splits || this.needsQuotes.test(text) || isPadded;
  }

  /** With no quotes: a backslash before each character that would mean something. */
  #escaped(text: string, literal: boolean): string | Problem {
    const { delimiter, options, isDump } = this;
    if (isDump && !text) return text;
    const taken = isDump ? TAKEN_IN_SQL : TAKEN;
    const characters = [...text];
    const [opener] = formsSeparator(text, delimiter) ? delimiter : "";
    const isTrimmed = (at: number) => this.padding.includes(characters[at]) && (!at || at === characters.length - 1);
    const marked = characters.map(
      (character, at) =>
        character === "\\" || this.needsQuotes.test(character) || character === opener || isTrimmed(at),
    );
    if (literal && (!marked.includes(true) || !taken.test(characters[0]))) {
      marked[characters.findIndex((character) => !taken.test(character))] = true;
    }
    const cell = characters.map((each, at) => (marked[at] ? `\\${CONTROLS[each] ?? each}` : each)).join("");
    const isLost = characters.some((character, at) => marked[at] && taken.test(character));
    const spellsNull = options.nulls.includes(cell) || (isDump && cell === SQL_NULL_TEXT);
    return isLost || (cell === text ? literal : spellsNull) ? cannotHold(text) : cell;
  }
}

function cannotGuard(text: string, other: string): Problem {
  return new Problem(`${show(text)} would run in a spreadsheet`, cure`${other}, or ${set({ formulas: "keep" })}`);
}

function cannotHold(text: string): Problem {
  return new Problem(
    `${show(text)} would not read back without quotes`,
    cure`${setOption("quote", '"')}, or ${option("escape")}`,
  );
}
