// Times that are a number: seconds or milliseconds since 1970, or a spreadsheet's serial day.

import type { NumberMarks } from "../../schema/cell-type.js";
import { plainNotation, withDecimalMark } from "../numbers/notation.js";
import { DAY, FIRST_INSTANT, LAST_INSTANT, millisecondsOf } from "./calendar.js";
import type { DateFormat, Reading } from "./format.js";
import type { Zone } from "./zone.js";

/** The serial day of 1970-01-01. Spreadsheets count a 29 February 1900 that never was, so days before 61 differ. */
const DAY_OF_1970 = 25_569;
const FIRST_DAY = 61;

export class SerialFormat implements DateFormat {
  /** The numbers that are times. A count of milliseconds, taken for seconds, is far past them. */
  readonly min: number;
  readonly max: number;

  /** The formats that are no pattern. */
  static named(name: string): SerialFormat | undefined {
    return name === "unix"
      ? new SerialFormat(1000)
      : name === "unix-ms"
        ? new SerialFormat(1)
        : name === "excel"
          ? new SerialFormat(DAY)
          : undefined;
  }

  private constructor(
    /** The milliseconds that it counts in. */
    private readonly unit: number,
  ) {
    this.min = this.isLocal ? FIRST_DAY : FIRST_INSTANT / unit;
    this.max = this.#numberOf(LAST_INSTANT);
  }

  /** Whether it tells what the zone's clocks show, and not an instant. */
  get isLocal(): boolean {
    return this.unit === DAY;
  }

  /** Of a number within the bounds: a whole one, unless it is a serial day. */
  clockOf(number: number): number {
    return this.isLocal ? Math.round((number - DAY_OF_1970) * DAY) : number * this.unit;
  }

  read(text: string, marks: NumberMarks): Reading | undefined {
    const plain = plainNotation(text, marks);
    // An exponent hides digits.
    if (plain === undefined || /e/i.test(plain) || !(+plain >= this.min && +plain <= this.max)) return undefined;
    if (this.isLocal) return { clock: this.clockOf(+plain), isBareDay: Number.isInteger(+plain) };
    const [whole, fraction = ""] = plain.split(".");
    const milliseconds = this.unit === 1 ? 0 : millisecondsOf(fraction);
    return {
      clock: this.clockOf(Math.trunc(+whole) || 0) + (plain[0] === "-" ? -milliseconds : milliseconds),
      offset: 0,
    };
  }

  write(time: number, zone: Zone | undefined, marks: NumberMarks): string | undefined {
    const clock = zone && this.isLocal ? time + zone.offsetAt(time) : time;
    const number = this.isLocal ? this.#numberOf(clock) : Math.floor(clock / this.unit);
    const readsBack = number >= this.min && number <= this.max;
    return readsBack ? withDecimalMark(String(number), marks) : undefined;
  }

  #numberOf(clock: number): number {
    return clock / this.unit + (this.isLocal ? DAY_OF_1970 : 0);
  }
}
