import { withEmptyText } from "../../data/fields.js";
import { bytesOf } from "../../data/input.js";
import type { Contender } from "../contender.js";

export const polars: Contender = {
  async columns(input) {
    // Polars sizes its thread pool once, so this must come before the import.
    process.env.POLARS_MAX_THREADS = "1";
    const { DataType, readCSV } = await import("nodejs-polars");
    const types = new Map(Object.entries({ int: DataType.Int64, float: DataType.Float64, date: DataType.Date }));
    const schema = Object.fromEntries(input.fields.map(({ name, kind }) => [name, types.get(kind) ?? DataType.String]));
    const bytes = bytesOf(input);
    return (deliver) => {
      const frame = readCSV(bytes, { schema, numThreads: 1, rechunk: false });
      deliver(() =>
        frame.getColumns().map((column, at) => column.toArray().map((value) => withEmptyText(value, input.fields[at]))),
      );
    };
  },
};
