import type { Engine } from "./kernel.js";
import { LAST_POWER, POWERS } from "./layout.js";

/** Fills the table of powers of ten. Working it out takes less than shipping it would. */
export function withPowers(engine: Engine): Engine {
  const { floats, bigs } = engine.heap;
  const firstBits = POWERS / 8 + (LAST_POWER + 1) * 2 + LAST_POWER;
  for (let exponent = 0, power = 1n; exponent <= LAST_POWER; exponent++, power *= 10n) {
    const rounded = Number(power);
    floats.set([rounded, Number(power - BigInt(rounded))], POWERS / 8 + exponent * 2);
    const bits = BigInt(Math.floor(exponent * Math.log2(10)) + 1);
    bigs[firstBits - exponent] = (1n << (63n + bits)) / power;
    bigs[firstBits + exponent] = (power << 64n) >> bits;
  }
  return engine;
}
