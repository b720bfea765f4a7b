// The built package in a page and in a worker: each way to load it, under each content security policy.
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { build, createServer, preview } from "vite";
import { describe, expect, onTestFinished, test } from "vitest";
import { CHECKOUT, Project } from "../package/project.js";
import { csv, expectedReport } from "../runtimes/scenario.js";
import { describeInBrowser } from "./browser.js";

const POLICIES = [
  { allowed: "'unsafe-eval' 'wasm-unsafe-eval'", engine: "wasm", generatedCode: true },
  { allowed: "'wasm-unsafe-eval'", engine: "wasm", generatedCode: false },
  { allowed: "", engine: "js", generatedCode: false },
];

/** Each takes a site and Vite's configuration, and gives a listening server. `preview` only serves files. */
const WAYS_TO_LOAD = {
  "as a plain module script": (site, config) => {
    const library = readFileSync(site.path("library.js"), "utf8");
    site.write("library.js", library.replace('"rowcodec"', '"./node_modules/rowcodec/dist/index.js"'));
    return preview({ ...config, build: { outDir: "." } });
  },
  "through Vite's dev server": async (_, config) => (await createServer(config)).listen(),
  "in a Vite build": async (site, config) => {
    await build(config);
    site.write("dist/rows.csv", csv);
    return preview(config);
  },
};

function createSite() {
  const site = new Project();
  onTestFinished(() => site.remove());
  cpSync(join(import.meta.dirname, "site"), site.path(), { recursive: true });
  cpSync(join(CHECKOUT, "test/runtimes/scenario.js"), site.path("scenario.js"));
  for (const name of ["package.json", "dist"]) {
    cpSync(join(CHECKOUT, name), site.path(`node_modules/rowcodec/${name}`), { recursive: true });
  }
  site.write("rows.csv", csv);
  return site;
}

function configOf(site, allowed) {
  const headers = {
    "Content-Security-Policy": `script-src 'self' ${allowed}`,
    // A page has SharedArrayBuffer only with these two.
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Embedder-Policy": "require-corp",
  };
  const server = { host: "127.0.0.1", port: 0, headers };
  return { root: site.path(), configFile: false, logLevel: "warn", server, preview: server };
}

describeInBrowser("loading rowcodec", (open) => {
  describe.each(Object.entries(WAYS_TO_LOAD))("%s", (_, serve) => {
    test.each(POLICIES)("under script-src 'self' and $allowed", async ({ allowed, engine, generatedCode }) => {
      const site = createSite();
      const server = await serve(site, configOf(site, allowed));
      onTestFinished(() => server.close());

      const page = await open(server.resolvedUrls.local[0]);
      await page.getByLabel("File").setInputFiles(site.path("rows.csv"));

      const report = { ...expectedReport(engine, ["file", "response"]), generatedCode };
      expect(JSON.parse(await page.locator("output:not(:empty)").textContent())).toEqual({
        page: report,
        worker: report,
      });
    });
  });
});
