import { finished } from "node:stream/promises";
import { parse as parseStream } from "csv-parse";
import { parse } from "csv-parse/sync";
import { stringify } from "csv-stringify/sync";
import { formatDay, namesOf, type Row, rowFromCells } from "../../data/fields.js";
import { bytesOf, chunksOf, rowsOf } from "../../data/input.js";
import type { Contender } from "../contender.js";
import { piped } from "../piped.js";

// Arrays and a row function: `cast` and `on_record` build a context object for each call.
const DIALECT = { from: 2, record_delimiter: "\n" };

export const nodeCsv: Contender = {
  objects(input) {
    const [bytes, toRow] = [bytesOf(input), rowFromCells(input.fields)];
    return (deliver) => deliver(parse(bytes, DIALECT).map(toRow));
  },
  stream(input) {
    const [chunks, toRow] = [chunksOf(input), rowFromCells(input.fields)];
    return async (deliver) => {
      const batch: Row[] = [];
      const parser = parseStream(DIALECT).on("data", (cells) => batch.push(toRow(cells)));
      for await (const chunk of chunks) {
        await new Promise((written) => parser.write(chunk, written));
        deliver(batch.splice(0));
      }
      await finished(parser.end());
      deliver(batch);
    };
  },
  piped(input) {
    const [rows, toRow] = [piped<string[]>(input, () => parseStream(DIALECT)), rowFromCells(input.fields)];
    return (deliver) => rows((cells) => deliver(toRow(cells)));
  },
  async write(input) {
    const rows = await rowsOf(input);
    const options = { header: true, columns: namesOf(input.fields), cast: { date: formatDay } };
    return (deliver) => deliver(Buffer.from(stringify(rows, options)));
  },
};
