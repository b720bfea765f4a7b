import { expect, test } from "vitest";
import { fuzzRound } from "./compare.js";

test("engines, chunkings and entry points agree on damaged files", async () => {
  for (let seed = 1; seed <= 1500; seed++) expect(await fuzzRound(seed), `seed ${seed}`).toBeUndefined();
});
