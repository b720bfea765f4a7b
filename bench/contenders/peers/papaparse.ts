import { Readable } from "node:stream";
import Papa from "papaparse";
import { compileRow, formatDay, namesOf, type Row, rowFromCells } from "../../data/fields.js";
import { bytesOf, chunksOf, rowsOf } from "../../data/input.js";
import type { Contender } from "../contender.js";
import { firstCall } from "../whole-process.js";
import { zodTasks } from "../zod-tasks.js";

// Arrays and a row function: `header` with `dynamicTyping` is slower, and reads the zip code 00501 as a number.
const DIALECT = { delimiter: ",", newline: "\n" } as const;

export const papaparse: Contender = {
  firstCall: (input) => firstCall("papaparse", input),
  ...zodTasks((input, schema) => {
    const [bytes, toRow] = [bytesOf(input), rowFromCells(input.fields)];
    const checked = (cells: string[]) => schema.parse(toRow(cells));
    return (deliver) => deliver(Papa.parse<string[]>(bytes.toString(), DIALECT).data.slice(1, -1).map(checked));
  }),
  objects(input) {
    const [bytes, toRow] = [bytesOf(input), rowFromCells(input.fields)];
    // The first record is the header, and the last one is what follows the final line break.
    return (deliver) => deliver(Papa.parse<string[]>(bytes.toString(), DIALECT).data.slice(1, -1).map(toRow));
  },
  stream(input) {
    const [chunks, toRow] = [chunksOf(input), rowFromCells(input.fields)];
    return (deliver) =>
      new Promise((complete, error) => {
        let headerRecords = 1;
        Papa.parse<string[]>(Readable.from(chunks, { objectMode: false, encoding: "utf8" }), {
          ...DIALECT,
          chunk({ data }) {
            deliver(data.slice(headerRecords).map(toRow));
            headerRecords = 0;
          },
          complete,
          error,
        });
      });
  },
  async write(input) {
    const [rows, fields] = [await rowsOf(input), namesOf(input.fields)];
    // It has no option for how dates are written.
    const withDays = compileRow<[Row, typeof formatDay]>("row, formatDay", input.fields, ({ name, kind }) => {
      const value = `row[${JSON.stringify(name)}]`;
      return kind === "date" ? `formatDay(${value})` : value;
    });
    const hasDates = input.fields.some((field) => field.kind === "date");
    return (deliver) => {
      const data = hasDates ? rows.map((row) => withDays(row, formatDay)) : rows;
      deliver(Buffer.from(Papa.unparse({ fields, data }, DIALECT)));
    };
  },
};

/** The short way: objects of strings, which zod coerces. */
export const papaparseWithHeader = zodTasks((input, schema) => {
  const [bytes, options] = [bytesOf(input), { ...DIALECT, header: true, skipEmptyLines: true }];
  return (deliver) => deliver(Papa.parse(bytes.toString(), options).data.map((row) => schema.parse(row)));
}, true);
