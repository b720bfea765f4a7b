// A process in which DuckDB does what `rowcodec json --lines` does: it is told nothing about the file.
import { DuckDBInstance } from "@duckdb/node-api";
import { literal } from "../contenders/peers/sql.js";

const [path, output, threads] = process.argv.slice(2);
const connection = await (await DuckDBInstance.create(":memory:", { threads })).connect();
await connection.run(`COPY (FROM read_csv(${literal(path)})) TO ${literal(output)} (FORMAT json, USE_TMP_FILE false)`);
