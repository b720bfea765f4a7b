import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";

const MISSPELT = "test/types/misspelt.ts";
const { stdout, stderr } = spawnSync("node_modules/.bin/tsc", ["-p", "test/types"], { encoding: "utf8" });
/** Each goes on over the indented lines under it. */
const messages = stdout.split(/\n(?! )/).filter(Boolean);

test("the inferred types are those in inference.ts", () => {
  expect([stderr, messages.filter((message) => !message.startsWith(MISSPELT))]).toEqual(["", []]);
});

test("the compiler's message names a misspelt option", () => {
  const lines = readFileSync(MISSPELT, "utf8").split("\n");
  const calls = [...lines.entries()].filter(([, line]) => /^[\w.]+\(/.test(line));
  expect(calls.length).toBeGreaterThan(20);
  for (const [at, call] of calls) {
    const message = messages.find((each) => each.startsWith(`${MISSPELT}(${at + 1},`));
    expect(message, call).toMatch(/there is no (?:option |field (?:in\.)?)wrong\w+|'wrong\w+' does not exist/);
  }
});
