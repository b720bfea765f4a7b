// The CommonJS build, alone and in one process with the ES modules.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { expectedReport } from "../runtimes/scenario.js";

/** Runs the body of an async function, and gives what it returns. By default Node cannot `require` an ES module. */
function resultOf(body, flag = "--no-experimental-require-module") {
  const program = `(async () => { ${body} })().then((result) => console.log(JSON.stringify(result)))`;
  const flags = [flag, "--eval", program];
  return JSON.parse(execFileSync(process.execPath, flags, { encoding: "utf8" }));
}

test("the CommonJS build reads and writes in every way", () => {
  const body = `return (await import("./test/runtimes/scenario.js")).exercise(require("rowcodec"));`;
  expect(resultOf(body)).toEqual(expectedReport("wasm"));
});

test("the minified build keeps the names of its classes, and its stack traces map to the source", () => {
  const body = `
    const { decode, t } = await import("rowcodec");
    try { decode("id\\nx\\n", { schema: t.object({ id: t.int() }) }); }
    catch (error) { return { names: [error.constructor.name, t.int().constructor.name], stack: error.stack }; }`;
  const { names, stack } = resultOf(body, "--enable-source-maps");
  expect(names).toEqual(["CodecError", "Schema"]);
  const [, path, line] = /at .*\((.*js\/read\/decode\.ts):(\d+)/.exec(stack);
  expect(readFileSync(path, "utf8").split("\n")[line - 1]).toMatch(/\w\(/);
  expect(stack).not.toContain("/dist/");
});

test.each(["require", "await import"])("%s works with no WebAssembly and a decoder that knows only UTF-8", (load) => {
  const body = `
    delete globalThis.WebAssembly;
    globalThis.TextDecoder = class extends TextDecoder {
      constructor(label = "utf-8", options) {
        if (label !== "utf-8") throw new RangeError(label);
        super(label, options);
      }
    };
    return (${load}("rowcodec")).decode("city\\nForlì\\n");`;
  expect(resultOf(body)).toEqual([{ city: "Forlì" }]);
});

test("t can be spread, destructured and passed around", () => {
  const body = `
    const { decode, t } = await import("rowcodec");
    const { object, int, enum: oneOf } = { ...t };
    return decode("id,size\\n7,S\\n", { schema: object({ id: int(), size: oneOf(["S"]) }) });`;
  expect(resultOf(body)).toEqual([{ id: 7, size: "S" }]);
});

test.each([
  ["require", '"rowcodec/arrow"', "--no-experimental-require-module"],
  ["require", '"rowcodec/arrow"', "--experimental-require-module"],
  ["await import", '"rowcodec/arrow"', "--no-experimental-require-module"],
  ["await import", 'url.pathToFileURL(require.resolve("rowcodec/arrow"))', "--experimental-require-module"],
])("%s(%s) gives tables of the apache-arrow that is loaded the same way, under %s", (load, entry, flag) => {
  const body = `
    const { decodeColumns, t } = ${load}("rowcodec");
    const { tableFromIPC, tableToIPC } = ${load}("apache-arrow");
    const schema = t.object({ id: t.int32(), name: t.string() });
    const table = (${load}(${entry})).toArrow(decodeColumns("id,name\\n7,bolt\\n", { schema }));
    return tableFromIPC(tableToIPC(table)).toArray();`;
  expect(resultOf(body, flag)).toEqual([{ id: 7, name: "bolt" }]);
});

describe.each(["require", "await import"])("through %s", (load) => {
  test("it needs none of the globals that jsdom hides", () => {
    const body = `
      for (const name of ["TextEncoder", "TextDecoder", "ReadableStream"]) delete globalThis[name];
      const { decodeStream, encodeStream } = ${load}("rowcodec");
      for await (const row of decodeStream(encodeStream([{ city: "Forlì, Emilia-Romagna" }]))) return row;`;
    expect(resultOf(body)).toEqual({ city: "Forlì, Emilia-Romagna" });
  });
});

describe.each([
  ["require", "await import"],
  ["await import", "require"],
])("with a schema through %s and the functions through %s", (makerLoad, userLoad) => {
  const SET_UP = `
    const maker = ${makerLoad}("rowcodec");
    const user = ${userLoad}("rowcodec");
    const { t } = maker;
    const schema = t.object({
      id: t.int({ min: 1 }),
      day: t.date({ format: "DD.MM.YYYY" }),
      tags: t.list(t.enum(["a", "b"]), { separator: "|" }),
      home: user.t.object({ city: t.string().check((city) => city !== "Atlantis") }),
    });
    const csv = "id,day,tags,home.city\\n7,05.03.2024,a|b,Oslo\\n";`;
  const row = { id: 7, day: "2024-03-05T00:00:00.000Z", tags: ["a", "b"], home: { city: "Oslo" } };

  test.each(["wasm", "js"])("rows, columns, CSV and JSON are right on %s", (engine) => {
    const body = `${SET_UP}
      const options = { schema, engine: "${engine}" };
      const rows = user.decode(csv, options);
      const table = (${makerLoad}("rowcodec/arrow")).toArrow(user.decodeColumns(csv, options));
      return {
        isOneBuild: maker.decode === user.decode,
        rows,
        ids: [...table.getChild("id")],
        writesTheSameText: user.encode(rows, options) === csv,
        json: user.decodeJson(user.encodeJson(rows, options), options),
      };`;
    expect(resultOf(body)).toEqual({ isOneBuild: false, rows: [row], ids: [7], writesTheSameText: true, json: [row] });
  });

  test("a failure is a CodecError of both, and says what one build alone says", () => {
    const body = `${SET_UP}
      const [row] = maker.decode(csv, { schema });
      const acts = [
        ...[["7", "0"], ["05.", "35."], ["a|", "c|"], ["Oslo", "Atlantis"]].map(
          ([good, bad]) => (build) => build.decode(csv.replace(good, bad), { schema }),
        ),
        ...[{ id: 0 }, { day: "soon" }, { tags: ["c"] }].flatMap((bad) => [
          (build) => build.encode([{ ...row, ...bad }], { schema }),
          (build) => build.encodeJson([{ ...row, ...bad }], { schema }),
        ]),
      ];
      const failure = (act, build) => { try { act(build); } catch (error) { return error; } };
      return acts.map((act) => {
        const error = failure(act, user);
        const classes = [error instanceof maker.CodecError, error instanceof user.CodecError];
        return { classes, code: error?.code, isSame: error?.message === failure(act, maker).message };
      });`;
    expect(resultOf(body)).toEqual(Array(10).fill({ classes: [true, true], code: "invalid-value", isSame: true }));
  });
});
