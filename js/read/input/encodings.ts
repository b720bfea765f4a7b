// The WHATWG encodings: their names, and the tables of those with one byte for each character.

import { CodecError } from "../../base/errors/codec-error.js";
import { show } from "../../base/errors/show.js";
import { indexOf } from "./characters.js";

/** The bytes from 0x80 on, where they differ from Latin-1, of the encodings that some runtimes lack or get wrong. */
const OWN_TABLES: Record<string, (() => string) | undefined> = {
  "windows-1252": () => "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ",
  "iso-8859-16": () =>
    `${run(0x80, 33)}ĄąŁ€„Š§š©Ș«Ź\xadźŻ°±ČłŽ”¶·žčș»ŒœŸżÀÁÂĂÄĆÆÇÈÉÊËÌÍÎÏĐŃÒÓÔŐÖŚŰÙÚÛÜĘȚßàáâăäćæçèéêëìíîïđńòóôőöśűùúûüęțÿ`,
  "x-user-defined": () => run(0xf780, 128),
};

function run(first: number, length: number): string {
  return String.fromCharCode(...Array.from({ length }, (_, at) => first + at));
}

/** The encoding's own name: `latin1` is `windows-1252`. */
export function encodingOf(label: string, option = "encoding"): string {
  const name = label.trim().toLowerCase();
  if (name === "utf-8" || Object.hasOwn(OWN_TABLES, name)) return name;
  try {
    return new TextDecoder(name).encoding;
  } catch (cause) {
    throw new CodecError("options", `${option} must be a WHATWG label known here, found ${show(label)}`, { cause });
  }
}

/** The encodings that the option names: one, or a list to choose from. Throws an `options` error if it is bad. */
export function encodingsOf(labels: string | readonly string[] | undefined): string[] {
  if (labels === undefined) return ["utf-8"];
  if (typeof labels === "string") return [encodingOf(labels)];
  const encodings = labels.map((label) => encodingOf(label));
  if (!encodings.length) throw new CodecError("options", "encoding is an empty list");
  const unfit = encodings.find((encoding) => /utf-16|2022/.test(encoding));
  if (unfit) throw new CodecError("options", `encoding cannot have ${unfit} in a list, since it can pass for ASCII`);
  return encodings;
}

const tables: Record<string, Uint16Array | undefined> = {};

/**
 * The UTF-16 units of the bytes 0x80 to 0xff, with `INVALID_UNIT` for those that have none. The bytes below are ASCII.
 * Nothing, if the encoding is not one of single bytes.
 */
export function singleByteTable(encoding: string): Uint16Array | undefined {
  if (/utf|gb|big5|euc|jis|jp/.test(encoding)) return undefined;
  if (!tables[encoding]) {
    const own = OWN_TABLES[encoding]?.();
    const index = own ? (byte: number) => own.charCodeAt(byte - 0x80) || byte : indexOf(encoding);
    tables[encoding] = Uint16Array.from({ length: 128 }, (_, at) => index(0x80 + at));
  }
  return tables[encoding];
}
