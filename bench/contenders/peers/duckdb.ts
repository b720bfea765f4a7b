import { DuckDBInstance } from "@duckdb/node-api";
import { withEmptyText } from "../../data/fields.js";
import type { Contender } from "../contender.js";
import { built, OUTPUT, writingLines } from "../whole-process.js";
import { literal } from "./sql.js";

const TYPES: Record<string, string | undefined> = { int: "BIGINT", float: "DOUBLE", date: "DATE" };

export const duckdb: Contender = {
  command: ({ path }) => writingLines([built("duckdb-copy.js"), path, OUTPUT, "1"]),
  commandOnTwo: ({ path }) => writingLines([built("duckdb-copy.js"), path, OUTPUT, "2"]),
  async columns({ path, fields }) {
    const connection = await (await DuckDBInstance.create(":memory:", { threads: "1" })).connect();
    const columns = fields.map(({ name, kind }) => `${literal(name)}: '${TYPES[kind] ?? "VARCHAR"}'`);
    const dialect = `auto_detect = false, header = true, delim = ',', quote = '"', escape = '"'`;
    // It cannot read from a buffer, so it reads the file, which the operating system has in memory.
    const query = `FROM read_csv(${literal(path)}, ${dialect}, columns = {${columns}})`;
    return async (deliver) => {
      const result = await connection.run(query);
      deliver(async () =>
        (await result.getColumnsJS()).map((column, at) =>
          column.map((value) => (typeof value === "bigint" ? Number(value) : withEmptyText(value, fields[at]))),
        ),
      );
    };
  },
};
