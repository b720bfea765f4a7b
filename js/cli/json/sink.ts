// Takes a batch's cells straight to the bytes of JSON, making no rows.
import {
  FORM_END,
  FORM_PRINTED,
  FORM_TEXT,
  JSON_MEMBER,
  JSON_MEMBERS,
  JSON_RECORD_START,
  JSON_ROW,
  MEMBER_SIZE,
} from "../../engine/boundary/json.js";
import { jsonKernel } from "../../engine/json.js";
import type { Batch, Report } from "../../read/batch/batch.js";
import { reportFailures } from "../../read/batch/failures.js";
import type { Plan } from "../../read/batch/plan.js";
import type { Slot } from "../../read/batch/slots.js";
import type { Sink } from "../../read/reader.js";
import { type DescribedRecord, describeRecord } from "./description.js";
import { type Framing, type Member, membersOf } from "./members.js";

const FIRST_SIZE = 1_048_576;

/** For a schema that `isFlat`. The `at` of each report counts the bytes before it. */
export class JsonSink implements Sink {
  length = 0;
  readonly reports: Report[] = [];
  /** How many bytes it holds. */
  size = 0;

  private bytes = Buffer.allocUnsafeSlow(FIRST_SIZE);
  private members: readonly Member[] = [];
  /** The slots that only the engine fills, and those that may need strings. */
  private parsed: readonly Slot[] = [];
  private converted: readonly Slot[] = [];
  private described: DescribedRecord | undefined;
  /** Where printing has got to: a row, one of its members, and the start of its record in `bytes`. */
  private row = 0;
  private member = 0;
  private recordStart = 0;

  constructor(private readonly framing: Framing) {}

  take(batch: Batch, plan: Plan, listens: boolean): void {
    if (!this.members.length) this.#bind(plan);
    if (batch.count) {
      for (const slot of this.parsed) batch.parse(slot);
      batch.convert(this.converted);
    }
    const record = this.#place(batch);
    this.row = 0;
    for (const report of batch.reports) {
      if (!this.#addRows(batch, record, report.at, listens)) return;
      this.reports.push({ ...report, at: this.size });
    }
    this.#addRows(batch, record, batch.count, listens);
  }

  /** Gives the bytes, which hold until it takes the next batch, and starts anew. */
  finish(): Uint8Array {
    const bytes = this.bytes.subarray(0, this.size);
    this.size = this.recordStart = 0;
    return bytes;
  }

  #bind(plan: Plan): void {
    this.members = membersOf(plan, this.framing);
    const slotsOf = (wanted: (form: number) => boolean) =>
      this.members.flatMap(({ form, slot }) => (slot && wanted(form) ? [slot] : []));
    this.parsed = slotsOf((form) => form === FORM_PRINTED);
    this.converted = slotsOf((form) => form !== FORM_PRINTED && form !== FORM_TEXT);
  }

  /** Gives the description's address; or none if it would take more than half of the free space, which others write to. */
  #place({ bytes, engine, plan, scratch }: Batch): number | undefined {
    if (this.described?.heapSize !== bytes.length) {
      this.described = describeRecord(this.members, plan.head.dialect, bytes.length);
    }
    const { address, description } = this.described;
    if (address - scratch < bytes.length - address) return undefined;
    description.copyTo(engine.heap);
    return address;
  }

  /** False if an error ends the work. */
  #addRows(batch: Batch, record: number | undefined, rowLimit: number, listens: boolean): boolean {
    while (this.row < rowLimit) {
      if (record !== undefined) this.#addByKernel(batch, record, rowLimit);
      if (this.row === rowLimit || this.#addByRule(batch)) continue;
      this.#dropRow(batch, listens);
      if (!listens) return false;
    }
    return true;
  }

  #addByKernel({ bytes, words, engine, scratch }: Batch, record: number, rowLimit: number): void {
    words[(record + JSON_ROW) >> 2] = this.row;
    words[(record + JSON_MEMBER) >> 2] = record + JSON_MEMBERS + this.member * MEMBER_SIZE;
    const end = jsonKernel(engine).printRecords(record, rowLimit, scratch, record);
    const row = words[(record + JSON_ROW) >> 2];
    if (row > this.row) this.recordStart = this.size + words[(record + JSON_RECORD_START) >> 2] - scratch;
    this.length += row - this.row;
    this.row = row;
    this.member = (words[(record + JSON_MEMBER) >> 2] - record - JSON_MEMBERS) / MEMBER_SIZE;
    if (end === scratch) return;
    this.#reserve(end - scratch);
    this.bytes.set(bytes.subarray(scratch, end), this.size);
    this.size += end - scratch;
  }

  /** One member. False if its cell is bad. */
  #addByRule(batch: Batch): boolean {
    const { label, form, byRule } = this.members[this.member];
    const text = label + byRule(batch, this.row);
    if (batch.failures.length) return false;
    // A unit of UTF-16 takes up to three bytes.
    this.#reserve(3 * text.length);
    this.size += this.bytes.write(text, this.size);
    this.member++;
    if (form === FORM_END) {
      this.length++;
      this.#nextRow();
    }
    return true;
  }

  /** Its error lists every bad cell, so those after the first are read too. */
  #dropRow(batch: Batch, listens: boolean): void {
    for (const { byRule } of this.members.slice(this.member + 1)) byRule(batch, this.row);
    batch.uncaught = 0;
    this.size = this.recordStart;
    reportFailures(batch, this.row, batch.failures.splice(0), this.size, this.reports, listens);
    this.#nextRow();
  }

  #nextRow(): void {
    this.row++;
    this.member = 0;
    this.recordStart = this.size;
  }

  #reserve(more: number): void {
    if (this.size + more <= this.bytes.length) return;
    const grown = Buffer.allocUnsafeSlow(2 * this.size + more);
    this.bytes.copy(grown, 0, 0, this.size);
    this.bytes = grown;
  }
}
