import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, describe, onTestFinished } from "vitest";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];
const onPath = (process.env.PATH ?? "").split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
const executablePath = process.env.CHROMIUM_PATH || onPath.find((path) => existsSync(path));

/**
 * A suite that needs a browser. `define` gets a function that opens a page for the running test, which fails if the
 * page throws. Without a browser the suite is skipped, unless REQUIRE_BROWSER is set.
 */
export function describeInChromium(name, define) {
  if (!executablePath) {
    const reason = "no Chromium was found. Install it, or set CHROMIUM_PATH.";
    if (process.env.REQUIRE_BROWSER) throw new Error(`The browser tests are required, but ${reason}`);
    process.stderr.write(`SKIPPED the browser tests of ${name}: ${reason}\n`);
  }

  describe.skipIf(!executablePath)(name, () => {
    let browser: Awaited<ReturnType<typeof chromium.launch>>;
    beforeAll(async () => {
      browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
    });
    afterAll(() => browser?.close());

    define(async (url, options) => {
      const page = await browser.newPage(options);
      const errors = [];
      page.on("pageerror", (error) => errors.push(error));
      page.setDefaultTimeout(60_000);
      onTestFinished(async () => {
        await page.close();
        if (errors.length) throw errors[0];
      });
      await page.goto(url);
      return page;
    });
  });
}
