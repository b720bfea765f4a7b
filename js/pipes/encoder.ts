import type { Exact, InputRow, NoOptions, Options } from "../options/options.js";
import { ByteWriter } from "../write/byte-writer.js";
import { CHUNK_SIZE } from "../write/cells/output.js";
import type { NodeDuplex } from "./node-duplex.js";
import { type Converter, PipeStream } from "./pipe-stream.js";

type Written = (error: Error | null | undefined) => void;

/** A Node stream from rows to bytes. */
export interface Encoder<Value> extends NodeDuplex {
  /** Text and bytes are no rows, but Node's types pipe only into a stream that takes them. */
  write(row: Value | string | Uint8Array, written?: Written): boolean;
  write(row: Value | string | Uint8Array, encoding?: string, written?: Written): boolean;
}

class ByteConverter implements Converter {
  readonly stream: PipeStream;
  isFinished = false;
  private bytes = 0;
  /** Whether what there is goes out, however little: at the end, at a failure, and when the rows stall. */
  private isDue = false;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private failure: { thrown: unknown } | undefined;

  constructor(private readonly writer: ByteWriter) {
    this.stream = new PipeStream(this, writer.options.signal, { writableObjectMode: true });
  }

  feed(row: unknown, isLast: boolean): void {
    this.isFinished = isLast;
    try {
      if (isLast) this.writer.start(true);
      else this.writer.add(row);
    } catch (thrown) {
      this.failure = { thrown };
    }
    if (isLast || this.failure) this.isDue = true;
    else this.timer ??= setTimeout(() => this.#sendStalled());
  }

  find(): boolean {
    const { writer, isDue } = this;
    if (!isDue && writer.output.size < CHUNK_SIZE) return false;
    writer.flush();
    if (writer.output.size) return true;
    if (this.failure) throw this.failure.thrown;
    this.isDue = false;
    return false;
  }

  take(): Uint8Array {
    const { output, options, rows } = this.writer;
    const chunk = output.drain().slice();
    clearTimeout(this.timer);
    this.timer = undefined;
    this.isDue = this.failure !== undefined;
    this.bytes += chunk.length;
    options.onProgress?.({ bytes: this.bytes, rows });
    return chunk;
  }

  #sendStalled(): void {
    this.timer = undefined;
    this.isDue = true;
    this.stream.pump();
  }
}

/**
 * Makes a stream from rows to bytes, for `.pipe()` and `pipeline`. It emits `error` after the rows before it.
 *
 * ```ts
 * await pipeline(clients, createEncoder({ schema: Client }), createWriteStream("clients.csv"));
 * ```
 */
export function createEncoder<const Given extends Options = NoOptions>(
  options?: Exact<Given>,
): Encoder<InputRow<Given>> {
  return new ByteConverter(new ByteWriter(options)).stream;
}
