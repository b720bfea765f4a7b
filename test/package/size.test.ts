// What a user's bundler makes of the built package.
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { eachMapping, sourceContentFor, TraceMap } from "@jridgewell/trace-mapping";
import { buildSync } from "esbuild";
import { build } from "vite";
import { expect, onTestFinished, test } from "vitest";
import { Project } from "./project.js";

/** A page that reads three types, as Vite builds it from the packed package. */
async function readingPage() {
  const project = new Project();
  onTestFinished(() => project.remove());
  project.install("--offline", "--no-audit", project.pack());
  project.write("index.html", '<script type="module" src="main.js"></script>');
  project.write(
    "main.js",
    `import { decode, t } from "rowcodec";
    const schema = t.object({ id: t.int(), price: t.float(), name: t.string() });
    console.log(JSON.stringify(decode("id,price,name\\n7,2.5,bolt\\n", { schema })));`,
  );
  const config = { root: project.path(), configFile: false, logLevel: "warn", build: { modulePreload: false } };
  const [{ code, fileName, moduleIds }] = (await build(config)).output;
  return { code, moduleIds, printed: project.run("node", `dist/${fileName}`) };
}

test("decode with t.int, t.float and t.string takes at most 61 KB gzipped in Vite, kernel included", async () => {
  const { code, moduleIds, printed } = await readingPage();
  const size = gzipSync(code).length;
  console.info(`decode with three types: ${code.length} bytes minified, ${size} gzipped`);
  expect(JSON.parse(printed)).toEqual([{ id: 7, price: 2.5, name: "bolt" }]);
  expect(moduleIds.flatMap((id) => /compiled\/(\w+)/.exec(id)?.[1] ?? [])).toEqual(["core"]);
  expect(size).toBeLessThanOrEqual(61_000);
});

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

test("decode and t leave out the writer and detection", () => {
  expect(bundle(READER).files).toContain("js/engine/compiled/core.generated.ts");
  expect(beyondReading(bundle(READER).files)).toEqual([]);
  expect(beyondReading(bundle('export { encode } from "rowcodec";').files)).not.toEqual([]);
});

test("fit is only in a bundle that uses it", () => {
  const ofFit = (contents) => bundle(contents).files.filter((file) => file.startsWith("js/detect/fit/"));
  expect(ofFit('export { decode, detect, encode, t } from "rowcodec";')).toEqual([]);
  expect(ofFit('export { fit } from "rowcodec";')).not.toEqual([]);
});

test("schemaFrom is only in a bundle that uses it, and brings no validator", () => {
  const ofSchemaFrom = (contents) => bundle(contents).files.filter((file) => file.startsWith("js/standard/"));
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
