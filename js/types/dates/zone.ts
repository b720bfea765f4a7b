import { demand } from "../../schema/demand.js";
import { DAY } from "./calendar.js";

/** Each is the legacy name of one zone, and the everyday name of others. */
const AMBIGUOUS = /^(?:[ABCINS]ST|ACT|ART|ECT)$/i;
const UTC_NAME = /^(?:Etc\/)?(?:UTC|UCT|GMT[-+]?0?|Greenwich|Universal|Zulu)$/i;
/** A power of two: 45 years of days. */
const REMEMBERED_DAYS = 16_384;
const MOST_ZONES = 64;

/** Making one takes Intl a long time, and what it has learnt is worth sharing. */
const zones = /* @__PURE__ */ new Map<string, Zone>();

/** None for UTC. */
export function zoneNamed(name: string): Zone | undefined {
  if (typeof name === "string" && UTC_NAME.test(name)) return undefined;
  let zone = zones.get(name);
  try {
    if (typeof name === "string" && !AMBIGUOUS.test(name)) zone ??= new Zone(name);
  } catch {}
  demand(zone, 'zone must be an IANA time zone, such as "Europe/London"', name);
  if (zones.size < MOST_ZONES) zones.set(name, zone);
  return zone;
}

/** Remembers a number for each day, in the place of an earlier day if need be. Faster than a `Map`, and bounded. */
class ByDay {
  /** Each at its noon, so that the zeros of new memory are no day. */
  private readonly days = new Float64Array(REMEMBERED_DAYS);
  private readonly numbers = new Float64Array(REMEMBERED_DAYS);

  constructor(private readonly find: (day: number) => number) {}

  get(day: number): number {
    const at = day & (REMEMBERED_DAYS - 1);
    if (this.days[at] !== day + 0.5) {
      this.numbers[at] = this.find(day);
      this.days[at] = day + 0.5;
    }
    return this.numbers[at];
  }
}

/** Converts between instants and what the clocks of one IANA time zone show, both in milliseconds. */
export class Zone {
  private readonly format: Intl.DateTimeFormat;
  /** The offset at 00:00 UTC. Asking Intl takes microseconds. */
  private readonly atMidnight = new ByDay((day) => this.#ask(day * DAY));
  /** The offset of a day that is far from any change of the clocks, and else NaN. */
  private readonly steady = new ByDay((day) => {
    const before = this.atMidnight.get(day - 1);
    return before === this.atMidnight.get(day + 2) ? before : Number.NaN;
  });
  /** For a day near a change: the instant of that change. */
  private readonly changes = new Map<number, number>();

  constructor(readonly name: string) {
    this.format = new Intl.DateTimeFormat("en-US", { timeZone: name, timeZoneName: "longOffset" });
  }

  offsetAt(instant: number): number {
    const day = Math.floor(instant / DAY);
    const steady = this.steady.get(day);
    if (!Number.isNaN(steady)) return steady;
    return this.atMidnight.get(instant < this.#changeNear(day) ? day - 1 : day + 2);
  }

  /** NaN if the clocks skip `clock`. If they show it twice, the earlier instant, or NaN if that must be `once`. */
  instantOf(clock: number, once = false): number {
    const day = Math.floor(clock / DAY);
    const steady = this.steady.get(day);
    if (!Number.isNaN(steady)) return clock - steady;
    const change = this.#changeNear(day);
    const before = clock - this.atMidnight.get(day - 1);
    const after = clock - this.atMidnight.get(day + 2);
    if (once && before < change && after >= change) return Number.NaN;
    return before < change ? before : after >= change ? after : Number.NaN;
  }

  /** The first instant of the day whose midnight is `clock`, also if the clocks skip that. NaN if they skip the day. */
  startOfDay(clock: number): number {
    const midnight = this.instantOf(clock);
    if (!Number.isNaN(midnight)) return midnight;
    const change = this.#changeNear(Math.floor(clock / DAY));
    return change + this.offsetAt(change) < clock + DAY ? change : Number.NaN;
  }

  /** The first instant with the later offset. No zone has changed its clocks twice within three days. */
  #changeNear(day: number): number {
    let change = this.changes.get(day);
    if (change !== undefined) return change;
    const before = this.atMidnight.get(day - 1);
    if (Number.isNaN(before + this.atMidnight.get(day + 2))) return Number.NaN;
    // In seconds.
    let early = (day - 1) * 86_400;
    let late = (day + 2) * 86_400;
    while (late - early > 1) {
      const middle = Math.floor((early + late) / 2);
      if (this.#ask(middle * 1000) === before) early = middle;
      else late = middle;
    }
    change = late * 1000;
    if (this.changes.size > REMEMBERED_DAYS) this.changes.clear();
    // The other two days that are near it.
    for (let near = Math.ceil(change / DAY) - 2; near < change / DAY + 1; near++) this.changes.set(near, change);
    return change;
  }

  #ask(instant: number): number {
    const date = new Date(instant);
    if (Number.isNaN(+date)) return Number.NaN;
    const match = /GMT(.)(\d+):(\d+)(?::(\d+))?/.exec(this.format.format(date));
    if (!match) return 0;
    const [, sign, hours, minutes, seconds = 0] = match;
    return (sign === "+" ? 1000 : -1000) * (+hours * 3600 + +minutes * 60 + +seconds);
  }
}
