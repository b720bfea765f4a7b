// Builds dist/: installs the tools if they are missing, compiles the kernel, inlines it, bundles the entry points.
import { execSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";

/** @param {string} command */
function run(command) {
  execSync(command, { stdio: ["ignore", process.stderr, process.stderr] });
}

function buildKernel() {
  run("npx --no-install asc");
  const base64 = readFileSync("build/kernel.wasm").toString("base64");
  mkdirSync("js/engine", { recursive: true });
  writeFileSync("js/engine/kernel.generated.ts", `export const kernelBase64: string = "${base64}";\n`);
}

async function bundle() {
  const { build } = await import("esbuild");
  rmSync("dist", { recursive: true, force: true });
  await build({
    entryPoints: Object.entries({
      index: "js/index.ts",
      node: "js/node.ts",
      person: "js/person.ts",
      arrow: "js/arrow.ts",
      cli: "js/cli/main.ts",
    })
      .filter(([, path]) => existsSync(path))
      .map(([out, path]) => ({ in: path, out })),
    outdir: "dist",
    bundle: true,
    splitting: true,
    format: "esm",
    target: "es2022",
    // The loader is bundled so that a page can import dist/index.js without an import map.
    external: ["node:*", "apache-arrow"],
  });
  run("npx --no-install tsc -p tsconfig.build.json");
}

if (!existsSync("node_modules/assemblyscript")) run("npm ci --include=dev --ignore-scripts");
buildKernel();
await bundle();
