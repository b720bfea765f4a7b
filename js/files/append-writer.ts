import { ByteWriter } from "../write/byte-writer.js";
import type { Column } from "../write/cells/column.js";

/** Writes a whole file, and notes its header, which is checked and left out if the file to add to has one. */
export class AppendWriter extends ByteWriter {
  /** Only declared, since the base constructor may set it. */
  declare header: { names: readonly string[]; bytes: Uint8Array } | undefined;
  /** How many cells each row has. Arrays may differ. */
  declare width: number | undefined;

  override add(row: unknown): void {
    super.add(row);
    // A header that came from a bad row has been taken back with it.
    if (!this.rows && !this.mapping.fixedShape) this.header = undefined;
  }

  /** Not so where the rows have a say in the names, and none has been written. */
  get knowsNames(): boolean {
    return this.header !== undefined && (this.rows > 0 || this.mapping.fixedShape !== undefined);
  }

  protected override putHeader(names: readonly string[]): void {
    const start = this.position;
    super.putHeader(names);
    this.header = { names, bytes: this.encoded(this.output.bytes.slice(start, this.position)) };
  }

  protected override putRow(columns: readonly Column[], values: readonly unknown[]): void {
    super.putRow(columns, values);
    if (this.header || this.mapping.tree) this.width = values.length;
  }
}
