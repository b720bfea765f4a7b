// The packed package in the newest Node, Bun, Deno and workerd: npm run test:runtimes.
import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { afterAll, beforeAll, expect, test } from "vitest";
import { Project } from "../package/project.js";
import { expectedReport } from "./scenario.js";

const here = import.meta.dirname;
const project = new Project();
const run = (runtime, ...args) => project.run(join(here, "node_modules/.bin", runtime), ...args);

beforeAll(() => {
  project.install(project.pack());
  for (const name of ["scenario.js", "script.js", "worker.js", "worker.capnp"]) {
    copyFileSync(join(here, name), project.path(name));
  }
});
afterAll(() => project.remove());

test.each([
  ["node", []],
  ["bun", ["--no-install"]],
  ["deno", ["run", "--allow-read", "--allow-write"]],
])("%s reads and writes on WebAssembly, files too", (runtime, flags) => {
  const report = JSON.parse(run(runtime, ...flags, "script.js"));
  expect(report).toEqual(expectedReport("wasm", ["response", "rows.csv", "rows.csv.gz"]));
});

function runInWorkerd(conditions) {
  buildSync({
    entryPoints: { bundle: project.path("worker.js") },
    outdir: project.path(),
    bundle: true,
    format: "esm",
    conditions,
    loader: { ".wasm": "copy" },
    assetNames: "[name]",
  });
  return JSON.parse(run("workerd", "test", "worker.capnp"));
}

test("workerd runs WebAssembly under its export condition, and the fallback without it", () => {
  expect(runInWorkerd(["workerd", "worker", "browser"])).toEqual(expectedReport("wasm", ["response", "request"]));
  expect(runInWorkerd(["browser"])).toEqual(expectedReport("js", ["response", "request"]));
});
