import { stripSpaces } from "../../base/text/spaces.js";
import type { NumberMarks } from "../../schema/cell-type.js";
import { COMMON_NULL } from "../../types/empty.js";
import { looksLikeValue } from "../cells.js";
import { type Candidate, candidates } from "./candidates.js";
import { ALL_NUMBER_TYPES, isRoundedId, mayBeRoundedId, NON_FINITE, NUMBER_TYPES, numberTypesOf } from "./numbers.js";

export type TypeName = "string" | Candidate["type"] | (typeof NUMBER_TYPES)[number];

/** What a column was found to hold. */
export interface ColumnType {
  readonly type: TypeName;
  readonly format?: string;
  /** Whether a cell that is not empty, and has no spaces around it, is of this type with nothing lost. */
  fits(text: string): boolean;
}

export const TEXT: ColumnType = { type: "string", fits: () => true };

interface PlacedCell {
  readonly text: string;
  readonly line: number;
}

/** So many cells past the first one of text tell whether that was the odd one out. */
const CELLS_AFTER_MISFIT = 200;
const MOST_EXAMPLES = 30;
/** One that has the groups of a number, such as `192.168.100.200`. */
export const IP_ADDRESS = /^\d{1,3}(?:\.(?:1\d\d|2[0-4]\d|25[0-5])){3}$/;

/** Narrows down a column's type, cell by cell. */
export class ColumnSurvey {
  /** The spellings of "no value" that it has, and whether it has a cell with nothing but spaces, if those. */
  readonly nulls = new Set<string>();
  hasEmpty = false;
  /** How many cells have a value. Whoever holds back cells that would change nothing else counts them here. */
  filled = 0;
  /** The first cell with a value, and the one that made it text. */
  first: PlacedCell | undefined;
  misfit: PlacedCell | undefined;
  /** For each way to mark numbers, the types that still fit. */
  readonly numberTypes: number[];
  /** The other types that do. */
  others: readonly Candidate[] = candidates();
  /** Whether it has a number of digits only. */
  hasWhole = false;
  /** The first value, and the first ones from the one that made it text. */
  readonly examples: string[] = [];

  private hasRoundedId = false;
  private hasQuantity = false;
  private isAddresses = true;
  private previous = "";
  private hasBoth = false;
  private hasFinite = false;
  private textCells = 0;
  private cellsLeft = CELLS_AFTER_MISFIT;

  constructor(
    private readonly marks: readonly NumberMarks[],
    private readonly givenNulls: readonly string[] | undefined,
  ) {
    this.numberTypes = marks.map(() => ALL_NUMBER_TYPES);
  }

  get isSettled(): boolean {
    return !this.cellsLeft;
  }

  /** The decimal mark to expect, as long as it may be numbers. */
  get decimalMark(): string | undefined {
    return this.marks.find((_, at) => this.numberTypes[at])?.decimal;
  }

  /** Whether its cells, or nearly all, are numbers, dates or booleans. */
  get holdsValues(): boolean {
    if (this.misfit) return this.textCells * 2 < this.filled;
    return this.filled > 0 && !this.#isOneLetter;
  }

  /** Whether a few cells keep it from being numbers or dates. */
  get isNearlyTyped(): boolean {
    return this.misfit !== undefined && this.textCells > 0 && this.textCells * 2 < this.filled;
  }

  /** Whether just one does. */
  get hasOneMisfit(): boolean {
    return this.isNearlyTyped && this.textCells === 1;
  }

  /** Whether its dates could be day-first or month-first. */
  get hasOpenOrder(): boolean {
    return this.filled > 0 && new Set(this.others.map(({ format }) => format?.[0])).size > 1;
  }

  add(cell: string, line: number): void {
    const text = stripSpaces(cell);
    if (!text || (this.givenNulls?.includes(text) ?? (text.length <= 4 && COMMON_NULL.test(text)))) {
      if (text) this.nulls.add(text);
      else this.hasEmpty = true;
      return;
    }
    this.filled++;
    if (!this.misfit && text !== this.previous) this.#narrow(text, line);
    this.previous = text;
    if ((this.misfit || this.filled === 1) && this.examples.length < MOST_EXAMPLES) this.examples.push(text);
    if (!this.misfit) return;
    this.cellsLeft--;
    if (!looksLikeValue(text)) this.textCells++;
  }

  isNumeric(marksAt: number): boolean {
    if (this.isAddresses) return false;
    return this.hasFinite && this.numberTypes[marksAt] !== 0 && (this.hasQuantity || !this.hasRoundedId);
  }

  typeUnder(marksAt: number): ColumnType {
    const types = this.numberTypes[marksAt];
    if (this.isNumeric(marksAt)) {
      const bit = types & -types;
      return {
        type: NUMBER_TYPES[Math.log2(bit)],
        fits: (text) => (numberTypesOf(text, this.marks[marksAt]) & bit) !== 0,
      };
    }
    const [other] = this.others;
    return !this.filled || !other || this.#isOneLetter || this.hasOpenOrder ? TEXT : other;
  }

  /** A column of nothing but N, F or NO is more likely a code. */
  get #isOneLetter(): boolean {
    return this.others[0]?.type === "boolean" && !this.hasBoth && (this.first?.text.length ?? 0) < 4;
  }

  #narrow(text: string, line: number): void {
    const { numberTypes, marks } = this;
    const isDigits = /^-?\d+$/.test(text);
    let fitting: number | undefined;
    let alive = 0;
    for (let at = 0; at < marks.length; at++) {
      if (!numberTypes[at]) continue;
      if (fitting === undefined || !isDigits) fitting = numberTypesOf(text, marks[at]);
      numberTypes[at] &= fitting;
      this.hasFinite ||= fitting !== 0 && fitting !== NON_FINITE;
      alive |= numberTypes[at];
    }
    if (alive) this.#noteNumber(text, isDigits);
    if (this.others.length) this.others = isDigits ? [] : this.others.filter((candidate) => candidate.fits(text));
    this.first ??= { text, line };
    this.hasBoth ||= text[0].toLowerCase() !== this.first.text[0].toLowerCase();
    if (!alive && !this.others.length) this.misfit = { text, line };
  }

  #noteNumber(text: string, isDigits: boolean): void {
    this.hasWhole ||= isDigits;
    this.isAddresses &&= IP_ADDRESS.test(text);
    this.hasQuantity ||= !isDigits && !mayBeRoundedId(text);
    if (this.hasQuantity || this.hasRoundedId || !isRoundedId(text)) return;
    this.hasRoundedId = true;
    this.examples.push(text);
  }
}
