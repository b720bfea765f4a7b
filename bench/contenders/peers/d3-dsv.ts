import { csvFormat, csvParse, csvParseRows } from "d3-dsv";
import { type Field, namesOf, type Row, rowFromCells } from "../../data/fields.js";
import { bytesOf, rowsOf, textOf } from "../../data/input.js";
import type { Contender } from "../contender.js";
import { flat } from "../json.js";

export function d3Reader(fields: Field[]): (text: string) => Row[] {
  const toRow = rowFromCells(fields);
  return (text) => csvParseRows(text, (cells, index) => (index ? toRow(cells) : null));
}

export const d3: Contender = {
  objects(input) {
    const [bytes, read] = [bytesOf(input), d3Reader(input.fields)];
    return (deliver) => deliver(read(bytes.toString()));
  },
  string(input) {
    const text = textOf(input);
    return (deliver) => deliver(csvParse(text));
  },
  untyped(input) {
    const bytes = bytesOf(input);
    return (deliver) => deliver(csvParse(bytes.toString()));
  },
  async writeText(input) {
    const rows = await rowsOf(input);
    return (deliver) => deliver(flat(csvFormat(rows)));
  },
  async write(input) {
    const [rows, names] = [await rowsOf(input), namesOf(input.fields)];
    return (deliver) => deliver(Buffer.from(csvFormat(rows, names)));
  },
};
