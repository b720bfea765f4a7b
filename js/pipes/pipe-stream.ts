// A Node stream around the reader or the writer.
import { Duplex, type DuplexOptions, type Readable } from "node:stream";
import { onAbort } from "../streams/abort.js";
import { awaitsAnswer } from "../streams/node-stream.js";

export interface Converter {
  /** Only when `find` has nothing. The last call has no item. */
  feed(item: unknown, isLast: boolean): void;
  /** Whether there is something to take. */
  find(): boolean;
  take(): unknown;
  /** Whether there will be nothing more, once `find` has nothing. */
  readonly isFinished: boolean;
}

/** Not a `Transform`, which would make all of a chunk's output at once, and drop it at a failure. */
export class PipeStream extends Duplex {
  readonly #converter: Converter;
  readonly #sources = new Set<Readable>();
  readonly #stopListening: (() => void) | undefined;
  /** Asks for the next write. */
  #proceed: (() => void) | undefined;
  #hasRoom = true;
  #isPumping = false;
  #hasEnded = false;
  #failure: { thrown: unknown } | undefined;

  constructor(converter: Converter, signal: AbortSignal | undefined, options: DuplexOptions) {
    super(options);
    this.#converter = converter;
    this.on("pipe", (source) => this.#sources.add(source)).on("unpipe", (source) => this.#sources.delete(source));
    this.#stopListening = onAbort(signal, () => this.destroy(signal?.reason));
  }

  override _write(item: unknown, encoding: BufferEncoding, done: () => void): void {
    const isSpelledBytes = typeof item === "string" && !this.writableObjectMode && !/^utf-?8$/i.test(encoding);
    this.#feed(isSpelledBytes ? Buffer.from(item, encoding) : item, false, done);
  }

  override _final(done: () => void): void {
    this.#feed(undefined, true, done);
  }

  override _read(): void {
    this.#hasRoom = true;
    this.pump();
  }

  override read(size?: number): unknown {
    // No more will come, so a wait for `size` bytes would never end.
    const item = super.read(this.#failure && size ? Math.min(size, this.readableLength) : size);
    if (this.#failure) this.#failOnceRead();
    return item;
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    this.#stopListening?.();
    // A source that waits for this stream would hold up its other readers for good.
    if (this.#sources.size) process.nextTick(() => this.emit("drain"));
    // Not before the error is out, or a pipeline would report the source's early close in its place.
    for (const source of this.#sources) this.once("close", () => letGo(source.unpipe(this)));
    done(error);
  }

  /** Passes on what there is, as far as there is room. */
  pump(): void {
    const converter = this.#converter;
    if (this.#isPumping || this.#failure) return;
    this.#isPumping = true;
    try {
      while (!this.#hasEnded && this.#hasRoom && !this.destroyed && converter.find()) {
        // A listener may call `_read` in the middle of a push.
        this.#hasRoom = false;
        if (this.push(converter.take())) this.#hasRoom = true;
      }
    } catch (thrown) {
      this.#fail(thrown);
    }
    this.#isPumping = false;
    if (!this.#hasRoom || this.#failure || this.destroyed) return;
    if (converter.isFinished && !this.#hasEnded) {
      this.#hasEnded = true;
      this.push(null);
    }
    const proceed = this.#proceed;
    this.#proceed = undefined;
    proceed?.();
  }

  #feed(item: unknown, isLast: boolean, done: () => void): void {
    this.#proceed = done;
    try {
      if (!this.#hasEnded) this.#converter.feed(item, isLast);
    } catch (thrown) {
      this.#fail(thrown);
    }
    if (this.#hasEnded) this.#hasRoom = true;
    this.pump();
  }

  #fail(thrown: unknown): void {
    // Node takes a falsy error for none.
    this.#failure = { thrown: thrown || new Error(`a callback threw ${thrown}`) };
    this.#failOnceRead();
    if (this.readableLength && !this.readableFlowing) this.emit("readable");
  }

  #failOnceRead(): void {
    if (!this.readableLength) this.destroy(this.#failure?.thrown as Error);
  }
}

/** `pipe` alone would leave it open. One that also feeds another is left to that, and an upload is drained. */
function letGo(source: Readable): void {
  if (source.listenerCount("data")) return;
  if (awaitsAnswer(source)) source.resume();
  else source.destroy?.();
}
