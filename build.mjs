// Builds dist/: installs the tools if they are missing, compiles the kernel, inlines it, bundles the entry points.
import { execSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, resolve } from "node:path";

/** Entries share code only within a group, since each further file that an import must load takes a millisecond. */
const GROUPS = [["index", "node"], ["parallel", "parts-worker"], ["person"], ["arrow"]];
const FOR_BUNDLERS = ["index", "node", "person", "arrow"];

/** The entry files of the kernels that have a memory of their own. */
const KERNELS = { core: "assembly/index.ts", writing: "assembly/writing.ts" };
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
 * Leaves the imports between source files as they are.
 * @type {import("esbuild").Plugin}
 */
const separateModules = {
  name: "separate-modules",
  setup(build) {
    build.onResolve({ filter: /^\./ }, ({ path, kind }) =>
      kind === "import-statement" ? { path, external: true } : undefined,
    );
  },
};

/**
 * Gives classes their names back, for logs to print. `keepNames` would do so for every function too, which costs more
 * time than minifying saves.
 * @type {import("esbuild").Plugin}
 */
const classNames = {
  name: "class-names",
  setup(build) {
    build.onLoad({ filter: /\.ts$/ }, ({ path }) => {
      const source = readFileSync(path, "utf8");
      const names = Array.from(source.matchAll(/^(?:export )?class (\w+)/gm), ([, name]) => name);
      const namings = names.map((name) => `Object.defineProperty(${name}, "name", { value: "${name}" });`);
      return { contents: source + namings.join(""), loader: "ts" };
    });
  },
};

/**
 * Most of a first call goes to parsing the code. Lines stay short, since Node prints the line of an uncaught error.
 * The maps point into js/, which the package holds.
 */
const MINIFIED = { minify: true, lineLimit: 200, sourcemap: true, sourcesContent: false, plugins: [classNames] };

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

/** Compiles each kernel, and gives it to the source as hex. For workerd, one more module holds them all. */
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
    const hex = readFileSync(`build/${name}.wasm`, "hex");
    const source = `import { inlined } from "../module.js";\nexport const compiled = /* @__PURE__ */ inlined("${hex}");\n`;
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
    alias: { "@assemblyscript/loader": "./js/engine/late-loader.ts" },
    define: {
      // On import the loader assigns to Object.hasOwn. This gives it a stand-in, so that no built-in is written to.
      "Object.hasOwn": "objectStandIn.hasOwn",
      ...Object.fromEntries(HIDDEN_GLOBALS.map((name) => [name, `hiddenGlobals.${name}`])),
    },
    inject: ["js/engine/object-stand-in.ts", "js/engine/hidden-globals.ts"],
    ...more,
  });
}

/** A bundler drops a whole file more surely than a part of one, and it sees through `t` only where that is a file. */
async function buildForBundlers() {
  const { metafile } = await bundle("dist/modules", FOR_BUNDLERS, { write: false, metafile: true });
  const names = Object.keys(metafile?.inputs ?? {}).flatMap((path) => /^js\/(.*)\.ts$/.exec(path)?.[1] ?? []);
  // React Native's preset for Babel does not know `export * as`.
  const supported = { "export-star-as": false };
  await bundle("dist/modules", names, { outbase: "js", splitting: false, supported, plugins: [separateModules] });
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

// Before version 11, `npm pack --ignore-scripts` runs `prepare` all the same, and tests that run beside it need dist/.
if (process.env.npm_command === "pack" && process.env.npm_config_ignore_scripts) process.exit();
installTools();
rmSync("dist", { recursive: true, force: true });
await buildKernels();
for (const group of GROUPS) {
  await bundle("dist", group, MINIFIED);
  await bundle("dist/workerd", group, { plugins: [importedKernel] });
}
cpSync("build/all.wasm", "dist/workerd/kernel.wasm");
// The command holds every bundled package.
const { metafile } = await bundle("dist", ["cli", "cli-worker"], { ...MINIFIED, splitting: false, metafile: true });
await buildForBundlers();
await bundleForRequire();
serveArrowToEitherLoader();
declareTypes();
copyLicences(Object.keys(metafile?.inputs ?? {}));
