// Cases about single cells, in a file whose second column is the field under test.
import type { AnySchema, Options } from "../../js/index.js";
import { type Case, typed } from "./cases.js";
import { lines } from "./inputs.js";

/** The delimiter is one that no cell under test holds, so that cells are written here as they are in the file. */
const file = (cells: string[]) =>
  lines(
    "key^value",
    cells.map((cell) => `k^${cell}`),
  );

/** Each cell reads as its value. */
export function reads(value: AnySchema, pairs: [cell: string, value: unknown][], options?: Options): Case {
  return {
    input: file(pairs.map(([cell]) => cell)),
    options: typed({ value }, { delimiter: "^", ...options }),
    rows: pairs.map(([, value]) => ({ value })),
  };
}

/** Each cell, which must need no unquoting, is refused in its place with a message that holds `says`. */
export function refuses(value: AnySchema, cells: string[], says?: string, options?: Options): Case {
  const place = { code: "invalid-value", column: 2, field: "value", says } as const;
  return {
    input: file(cells),
    options: typed({ value }, { delimiter: "^", emptyRows: "keep", ...options }),
    rows: [],
    reported: cells.map((cell, at) => ({ ...place, line: at + 2, value: cell, raw: `k^${cell}` })),
  };
}
