// Builds the inputs of tests: bytes, chunks and long files.

/** What the reader hands to an engine at a time, and takes of a chunk at a time. Faults gather at their multiples. */
export { WINDOW_SIZE as WINDOW } from "../../js/engine/layout.js";
export { PIECE_SIZE as PIECE } from "../../js/read/input/transcoder.js";

export type Input = string | Uint8Array;

/** How many bytes the kernel's tokenizer takes in one step. */
export const BLOCK = 64;

export const utf8 = (text: string) => new TextEncoder().encode(text);

/** Strings as UTF-8 and numbers as single bytes, joined. */
export function bytesOf(...parts: (string | number | Uint8Array)[]): Uint8Array {
  const pieces = parts.map((part) => (typeof part === "number" ? Uint8Array.of(part) : Buffer.from(part)));
  return new Uint8Array(Buffer.concat(pieces));
}

export const utf16le = (text: string) => new Uint8Array(Buffer.from(text, "utf16le"));
export const utf16be = (text: string) => new Uint8Array(Buffer.from(text, "utf16le").swap16());

export function cutAt(input: Input, cuts: readonly number[]): Input[] {
  return [0, ...cuts].map((start, at) => input.slice(start, cuts[at]));
}

export function chunksOf(input: Input, size: number): Input[] {
  return times(Math.ceil(input.length / size), (at) => input.slice(at * size, (at + 1) * size));
}

export function times<Item>(length: number, make: (at: number) => Item): Item[] {
  return Array.from({ length }, (_, at) => make(at));
}

/** The lines, each with its line end. */
export function lines(...texts: (string | string[])[]): string {
  return `${texts.flat().join("\n")}\n`;
}

export function quoted(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}

export async function collect<Item>(items: AsyncIterable<Item> | Iterable<Item>): Promise<Item[]> {
  const all: Item[] = [];
  for await (const item of items) all.push(item);
  return all;
}
