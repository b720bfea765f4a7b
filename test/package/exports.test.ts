import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";

const NAMES = {
  rowcodec: [
    "CodecError",
    "activeEngine",
    "decode",
    "decodeColumns",
    "decodeJson",
    "decodeStream",
    "detect",
    "encode",
    "encodeBytes",
    "encodeJson",
    "encodeStream",
    "fit",
    "fromCells",
    "scan",
    "schemaFrom",
    "split",
    "t",
    "toCells",
  ],
  "rowcodec/node": ["createDecoder", "createEncoder", "decodeFile", "encodeFile"],
  "rowcodec/parallel": ["mapParts"],
  "rowcodec/person": ["deserializePerson", "serializePerson"],
  "rowcodec/arrow": ["toArrow"],
};

const node = (...args) => execFileSync(process.execPath, ["--no-warnings", ...args], { encoding: "utf8" }).trim();

test("the package has no other entries", () => {
  const entries = Object.keys(JSON.parse(readFileSync("package.json", "utf8")).exports);
  expect(entries.map((entry) => entry.replace(".", "rowcodec"))).toEqual([
    ...Object.keys(NAMES),
    "rowcodec/package.json",
  ]);
});

test.each(Object.entries(NAMES))("%s exports exactly its public names", (entry, names) => {
  expect(node("--print", `Object.keys(require("${entry}")).join()`).split(",")).toEqual(names);
});

test("docs/exports.md lists every name and type", () => {
  const page = readFileSync("docs/exports.md", "utf8");
  const types = readFileSync("js/index.ts", "utf8").match(/\b[A-Z]\w+(?=,| })/g);
  const names = [...Object.values(NAMES).flat(), ...types];
  expect(names.filter((name) => !new RegExp(`\`${name}[\`(]`).test(page))).toEqual([]);
});

test("importing changes no built-in, adds no global and compiles nothing", () => {
  const program = `
    const effects = [];
    for (const name of ["WebAssembly", "Function"]) {
      const spy = (trap) => (...args) => (effects.push(name), Reflect[trap](...args));
      globalThis[name] = new Proxy(globalThis[name], { get: spy("get"), construct: spy("construct") });
    }
    const globals = new Set(Reflect.ownKeys(globalThis));
    await import("rowcodec");
    await import("rowcodec/person");
    console.log(JSON.stringify([...effects, ...Reflect.ownKeys(globalThis).filter((key) => !globals.has(key))]));`;
  expect(node("--frozen-intrinsics", "--input-type=module", "--eval", program)).toBe("[]");
});
