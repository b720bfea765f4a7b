import { DAY } from "./calendar.js";

const REMEMBERED_DAYS = 50_000;

function offsetFormat(timeZone: string): Intl.DateTimeFormat {
  return new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" });
}

export function isZone(zone: unknown): boolean {
  try {
    return typeof zone === "string" && Boolean(offsetFormat(zone));
  } catch {
    return false;
  }
}

/** Converts between instants and what the clocks of one IANA time zone show, both in milliseconds. */
export class Zone {
  private readonly format: Intl.DateTimeFormat;
  /** Asking Intl takes microseconds, and most days have one offset throughout. */
  private readonly offsetByDay = new Map<number, number>();

  constructor(name: string) {
    this.format = offsetFormat(name);
  }

  clockAt(instant: number): number {
    return instant + this.#offsetAt(instant);
  }

  /** The earlier instant if the clocks show `clock` twice, and NaN if they skip it. */
  instantOf(clock: number): number {
    const day = Math.floor(clock / DAY);
    const before = this.#offsetOnDay(day - 1);
    const after = this.#offsetOnDay(day + 2);
    if (before === after) return clock - before;
    const candidates = [clock - Math.max(before, after), clock - Math.min(before, after)];
    return candidates.find((instant) => this.clockAt(instant) === clock) ?? Number.NaN;
  }

  #offsetOnDay(day: number): number {
    let offset = this.offsetByDay.get(day);
    if (offset === undefined) {
      if (this.offsetByDay.size > REMEMBERED_DAYS) this.offsetByDay.clear();
      offset = this.#offsetAt(day * DAY);
      this.offsetByDay.set(day, offset);
    }
    return offset;
  }

  #offsetAt(instant: number): number {
    const date = new Date(instant);
    if (Number.isNaN(+date)) return Number.NaN;
    const match = /GMT(.)(\d+):(\d+)(?::(\d+))?/.exec(this.format.format(date));
    if (!match) return 0;
    const [, sign, hours, minutes, seconds = 0] = match;
    return (sign === "+" ? 1000 : -1000) * (+hours * 3600 + +minutes * 60 + +seconds);
  }
}
