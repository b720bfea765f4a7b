import type { Browser } from "playwright-core";
import { afterAll, beforeAll, describe, onTestFinished } from "vitest";
import { browsers, executableOf } from "./installed.js";

const browserName = import.meta.env.MODE === "firefox" ? "firefox" : "chromium";
const { title, setting, launch } = browsers[browserName];
const executablePath = executableOf(browserName);

/**
 * A suite that needs a browser: Chromium, or Firefox under `--mode firefox`. `define` gets a function that opens a page
 * for the running test, which fails if the page throws. Without the browser the suite is skipped, unless
 * REQUIRE_BROWSER is set.
 */
export function describeInBrowser(name, define) {
  if (!executablePath) {
    const reason = `no ${title} was found. Install it, or set ${setting}.`;
    if (process.env.REQUIRE_BROWSER) throw new Error(`The browser tests are required, but ${reason}`);
    process.stderr.write(`SKIPPED the browser tests of ${name}: ${reason}\n`);
  }

  describe.skipIf(!executablePath)(`${name}, in ${title}`, () => {
    let browser: Browser;
    beforeAll(async () => {
      browser = await launch(executablePath);
    });
    afterAll(() => browser?.close());

    define(async (url, options) => {
      const page = await browser.newPage(options);
      const errors = [];
      // Firefox also reports here what a policy blocked, though the page has caught it.
      page.on("pageerror", (error) => error.name === "Content-Security-Policy" || errors.push(error));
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
