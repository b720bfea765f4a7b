import { CELLS, LAST_POWER, MORE_POWER_BITS, POWER_BITS, POWER_SIZE, POWERS } from "./boundary/heap.js";
import { type Engine, PAGE_SIZE } from "./kernel.js";

/** Fills the tables of powers of ten. Working them out takes less than shipping them would. */
export function withPowers(engine: Engine): Engine {
  engine.grow(Math.ceil((CELLS - engine.heap.bytes.length) / PAGE_SIZE));
  const { floats, bigs } = engine.heap;
  const setBits = (exponent: number, bits: bigint) => {
    bigs[POWER_BITS / 8 + exponent] = bits >> 64n;
    bigs[MORE_POWER_BITS / 8 + exponent] = bits;
  };
  for (let exponent = 0, power = 1n; exponent <= LAST_POWER; exponent++, power *= 10n) {
    const at = (POWERS + exponent * POWER_SIZE) / 8;
    floats[at] = Number(power);
    // Each kernel has its own way with long numbers, and needs only that table.
    if (engine.name === "js") {
      floats[at + 1] = Number(power - BigInt(floats[at]));
    } else {
      const length = BigInt(Math.floor(exponent * Math.log2(10)) + 1);
      setBits(-exponent, (1n << (127n + length)) / power);
      setBits(exponent, (power << 128n) >> length);
    }
  }
  return engine;
}
