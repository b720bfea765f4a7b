// What a user's bundler makes of the built package.
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { eachMapping, sourceContentFor, TraceMap } from "@jridgewell/trace-mapping";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";

/** Not an aim but an alarm, for when something that reading does not need is pulled in. */
const MOST_GZIPPED_BYTES = 64_000;

/** The minified bundle of a module, and the source files that have code in it. */
function bundle(contents, conditions = []) {
  const { outputFiles, warnings } = buildSync({
    stdin: { contents, resolveDir: process.cwd() },
    outfile: "build/bundle.js",
    write: false,
    bundle: true,
    minify: true,
    format: "esm",
    target: "es2022",
    sourcemap: "external",
    conditions,
    external: ["*.wasm", "node:*", "apache-arrow"],
  });
  const text = (ending) => outputFiles.find(({ path }) => path.endsWith(ending)).text;
  return { code: text(".js"), files: sourceFilesIn(new TraceMap(text(".map"))), warnings };
}

/** In dist/, a comment such as `// js/base/errors/show.ts` stands above the code of each source file. */
function sourceFilesIn(map) {
  const fileByLine = (source) => {
    let file: string | undefined;
    return sourceContentFor(map, source)
      .split("\n")
      .map((line) => (file = /^\/\/ (\S+\.[jt]s)$/.exec(line)?.[1] ?? file));
  };
  const owners = new Map(map.resolvedSources.map((source) => [source, fileByLine(source)]));
  const files = new Set();
  eachMapping(map, ({ source, originalLine }) => files.add(owners.get(source)?.[originalLine - 1]));
  return [...files].filter(Boolean);
}

const READER = 'export { decode, t } from "rowcodec";';
const beyondReading = (files) => files.filter((file) => /^js\/(write|json|detect|cli)\//.test(file));

test("decode and t take at most 64 KB gzipped, kernel included", () => {
  const { code, files } = bundle(READER);
  const size = gzipSync(code, { level: 9 }).length;
  console.info(`decode and t: ${code.length} bytes minified, ${size} gzipped`);
  expect(files).toContain("js/engine/compiled/core.generated.ts");
  expect(size).toBeLessThanOrEqual(MOST_GZIPPED_BYTES);
});

test("decode and t leave out the writer and detection", () => {
  expect(beyondReading(bundle(READER).files)).toEqual([]);
  expect(beyondReading(bundle('export { encode } from "rowcodec";').files)).not.toEqual([]);
});

test("schemaFrom is only in a bundle that uses it, and brings no validator", () => {
  const ofSchemaFrom = (contents) => bundle(contents).files.filter((file) => file.startsWith("js/schema/standard/"));
  expect(ofSchemaFrom('export { decode, decodeStream, decodeJson, encode, t } from "rowcodec";')).toEqual([]);
  expect(ofSchemaFrom('export { schemaFrom } from "rowcodec";')).not.toEqual([]);
  const { dependencies, peerDependencies } = JSON.parse(readFileSync("package.json", "utf8"));
  expect(Object.keys({ ...dependencies, ...peerDependencies }).join()).not.toMatch(/zod|arktype|valibot/);
});

test("a program that only writes leaves out the kernel", () => {
  expect(bundle('export { encode, t } from "rowcodec";').files).not.toContain("js/engine/compiled/core.generated.ts");
});

test("under the workerd condition the kernel is imported, not inlined", () => {
  const { code, files } = bundle(READER, ["workerd"]);
  expect(code).toContain('kernel.wasm"');
  expect(files).not.toContain("js/engine/compiled/core.generated.ts");
});

test.each(["rowcodec", "rowcodec/person", "rowcodec/node", "rowcodec/arrow"])("%s bundles with no warning", (entry) => {
  expect(bundle(`export * from "${entry}";`).warnings).toEqual([]);
});

test.each(['export * from "rowcodec";', 'module.exports = require("rowcodec");'])(
  "%s imports nothing of Node",
  (entry) => {
    expect(bundle(entry).code).not.toMatch(/["']node:/);
  },
);
