// The manual's code: each page's `ts` blocks compile and run as one module.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { tableFromIPC } from "apache-arrow";
import { beforeAll, expect, test } from "vitest";
import { scratchFolder } from "../support/folder.js";
import { deadLinksIn } from "./links.js";

const PAGES = [
  "README.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const OUTPUT = resolve("build/docs");

const codeOf = (page: string) =>
  [...readFileSync(page, "utf8").matchAll(/^```ts\n(.*?)^```/gms)].map(([, code]) => code).join("\n");
const moduleOf = (page: string) => join(OUTPUT, basename(page).replace(".md", ".ts"));
const run = (script: string, args: string[] = []) =>
  execFileSync(resolve("node_modules/.bin/tsx"), [resolve(script), ...args], {
    cwd: scratchFolder(),
    encoding: "utf8",
  });
const withCode = PAGES.filter(codeOf);

function withAssertions(code: string): string {
  return code
    .replace(/^(.+);\s\/\/ => (.+)$/gm, "assert.deepEqual<unknown>($1, $2);")
    .replace(
      /^(.+);\s\/\/ throws: (.+)$/gm,
      (_, action, text) =>
        `assert.throws(() => ${action}, (error: Error) => error.message.includes(${JSON.stringify(text)}));`,
    );
}

beforeAll(() => {
  rmSync(OUTPUT, { recursive: true, force: true });
  mkdirSync(OUTPUT, { recursive: true });
  for (const page of withCode)
    writeFileSync(moduleOf(page), `import assert from "node:assert/strict";\n${withAssertions(codeOf(page))}`);
});

test.each(withCode)("%s runs", (page) => {
  expect(readFileSync(moduleOf(page), "utf8")).not.toMatch(/\/\/ (=>|throws)/);
  expect(run(moduleOf(page))).toBe("");
});

test("the pages compile", () => {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    module: "nodenext",
    target: "esnext",
    types: ["node"],
  };
  writeFileSync(join(OUTPUT, "tsconfig.json"), JSON.stringify({ compilerOptions }));
  expect(spawnSync("node_modules/.bin/tsc", ["-p", OUTPUT], { encoding: "utf8" })).toMatchObject({
    stdout: "",
    status: 0,
  });
});

test.each(PAGES)("%s links to files and headings that exist", (page) => {
  expect(deadLinksIn(page)).toEqual([]);
});

test("the example of npm start prints typed records and the engine", () => {
  expect(run("docs/examples/start.ts")).toMatch(/balance: 1250.5.*engine: wasm/s);
});

test("the Arrow example writes a file in several batches", () => {
  const output = join(scratchFolder(), "zipcodes.arrows");
  run("docs/examples/arrow-ipc.ts", [resolve("node_modules/vega-datasets/data/zipcodes.csv"), output]);
  const table = tableFromIPC(readFileSync(output));
  expect(table.batches.length).toBeGreaterThan(1);
  expect([table.numRows, table.get(0).zip_code, table.get(0).latitude]).toEqual([42_049, "00501", 40.922326]);
});

test("and the schema of a file that has only a header", () => {
  const folder = scratchFolder({ "in.csv": "zip_code,latitude,longitude,city\n" });
  run("docs/examples/arrow-ipc.ts", [join(folder, "in.csv"), join(folder, "out")]);
  const table = tableFromIPC(readFileSync(join(folder, "out")));
  expect([table.numRows, table.schema.names]).toEqual([0, ["zip_code", "latitude", "longitude", "city"]]);
});
