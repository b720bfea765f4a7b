// Rows that are left out: listed on standard error, and counted.
import type { CodecError } from "../base/errors/codec-error.js";
import type { Options } from "../options/options.js";
import { withFlags } from "./cures.js";
import { Output } from "./io/output.js";
import { say } from "./io/terminal.js";
import type { Typing } from "./typing.js";

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** Whether reading could have gone on past it. */
export function isOfOneRow({ code, raw }: CodecError): boolean {
  return raw !== undefined && (code === "invalid-value" || code === "field-count");
}

export class BadRows {
  count = 0;
  /** To add to those for reading and writing. */
  readonly options: Pick<Options, "onError">;

  /** If they are not to be skipped, it does nothing, and the first one is thrown. */
  constructor(skips = false) {
    this.options = skips ? { onError: (error) => this.#add(error) } : {};
  }

  listeningTo(typing: Typing): Typing {
    return { ...typing, reading: { ...typing.reading, ...this.options } };
  }

  /** So that the list does not pile up in memory behind a slow reader. */
  pace(input: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
    return this.options.onError ? new Output(process.stderr).pace(input) : input;
  }

  sayCount(): void {
    if (this.count) say(`skipped ${counted(this.count, "bad row")}`);
  }

  #add(error: CodecError): void {
    this.count++;
    say(withFlags(error));
  }
}
