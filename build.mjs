// Builds dist/: installs the tools if they are missing, compiles the kernel, inlines it, bundles the entry points.
import { execSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, resolve } from "node:path";

/** Entries share code only within a group, since each further file that an import must load takes a millisecond. */
const GROUPS = [["index", "node"], ["parallel", "parts-worker"], ["person"], ["arrow"]];
/** The entry files of the kernels that have a memory of their own. */
const KERNELS = { core: "assembly/index.ts", weave: "assembly/weave.ts" };
/** Those of the kernels that work in the core's memory: see js/engine/side-kernel.ts. */
const SIDE_KERNELS = {
  dates: "assembly/dates/index.ts",
  skip: "assembly/records/skip-records.ts",
  survey: "assembly/survey.ts",
  json: "assembly/json.ts",
};
/** A heap's first 4 KB hold the kernels' constants: the core's in the lower half, and then a share for each other. */
const CONSTANTS = { sideStart: 2048, end: 4096 };

/** The globals that jsdom hides. js/engine/hidden-globals.ts has a getter for each. */
const HIDDEN_GLOBALS = ["TextDecoder", "TextEncoder", "ReadableStream", "structuredClone"];

/**
 * workerd compiles no WebAssembly at run time, so its variant imports the kernels from a file.
 * @type {import("esbuild").Plugin}
 */
const importedKernel = {
  name: "imported-kernel",
  setup(build) {
    build.onResolve({ filter: /\/compiled\// }, () => ({ path: resolve("js/engine/module.workerd.ts") }));
  },
};

/**
 * Standard output is left to whoever called the build: `npm pack --json` is read by programs.
 * @param {string} command
 */
function run(command) {
  execSync(command, { stdio: ["ignore", process.stderr, process.stderr] });
}

function installTools() {
  if (existsSync("node_modules/assemblyscript")) return;
  // As a `prepare` script this inherits the flags of the npm above it, such as those of `npm install --global`.
  run("npm ci --include=dev --ignore-scripts --global=false --dry-run=false");
}

/**
 * @param {string} name
 * @param {string[]} entries
 * @param {number} constantsEnd The compiler refuses constants that reach past it.
 * @param {string[]} flags
 */
async function compile(name, entries, constantsEnd, ...flags) {
  const { main } = await import("assemblyscript/asc");
  const options = ["--outFile", `build/${name}.wasm`, "--lowMemoryLimit", `${constantsEnd}`, ...flags];
  const { error } = await main([...entries, ...options], { stderr: process.stderr });
  if (error) throw error;
}

/** Compiles each kernel, and gives it to the source as base64. For workerd, one more module holds them all. */
async function buildKernels() {
  for (const [name, entry] of Object.entries(KERNELS)) await compile(name, [entry], CONSTANTS.sideStart);
  const sides = Object.entries(SIDE_KERNELS);
  const share = Math.floor((CONSTANTS.end - CONSTANTS.sideStart) / sides.length / 64) * 64;
  for (const [at, [name, entry]] of sides.entries()) {
    const start = CONSTANTS.sideStart + at * share;
    await compile(name, [entry], start + share, "--importMemory", "--memoryBase", `${start}`);
  }
  const all = { ...KERNELS, ...SIDE_KERNELS };
  await compile("all", Object.values(all), CONSTANTS.end);
  mkdirSync("js/engine/compiled", { recursive: true });
  for (const name of Object.keys(all)) {
    const base64 = readFileSync(`build/${name}.wasm`, "base64");
    const source = `import { inlined } from "../module.js";\nexport const compiled = /* @__PURE__ */ inlined("${base64}");\n`;
    writeFileSync(`js/engine/compiled/${name}.generated.ts`, source);
  }
}

/**
 * @param {string} outdir
 * @param {string[]} entries
 * @param {import("esbuild").BuildOptions} [more]
 */
async function bundle(outdir, entries, more) {
  const { build } = await import("esbuild");
  return build({
    entryPoints: entries.map((name) => `js/${name}.ts`),
    outdir,
    bundle: true,
    splitting: true,
    format: "esm",
    target: "es2022",
    // The loader is bundled so that a page can import dist/index.js without an import map.
    external: ["node:*", "apache-arrow", "*.wasm"],
    define: {
      // On import the loader assigns to Object.hasOwn. This gives it a stand-in, so that no built-in is written to.
      "Object.hasOwn": "objectStandIn.hasOwn",
      ...Object.fromEntries(HIDDEN_GLOBALS.map((name) => [name, `hiddenGlobals.${name}`])),
    },
    inject: ["js/engine/object-stand-in.ts", "js/engine/hidden-globals.ts"],
    ...more,
  });
}

/** esbuild shares code between entries only as ES modules, so those are made first, and converted one by one. */
async function bundleForRequire() {
  const { transform } = await import("esbuild");
  const bundles = await Promise.all(GROUPS.map((group) => bundle("dist/cjs", group, { write: false })));
  mkdirSync("dist/cjs");
  writeFileSync("dist/cjs/package.json", '{ "type": "commonjs" }\n');
  for (const { path, text } of bundles.flatMap(({ outputFiles = [] }) => outputFiles)) {
    // Under the `node` platform the exports are listed in a form that an `import` of the file can find.
    const { code } = await transform(text, {
      format: "cjs",
      platform: "node",
      sourcefile: basename(path),
      define: { "import.meta.url": "ownUrl" },
    });
    const ownUrl = code.includes("ownUrl") ? 'const ownUrl = require("node:url").pathToFileURL(__filename);\n' : "";
    writeFileSync(path, `"use strict";\n${ownUrl}${code}`);
  }
}

/**
 * A program may `import` the path that `require.resolve` gives, and then needs tables of the imported apache-arrow.
 * Where Node can require an ES module, this one gives each loader the build of its own kind.
 */
function serveArrowToEitherLoader() {
  const lines = ['export * from "./arrow.js";', 'export { default as "module.exports" } from "./cjs/arrow.js";'];
  writeFileSync("dist/arrow-either.js", `${lines.join("\n")}\n`);
}

/** The types are declared once, as CommonJS, which both kinds of module can import. So the two builds' types are the same. */
function declareTypes() {
  run("npx --no-install tsc -p tsconfig.build.json");
  for (const name of GROUPS.flat()) {
    writeFileSync(`dist/${name}.d.ts`, `export * from "./cjs/types/${name}.js";\n`);
  }
}

/**
 * Bundled packages' licences must go with them.
 * @param {string[]} inputs The bundled files
 */
function copyLicences(inputs) {
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []));
  for (const folder of folders) {
    // The loader's package has no copy of its own.
    const source = folder.endsWith("@assemblyscript/loader") ? "node_modules/assemblyscript" : folder;
    const licence = readdirSync(source).find((name) => /^licen[cs]e/i.test(name));
    if (!licence) throw new Error(`${folder} is bundled, and has no licence file`);
    cpSync(`${source}/${licence}`, `dist/licences/${basename(folder)}.txt`);
  }
}

installTools();
rmSync("dist", { recursive: true, force: true });
await buildKernels();
for (const group of GROUPS) {
  await bundle("dist", group);
  await bundle("dist/workerd", group, { plugins: [importedKernel] });
}
cpSync("build/all.wasm", "dist/workerd/kernel.wasm");
// The command holds every bundled package.
const { metafile } = await bundle("dist", ["cli", "cli-worker"], { splitting: false, metafile: true });
await bundleForRequire();
serveArrowToEitherLoader();
declareTypes();
copyLicences(Object.keys(metafile?.inputs ?? {}));
