// The program that Node, Bun and Deno run.
import * as rowcodec from "rowcodec";
import { decodeFile, encodeFile } from "rowcodec/node";
import { csv, exercise, judge, schemaOf } from "./scenario.js";

const options = { schema: schemaOf(rowcodec) };
const report = await exercise(rowcodec, { response: new Response(csv) });
for (const path of ["rows.csv", "rows.csv.gz"]) {
  await encodeFile(path, rowcodec.decode(csv, options), options);
  report.rows[path] = await judge(decodeFile(path, options));
}
console.log(JSON.stringify(report));
