import { availableParallelism } from "node:os";
import { configDefaults, defineConfig } from "vitest/config";

// The *.slow.ts files take long, or need a browser, a server, the registry or files outside the checkout. They run only
// when asked for with `--mode slow`, or `--mode firefox` for that browser.
export default defineConfig(({ mode }) => ({
  test: {
    include: [mode === "test" ? "test/**/*.test.ts" : "test/**/*.slow.ts"],
    // In a stock Firefox, Playwright sees no download and cannot paste, and the playground's tests need both.
    exclude: [...configDefaults.exclude, ...(mode === "firefox" ? ["test/browser/playground.slow.ts"] : [])],
    // The default leaves a core idle, which on two is half of them.
    maxWorkers: availableParallelism(),
    testTimeout: mode === "test" ? 120_000 : 600_000,
    hookTimeout: mode === "test" ? 120_000 : 600_000,
  },
}));
