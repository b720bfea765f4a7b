import { expect, test } from "vitest";
import { rounds } from "../support/rounds.js";
import { partsRound } from "./round.js";

test("the parts of random files give the rows and the errors of the whole", async () => {
  for (let seed = 1; seed <= rounds(2500); seed++) expect(await partsRound(seed), `seed ${seed}`).toBeUndefined();
});
