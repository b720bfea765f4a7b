import { compileRow } from "../data/fields.js";
import { rowsOf } from "../data/input.js";
import type { Contender } from "./contender.js";

/** Reads nothing: it makes the rows and their dates from ready numbers and strings, which any reader must also do. */
export const allocation: Contender = {
  async objects(input) {
    const ready = await rowsOf(input);
    const columns = input.fields.map(({ name, kind }) =>
      Array.from(ready, (row) => (kind === "date" ? Number(row[name]) : row[name])),
    );
    ready.length = 0;
    const rowAt = compileRow<[unknown[][], number]>("columns, at", input.fields, ({ kind }, index) =>
      kind === "date" ? `new Date(columns[${index}][at])` : `columns[${index}][at]`,
    );
    return (deliver) => {
      const rows = new Array(input.rows);
      for (let at = 0; at < rows.length; at++) rows[at] = rowAt(columns, at);
      deliver(rows);
    };
  },
};
