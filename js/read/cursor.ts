import type { Report } from "./batch/batch.js";
import type { Reader } from "./reader.js";
import { RowSink } from "./rows.js";

/** What a scanner or a stream knows of its input. */
export interface ReadPosition {
  /** The column names. Empty where fields go by position. */
  readonly header: string[];
  /** The physical line on which the latest row starts. */
  readonly line: number;
  /** The header names that no field took. */
  readonly extraColumns: string[];
  /** The names of the optional columns that the file lacks. */
  readonly missingColumns: string[];
}

/** Hands out a reader's rows, and raises each error when the rows before it are out. */
export class Cursor implements ReadPosition {
  header: string[] = [];
  line = 0;
  extraColumns: string[] = [];
  missingColumns: string[] = [];

  /** `onError` and `onProgress` may close it in the middle of a step. */
  protected isClosed = false;
  private sink: RowSink | undefined;
  private rows: unknown[] = [];
  private lines = new Float64Array(0);
  private reports: Report[] = [];
  private at = 0;
  private raised = 0;

  constructor(protected readonly reader: Reader) {}

  /** False if the reader needs another chunk. */
  protected takeHeader(): boolean {
    const plan = !this.sink && this.reader.readHeader() && this.reader.plan;
    if (plan) {
      const { columns } = plan;
      this.header = [...columns.header];
      this.extraColumns = [...columns.extraColumns];
      this.missingColumns = [...columns.missingColumns];
      this.lines = new Float64Array(plan.layout.capacity);
      this.sink = new RowSink(this.lines);
    }
    return this.sink !== undefined;
  }

  /** Whether a row can be taken with no error to raise first. */
  protected get isRowReady(): boolean {
    return this.at < this.rows.length && this.raised === this.reports.length;
  }

  /** Whether a row can be taken without more reading. */
  protected hasRow(): boolean {
    while (this.raised < this.reports.length && this.reports[this.raised].at <= this.at)
      this.reader.raise(this.reports[this.raised++]);
    return this.at < this.rows.length;
  }

  /** False if the reader needs another chunk, or is finished. */
  protected findRow(): boolean {
    while (!this.hasRow()) {
      this.dropRows();
      const sink = !this.isClosed && this.takeHeader() && this.sink;
      if (!sink || !this.reader.read(sink)) return false;
      this.rows = sink.finish();
      this.reports = sink.reports.splice(0);
    }
    return true;
  }

  protected takeRow(): unknown {
    this.line = this.lines[this.at];
    return this.rows[this.at++];
  }

  /** Up to `most` of those that are ready before the next error. Their lines are added to `lines`. */
  protected takeRows(most: number, lines?: number[]): unknown[] {
    const { rows, reports } = this;
    const start = this.at;
    this.at = Math.min(start + most, reports[this.raised]?.at ?? rows.length);
    this.line = this.lines[this.at - 1];
    if (lines) for (let at = start; at < this.at; at++) lines.push(this.lines[at]);
    if (this.at - start < rows.length || this.raised < reports.length) return rows.slice(start, this.at);
    // The array is the caller's to change from here on.
    this.dropRows();
    return rows;
  }

  /** Closes it. One that is kept for its header or its error then keeps none of the input. */
  protected letGo(): void {
    this.isClosed = true;
    this.dropRows();
    this.reader.drop();
  }

  protected dropRows(): void {
    this.rows = [];
    this.reports = [];
    this.at = this.raised = 0;
  }
}
