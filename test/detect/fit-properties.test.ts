import { expect, test } from "vitest";
import { fitDamagedRound, fittingRound } from "../fuzz/fitting.js";
import { rounds } from "../support/rounds.js";

test("rows under random settings come back, at once or after an answer, and never as other values", async () => {
  for (let seed = 1; seed <= rounds(700); seed++) expect(await fittingRound(seed), `seed ${seed}`).toBeUndefined();
});

test("a damaged file gets one answer on both engines, whose types refuse no cell", async () => {
  for (let seed = 1; seed <= rounds(300); seed++) expect(await fitDamagedRound(seed), `seed ${seed}`).toBeUndefined();
});
