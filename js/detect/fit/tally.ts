// Sorts a column's cells into groups that every spelling reads alike, so that one cell can stand for each group.
// The kernel sorts plain numbers. Any other cell goes by its shape: a hash of its bytes in which all digits
// count as one, but for a zero in front. So few cells ever become strings.

import { Problem } from "../../base/errors/problem.js";
import { remembering } from "../../base/remembering.js";
import { ZERO } from "../../base/text/ascii.js";
import { NO_BYTES } from "../../base/text/bytes.js";
import { stripSpaces } from "../../base/text/spaces.js";
import { EMPTY, GROUP_LIKE, UNCLASSED } from "../../engine/number-classes.js";
import { surveyKernel } from "../../engine/survey.js";
import type { Batch } from "../../read/batch/batch.js";
import type { Slot } from "../../read/batch/slots.js";
import { type CellType, PLAIN, type Routine } from "../../schema/cell-type.js";
import { booleanCandidates } from "../../types/candidates.js";
import { dateType } from "../../types/date.js";
import { DURATION, TIME, timeType } from "../../types/time.js";
import { numberTypesOf } from "../columns/numbers.js";
import { dateFormatsOf, dateRule, type Kind, kindOf, LONGEST_VALUE, PLAIN_NUMBER } from "./kinds.js";

export interface Group {
  /** Its first cell, without the spaces around it, and that one's line. */
  readonly text: string;
  readonly line: number;
  readonly kind: Kind;
  readonly isQuoted: boolean;
  count: number;
}

/** A way to read dates or times, which may take one cell of a shape and refuse another. */
interface Probe {
  readonly routine: Routine | undefined;
  reads(text: string): boolean;
}

interface Shape {
  readonly kind: Kind;
  readonly probes: readonly Probe[];
  /** The decimal mark of a number that is so long that its digits decide which types keep it. */
  readonly longMark: string | undefined;
  /** By what tells its cells apart. */
  readonly groups: Map<number, Group>;
  /** Its one group, if nothing does. */
  only?: Group;
}

export interface Purpose {
  /** A field takes it that is no text, so a run of bad cells must not end the look. */
  readonly isWanted: boolean;
  /** A run of digits may be a date, a time or a word, and so its length counts. */
  readonly countsDigits: boolean;
}

const COUNTS = /* @__PURE__ */ new Int32Array(32);
const SAMPLES = 5;
/** So many cells are looked at for them. */
const SAMPLED_CELLS = 1000;
/** Past so many groups of text, more text teaches nothing. */
const MOST_TEXTS = 100;
const MOST_SHAPES = 4000;
/** A column is text once it has so many more cells of text than of values. */
const LEAD_OF_TEXT = 200;
const HASH_FACTOR = 0x9e3779b1;
/** Keeps a hash among the engine's small integers. */
const SMALL = 0x3fffffff;

export class Tally {
  readonly groups: Group[] = [];
  readonly samples: { text: string; line: number }[] = [];
  /** The first line on which it is empty. */
  emptyLine = Infinity;
  /** Whether it has stopped looking, as no type but text is left. */
  isSettled = false;

  private readonly shapes = new Map<number, Shape>();
  private readonly texts = new Map<number, Group>();
  /** Of the cells that were not worth a group of their own. */
  private others: Group | undefined;
  private values = 0;
  private words = 0;
  private looked = 0;
  private accepted = new Map<Probe, Uint8Array | undefined>();
  /** The decimal mark of its latest plain number, and the groups of the kernel's classes under each mark. */
  private mark: "." | "," | undefined;
  private readonly byClass: Record<string, Group[]> = { ".": [], ",": [] };

  constructor(private readonly purpose: Purpose) {}

  /** Whether every cell is one of the samples. */
  get hasNoOthers(): boolean {
    return this.samples.length < SAMPLES && this.looked < SAMPLED_CELLS;
  }

  /**
   * Adds 1 to a row's `votes` for a value, and takes 1 away for text among values. The entry past the last row counts for
   * all. It leaves out the `skipped` rows.
   */
  take(batch: Batch, slot: Slot, skipped: Uint8Array, votes: Int32Array): void {
    this.#sample(batch, slot.column, skipped);
    if (this.isSettled || !batch.count) return;
    const { bytes, words, count } = batch;
    const classes = this.#takeNumbers(batch, slot, skipped, votes);
    const nextLeft = (from: number) => (classes ? classes.indexOf(UNCLASSED, from) : from < count ? from : -1);
    let latestHash = -1;
    let shape!: Shape;
    for (let row = nextLeft(0); row >= 0; row = nextLeft(row + 1)) {
      if (skipped[row]) continue;
      const cell = batch.cellAt(slot.column, row);
      const start = words[cell];
      const end = words[cell + 1];
      if (start === end) {
        if (this.emptyLine === Infinity) this.emptyLine = batch.line(row);
        continue;
      }
      const hash = shapeHash(bytes, start, end);
      if (hash !== latestHash) shape = this.shapes.get(hash) ?? this.#newShape(hash, batch.text(slot.column, row));
      latestHash = hash;
      if (shape.kind === "text") {
        this.#textGroup(batch, slot, row, exactHash(bytes, start, end)).count++;
        if (this.words++ < this.values) votes[row]--;
        continue;
      }
      (shape.only ?? this.#groupOf(shape, batch, slot, row)).count++;
      if (shape.kind === "empty") continue;
      this.values++;
      votes[row]++;
    }
    this.accepted.clear();
    const mayBeBoolean = () =>
      booleanCandidates().some(({ fits }) => [...this.texts.values()].every(({ text }) => fits(text)));
    this.isSettled = !this.purpose.isWanted && this.words > this.values + LEAD_OF_TEXT && !mayBeBoolean();
  }

  #sample(batch: Batch, column: number, skipped: Uint8Array): void {
    const { samples } = this;
    for (let row = 0; row < batch.count && samples.length < SAMPLES && this.looked < SAMPLED_CELLS; row++) {
      if (skipped[row] || batch.isBareEmpty(column, row)) continue;
      this.looked++;
      const text = batch.text(column, row);
      this.#learnMark(text);
      if (stripSpaces(text) && !samples.some((one) => one.text === text)) samples.push({ text, line: batch.line(row) });
    }
  }

  #learnMark(text: string): void {
    const [isPlain, mark] = PLAIN_NUMBER.exec(text) ?? [];
    if (isPlain && !this.purpose.countsDigits) this.mark = (mark as "." | ",") ?? this.mark ?? ".";
  }

  #newShape(hash: number, cell: string): Shape {
    if (this.shapes.size === MOST_SHAPES) return TEXT_SHAPE;
    const text = stripSpaces(cell);
    const kind = kindOf(text);
    if (kind === "text" || kind === "code") {
      if (this.shapes.size < MOST_SHAPES / 2) this.shapes.set(hash, TEXT_SHAPE);
      return TEXT_SHAPE;
    }
    this.#learnMark(text);
    const isLong = kind !== "date" && (text.replace(/\D/g, "").length > 15 || /e[-+]?\d{3}/i.test(text));
    const longMark = isLong ? (/,\d*$/.test(text) ? "," : ".") : undefined;
    const shape = {
      kind,
      probes: kind === "number" && !this.purpose.countsDigits ? [] : probesFor(kind, text),
      longMark,
      groups: new Map(),
    };
    this.shapes.set(hash, shape);
    return shape;
  }

  #textGroup(batch: Batch, slot: Slot, row: number, hash: number): Group {
    let group = this.texts.get(hash) ?? this.others;
    if (group) return group;
    group = this.#newGroup("text", batch, slot, row);
    if (this.texts.size < MOST_TEXTS) this.texts.set(hash, group);
    else this.others = group;
    return group;
  }

  #groupOf(shape: Shape, batch: Batch, slot: Slot, row: number): Group {
    const { probes, longMark, groups } = shape;
    const key = longMark
      ? typesKeeping(batch.text(slot.column, row), longMark)
      : this.#probeKey(shape, batch, slot, row);
    let group = groups.get(key);
    if (!group) {
      group = this.#newGroup(shape.kind, batch, slot, row);
      groups.set(key, group);
      if (!longMark && !probes.length) shape.only = group;
    }
    return group;
  }

  #newGroup(kind: Kind, batch: Batch, { column }: Slot, row: number): Group {
    const text = stripSpaces(batch.text(column, row)).slice(0, 4 * LONGEST_VALUE);
    const group = { text, line: batch.line(row), kind, isQuoted: batch.isLiteral(column, row), count: 0 };
    this.groups.push(group);
    return group;
  }

  /** A bit for each probe that reads the cell. The rules are asked only if the kernel leaves it under all. */
  #probeKey({ probes, kind }: Shape, batch: Batch, slot: Slot, row: number): number {
    let key = 0;
    for (let at = 0; at < probes.length; at++) {
      const accepted = this.accepted.get(probes[at]) ?? this.#run(probes[at], batch, slot);
      key |= accepted[row] << at;
    }
    if (key || !probes.length || kind === "number") return key;
    const text = stripSpaces(batch.text(slot.column, row));
    return probes.reduce((all, probe, at) => all | (Number(probe.reads(text)) << at), 0);
  }

  #run(probe: Probe, { engine, floats, count }: Batch, slot: Slot): Uint8Array {
    const accepted = new Uint8Array(count);
    if (probe.routine?.(engine, slot.cells, count, slot.values)) {
      for (let row = 0; row < count; row++) accepted[row] = Number(!Number.isNaN(floats[(slot.values >> 3) + row]));
    } else if (probe.routine) {
      accepted.fill(1);
    }
    this.accepted.set(probe, accepted);
    return accepted;
  }

  /** Counts the plain numbers, and gives each cell's class if any is left. */
  #takeNumbers(batch: Batch, slot: Slot, skipped: Uint8Array, votes: Int32Array): Uint8Array | undefined {
    const { mark } = this;
    if (!mark) return undefined;
    const { engine, bytes, count } = batch;
    const { cells, values } = slot;
    const seen = surveyKernel(engine).classifyNumbers(cells, count, mark.charCodeAt(0), values);
    const groups = this.byClass[mark];
    const known = groups.reduce((bits, _, found) => bits | (1 << found), 0);
    // Only a vote between two marks needs each class's own count.
    if (!(seen & ~known) && (!this.purpose.isWanted || seen < 1 << GROUP_LIKE) && !skipped.includes(1)) {
      groups[31 - Math.clz32(seen)].count += count;
      this.values += count;
      votes[count]++;
      return NO_BYTES;
    }
    const counts = COUNTS.fill(0);
    for (let row = 0; row < count; row++) {
      const found = skipped[row] ? EMPTY : bytes[values + row];
      counts[found]++;
      votes[row] += Number(found > EMPTY);
    }
    for (let found = EMPTY + 1; seen >>> found; found++) {
      if (!counts[found]) continue;
      if (!groups[found]) {
        let row = 0;
        while (skipped[row] || bytes[values + row] !== found) row++;
        groups[found] = this.#newGroup("number", batch, slot, row);
      }
      groups[found].count += counts[found];
      this.values += counts[found];
    }
    for (let row = 0; row < count && this.emptyLine === Infinity && counts[EMPTY]; row++) {
      if (bytes[values + row] === EMPTY && !skipped[row]) this.emptyLine = batch.line(row);
    }
    // A copy, as a probe would write over them.
    return counts[UNCLASSED] ? bytes.slice(values, values + count) : NO_BYTES;
  }
}

function typesKeeping(text: string, decimal: string): number {
  return numberTypesOf(text.replace(decimal === "," ? /[^-+\d,e]/gi : /[^-+\d.e]/gi, ""), { decimal });
}

const TEXT_SHAPE: Shape = { kind: "text", probes: [], longMark: undefined, groups: /* @__PURE__ */ new Map() };

function shapeHash(bytes: Uint8Array, start: number, end: number): number {
  let hash = 0;
  for (let at = start; at < end; ) {
    const byte = bytes[at++];
    const isDigit = (byte - ZERO) >>> 0 <= 9;
    const first = at;
    if (isDigit) while (at < end && (bytes[at] - ZERO) >>> 0 <= 9) at++;
    hash = mixed(hash, isDigit ? ((at - first + 1) << 8) | Number(byte === ZERO) : byte);
  }
  return hash & SMALL;
}

function exactHash(bytes: Uint8Array, start: number, end: number): number {
  let hash = 0;
  for (let at = start; at < end; at++) hash = mixed(hash, bytes[at]);
  return hash & SMALL;
}

function mixed(hash: number, part: number): number {
  const product = Math.imul(hash ^ part, HASH_FACTOR);
  return product ^ (product >>> 15);
}

function probeOf(type: CellType, reads?: Probe["reads"]): Probe {
  const read = type.reader(PLAIN);
  return { routine: type.routine?.(PLAIN), reads: reads ?? ((text) => !(read(text) instanceof Problem)) };
}

const dateProbe = /* @__PURE__ */ remembering((format) => {
  const rule = dateRule(format);
  return probeOf(
    dateType("datetime", false, { format: format || undefined }),
    (text) => rule.timeIn(text) !== undefined,
  );
});
const timeProbe = /* @__PURE__ */ remembering((format) =>
  probeOf(format ? timeType(DURATION, format === "usual" ? {} : { format }) : timeType(TIME)),
);

function probesFor(kind: Kind, text: string): Probe[] {
  if (kind === "time") return ["", /:.*:/.test(text) ? "usual" : "m:ss"].map(timeProbe);
  if (/^(?:\d{8}|\d{14})$/.test(text)) return dateFormatsOf(text).map(dateProbe);
  if (kind !== "date") return [];
  const needsNone = dateProbe("").reads(text);
  return (needsNone ? [""] : ["", ...dateFormatsOf(text)].slice(/^\d\d?[-/.]\d/.test(text) ? 1 : 0)).map(dateProbe);
}
