import { CodecError } from "../base/errors/codec-error.js";
import type { Exact, NoOptions, Options, Row } from "../options/options.js";
import { Cursor } from "../read/cursor.js";
import { Reader } from "../read/reader.js";
import type { NodeDuplex } from "./node-duplex.js";
import { type Converter, PipeStream } from "./pipe-stream.js";

/** A Node stream from bytes or text to rows. */
export interface Decoder<Value> extends NodeDuplex {
  on(event: "data", listener: (row: Value) => void): this;
  on(event: "header", listener: (names: string[]) => void): this;
  on(event: "error", listener: (error: Error) => void): this;
  on(event: string | symbol, listener: Parameters<NodeDuplex["off"]>[1]): this;
  read(): Value | null;
  [Symbol.asyncIterator](): AsyncGenerator<Value, undefined>;
}

class RowConverter extends Cursor implements Converter {
  readonly stream: PipeStream = new PipeStream(this, this.reader.options.signal, {
    readableObjectMode: true,
    decodeStrings: false,
  });
  private hasHeader = false;

  get isFinished(): boolean {
    return this.reader.isFinished;
  }

  feed(chunk: unknown, isLast: boolean): void {
    this.reader.feed(isLast ? "" : chunk, isLast);
  }

  find(): boolean {
    if (!this.hasHeader && this.takeHeader()) {
      this.hasHeader = true;
      this.stream.emit("header", this.header);
    }
    if (this.hasHeader && this.findRow()) return true;
    const { bytes, rows, options } = this.reader;
    options.onProgress?.({ bytes, rows });
    return false;
  }

  take(): unknown {
    const row = this.takeRow();
    if (row !== null) return row;
    const cure = "read such rows with decodeStream";
    throw new CodecError("invalid-value", "a row is null, which would end a Node stream", { line: this.line, cure });
  }
}

/**
 * Makes a stream from bytes to rows, for `.pipe()` and `pipeline`. It emits `header` before any row, and `error` after
 * the rows before it.
 *
 * ```ts
 * createReadStream("clients.csv").pipe(createDecoder({ schema: Client })).on("data", console.log);
 * ```
 */
export function createDecoder<const Given extends Options = NoOptions>(options?: Exact<Given>): Decoder<Row<Given>> {
  return new RowConverter(new Reader(options)).stream as Decoder<Row<Given>>;
}
