import { availableParallelism } from "node:os";
import { configDefaults, defineConfig } from "vitest/config";

// The *.slow.ts files need the registry or files outside the checkout, so they run only when asked for with `--mode slow`.
export default defineConfig(({ mode }) => ({
  test: {
    include: [mode === "slow" ? "test/**/*.slow.ts" : "test/**/*.test.ts"],
    // In a stock Firefox, Playwright sees no download and cannot paste, and the playground's tests need both.
    exclude: [...configDefaults.exclude, ...(mode === "firefox" ? ["test/browser/playground.test.ts"] : [])],
    // The default leaves a core idle, which on two is half of them.
    maxWorkers: availableParallelism(),
    testTimeout: mode === "slow" ? 600_000 : 120_000,
    hookTimeout: mode === "slow" ? 600_000 : 120_000,
  },
}));
