import makeParser from "csv-parser";
import type { Contender } from "../contender.js";
import { piped } from "../piped.js";

export const csvParser: Contender = { piped: (input) => piped(input, () => makeParser()) };
