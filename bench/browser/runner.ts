// Runs a contender in a page of its own, which a server on this machine gives its script and its file.
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { build as bundle } from "esbuild";
import type { Browser } from "playwright-core";
import { type BrowserName, browsers, executableOf } from "../../test/browser/installed.js";
import type { Assignment } from "../child/contender.js";
import { bytesOf } from "../data/input.js";
import { inRepository } from "../paths.js";
import type { Build } from "../processes.js";
import type { Runner } from "../runner.js";
import type * as script from "./page.js";

/** The page's script, as the page sees it. */
declare const bench: typeof script;

let launched: Promise<Browser> | undefined;

/** A browser serves one race after another, until this is called. */
export async function closeBrowser(): Promise<void> {
  await (await launched)?.close();
  launched = undefined;
}

async function scriptFor({ dist }: Build): Promise<string> {
  const { outputFiles } = await bundle({
    entryPoints: [inRepository("bench/browser/page.ts")],
    bundle: true,
    write: false,
    globalName: "bench",
    alias: { rowcodec: `${dist}/index.js` },
    // Its `paths` lead to the source, and the build is what is measured.
    tsconfigRaw: {},
  });
  return outputFiles[0].text;
}

export async function inPage(assignment: Assignment, build: Build, name: BrowserName): Promise<Runner> {
  const files: Record<string, [type: string, body: string | Buffer] | undefined> = {
    "/": ["text/html", '<!doctype html><meta charset="utf-8"><script src="page.js"></script>'],
    "/page.js": ["text/javascript", await scriptFor(build)],
    "/input.csv": ["text/csv", bytesOf(assignment.input)],
  };
  const server = createServer(({ url = "" }, response) => {
    const [type = "text/plain", body] = files[url] ?? [];
    response.writeHead(body ? 200 : 404, { "content-type": type }).end(body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  launched ??= browsers[name].launch(executableOf(name));
  const page = await (await launched).newPage();
  await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
  const failed = (error: Error) => {
    console.error(`${assignment.contender}: ${error.message}`);
    return Number.NaN;
  };
  const passed = await page.evaluate((given) => bench.prepare(given), assignment).then(() => true, failed);
  server.close();
  return {
    turn: async (seconds) => (passed ? page.evaluate((given) => bench.turn(given), seconds).catch(failed) : Number.NaN),
    stop: () => page.close(),
  };
}
