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

  private sink = new RowSink([]);
  private at = 0;
  private raised = 0;
  private hasHeader = false;

  constructor(protected readonly reader: Reader) {}

  /** False if the reader needs another chunk. */
  protected takeHeader(): boolean {
    const columns = !this.hasHeader && this.reader.readHeader() && this.reader.plan?.columns;
    if (columns) {
      this.header = [...columns.header];
      this.extraColumns = [...columns.extraColumns];
      this.missingColumns = [...columns.missingColumns];
      this.hasHeader = true;
    }
    return this.hasHeader;
  }

  /** Whether a row can be taken without more reading. */
  protected hasRow(): boolean {
    const { reports, rows } = this.sink;
    while (this.raised < reports.length && reports[this.raised].at <= this.at)
      this.reader.raise(reports[this.raised++]);
    return this.at < rows.length;
  }

  /** False if the reader needs another chunk, or is finished. */
  protected findRow(): boolean {
    while (!this.hasRow()) {
      this.dropRows();
      if (!this.takeHeader() || !this.reader.read(this.sink)) return false;
    }
    return true;
  }

  protected takeRow(): unknown {
    this.line = (this.sink.lines as number[])[this.at];
    return this.sink.rows[this.at++];
  }

  /** All that are ready, up to the next error. */
  protected takeRows(): unknown[] {
    const { rows, lines, reports } = this.sink;
    const start = this.at;
    this.at = reports[this.raised]?.at ?? rows.length;
    this.line = (lines as number[])[this.at - 1];
    if (this.at - start < rows.length || this.raised < reports.length) return rows.slice(start, this.at);
    // The array is the caller's to change from here on.
    this.dropRows();
    return rows;
  }

  protected dropRows(): void {
    this.sink = new RowSink([]);
    this.at = this.raised = 0;
  }
}
