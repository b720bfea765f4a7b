import { expect, test } from "vitest";
import { rounds } from "../support/rounds.js";
import { fuzzRound } from "./compare.js";

test("engines, chunkings and entry points agree on damaged files", async () => {
  for (let seed = 1; seed <= rounds(1500); seed++) expect(await fuzzRound(seed), `seed ${seed}`).toBeUndefined();
});
