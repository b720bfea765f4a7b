// The names that a cell may give its time zone: UTC or GMT with an offset, and the usual abbreviations.

import { HOUR } from "./calendar.js";
import { OFFSET_SOURCE, type Reading, readOffset } from "./format.js";
import { type Zone, zoneNamed } from "./zone.js";

/** Hours ahead of UTC. Where there are several, the first holds unless the field's zone has another. */
// biome-ignore format: a line for each part of the world
const USUAL: Record<string, readonly number[]> = {
  WET: [0], WEST: [1], CET: [1], CEST: [2], MET: [1], MEST: [2], MEZ: [1], MESZ: [2], EET: [2], EEST: [3], MSK: [3, 4],
  WAT: [1], CAT: [2], SAST: [2], EAT: [3],
  IDT: [3], PKT: [5], WIB: [7], WITA: [8], WIT: [9], ICT: [7], HKT: [8], SGT: [8], JST: [9], KST: [9],
  AWST: [8], ACST: [9.5], ACDT: [10.5], AEST: [10], AEDT: [11], NZST: [12], NZDT: [13],
  NDT: [-2.5], ADT: [-3], EST: [-5], EDT: [-4], CDT: [-5, -4], MST: [-7], MDT: [-6], PST: [-8, 8], PDT: [-7],
  AKST: [-9], AKDT: [-8], HST: [-10], HDT: [-9], BRT: [-3], BRST: [-2],
};
/** None of these meanings holds without a zone. */
// biome-ignore format: as above
const AMBIGUOUS: Record<string, readonly number[]> = {
  AST: [-4, 3], BST: [1, 6, 11], CST: [-6, 8, -5], GST: [4, -2], IST: [5.5, 1, 2], NST: [-3.5, 5.75], SST: [-11, 8],
};

/** A zone for each usual meaning of those. */
const PLACES: Record<string, string | undefined> = {
  AST: "America/Puerto_Rico Asia/Riyadh",
  BST: "Europe/London Asia/Dhaka",
  CST: "America/Chicago America/Regina Asia/Shanghai America/Havana",
  GST: "Asia/Dubai Atlantic/South_Georgia",
  IST: "Asia/Kolkata Europe/Dublin Asia/Jerusalem",
  NST: "America/St_Johns Asia/Kathmandu",
  SST: "Pacific/Pago_Pago Asia/Singapore",
};

/** Zones that settle a name with several meanings while the clocks show `clock`, one for each meaning. */
export function placesOf(name: string, clock: number): string[] {
  const byOffset = new Map<number, string>();
  for (const place of PLACES[name]?.split(" ") ?? []) {
    const offset = offsetNamed(name, clock, zoneNamed(place));
    if (!Number.isNaN(offset) && !byOffset.has(offset)) byOffset.set(offset, place);
  }
  return [...byOffset.values()];
}

export function zoneNames(): string[] {
  return Object.keys({ ...USUAL, ...AMBIGUOUS });
}

/** `readZoneName` has the last word on an abbreviation. */
export const ZONE_NAME_SOURCE = `(?:UTC|GMT|utc|gmt)(?:${OFFSET_SOURCE}|[+-]\\d(?::[0-5]\\d)?)?|[A-Za-z]{3,4}`;

/** Of a text that matches that source. Undefined if it is no name that we know. */
export function readZoneName(text: string): Pick<Reading, "offset" | "zoneName"> | undefined {
  const zoneName = text.toUpperCase();
  if (/^(?:UTC|GMT)\b/.test(zoneName)) return { offset: readOffset(text.slice(3)) };
  return zoneName in USUAL || zoneName in AMBIGUOUS ? { zoneName } : undefined;
}

/** Whether the name's offset turns on the field's zone. */
export function hasSeveralMeanings(name: string): boolean {
  return name in AMBIGUOUS || USUAL[name].length > 1;
}

/** What the name means while the clocks show `clock`; NaN if it has several meanings and the zone settles none. */
export function offsetNamed(name: string, clock: number, zone: Zone | undefined): number {
  for (const hours of USUAL[name] ?? AMBIGUOUS[name]) {
    if (zone?.offsetAt(clock - hours * HOUR) === hours * HOUR) return hours * HOUR;
  }
  return (USUAL[name]?.[0] ?? Number.NaN) * HOUR;
}
