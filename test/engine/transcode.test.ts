import fc from "fast-check";
import { expect, test } from "vitest";
import { decoderOf } from "../../js/read/input/decoders.js";
import { onEachEngine } from "../support/cases.js";
import { bytesOf, cutAt, utf16be, utf16le } from "../support/inputs.js";
import { rounds } from "../support/rounds.js";

const RUNS = { seed: 1252, numRuns: rounds(600) };
const ascii = fc.string({ unit: "binary-ascii", maxLength: 40, size: "max" });
const cuts = fc.array(fc.nat(300), { maxLength: 4 }).map((all) => all.sort((a, b) => a - b));

onEachEngine("transcoding agrees with TextDecoder", (engine) => {
  function expectAgreement(encoding: string, bytes: Uint8Array, at: number[]) {
    const decode = decoderOf(encoding, engine);
    const pieces = cutAt(bytes, at).map((piece, index) => decode(piece as Uint8Array, index === at.length));
    const expected = new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes).split("\ufffd");
    expect(bytesOf(...pieces)).toEqual(bytesOf(...expected.flatMap((part, index) => (index ? [0xff, part] : [part]))));
  }

  test("on single bytes", () => {
    // Between them: two and three bytes of UTF-8, and bytes that stand for nothing.
    const encoding = fc.constantFrom("windows-1250", "windows-1251", "koi8-r", "macintosh", "iso-8859-8");
    const parts = fc.array(fc.oneof(ascii, fc.uint8Array({ min: 0x80, maxLength: 20 })), { maxLength: 20 });
    fc.assert(
      fc.property(encoding, parts, cuts, (name, all, at) => expectAgreement(name, bytesOf(...all), at)),
      RUNS,
    );
  });

  test.each([
    ["utf-16le", utf16le],
    ["utf-16be", utf16be],
  ])("on %s", (encoding, spell) => {
    const edges = [
      0x7f, 0x80, 0xff, 0x100, 0x7ff, 0x800, 0x8000, 0xd7ff, 0xd800, 0xdbff, 0xdc00, 0xdfff, 0xe000, 0xffff,
    ];
    const unit = fc.oneof(fc.constantFrom(...edges), fc.nat(0xfffc)).map((code) => String.fromCharCode(code));
    const pair = fc.integer({ min: 0x10000, max: 0x10ffff }).map((code) => String.fromCodePoint(code));
    const parts = fc.array(fc.oneof(ascii, unit, unit, pair), { maxLength: 30, size: "max" });
    fc.assert(
      fc.property(parts, fc.constantFrom([], [], [0x41], [0xd8]), cuts, (all, oddByte, at) =>
        expectAgreement(encoding, bytesOf(spell(all.join("")), ...oddByte), at),
      ),
      RUNS,
    );
  });
});
