import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";

test("the inferred types are those in inference.ts", () => {
  const { stdout, status } = spawnSync("node_modules/.bin/tsc", ["-p", "test/types"], { encoding: "utf8" });
  expect([stdout, status]).toEqual(["", 0]);
});
