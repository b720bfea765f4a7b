// Each check of the source's structure, on a small tree that breaks it and on one that does not.
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../support/folder.js";
import { times } from "../support/inputs.js";

const FOLDERS = [resolve("tools/check-folders.mjs")];
const BIOME = [resolve("node_modules/@biomejs/biome/bin/biome"), "lint", "--vcs-enabled=false", "js"];

/** `imports` gives each file, and the path that it imports if any. The result is what the check says if it fails. */
function faultsOf(check, imports) {
  const cwd = scratchFolder({ "biome.json": readFileSync("biome.json") });
  for (const [file, path] of Object.entries(imports)) {
    mkdirSync(dirname(join(cwd, file)), { recursive: true });
    writeFileSync(join(cwd, file), path ? `export type { A } from "${path}";\n` : "export type A = 1;\n");
  }
  const { status, stderr } = spawnSync(process.execPath, check, { cwd, encoding: "utf8" });
  return status === 0 ? undefined : stderr;
}

test.each(["js", "js/read"])("folders in %s may not import each other in a ring, though no files do", (parent) => {
  const chain = { [`${parent}/a/x.ts`]: "../b/y.js", [`${parent}/b/deep/x.ts`]: "../../c/y.js" };
  expect(faultsOf(FOLDERS, chain)).toBeUndefined();
  expect(faultsOf(FOLDERS, { ...chain, [`${parent}/c/x.ts`]: "../a/y.js" })).toContain("c/x.ts imports ../a/y.js");
});

test("a folder may have 20 files of code", () => {
  const files = (count) => Object.fromEntries(times(count, (at) => [`test/a/${at}.ts`, ""]));
  expect(faultsOf(FOLDERS, files(20))).toBeUndefined();
  expect(faultsOf(FOLDERS, files(21))).toContain("test/a has 21 files");
});

test("only js/engine may import the fallback", () => {
  const tree = { "js/engine/fallback/a.ts": "", "js/engine/b.ts": "./fallback/a.js" };
  expect(faultsOf(BIOME, tree)).toBeUndefined();
  expect(faultsOf(BIOME, { ...tree, "js/read/c.ts": "../engine/fallback/a.js" })).toContain("noRestrictedImports");
});
