// No row leaves the command untold.
import { setTimeout } from "node:timers/promises";
import { expect, test } from "vitest";
import { ok, rowcodec, started } from "./run.js";

test("rows of empty cells are kept where every field may be empty, and else noted", () => {
  const input = "a,b\n1,2\n,\n";
  expect(rowcodec("csv", {}, "a,b\n1,\n,\n,2\n")).toEqual(ok("a,b\n1,\n,\n,2\n"));
  expect(rowcodec("csv", {}, input).stderr).toContain("line 3; pass --empty-rows keep");
  expect(rowcodec("csv --empty-rows keep", {}, input)).toEqual(ok(input));
});

test("on a live pipe, a later row of empty cells is kept", async () => {
  const { child, next } = started("json --lines");
  child.stdin.write("a,b\nq,x\n");
  await next();
  child.stdin.end(",\n");
  expect(await next()).toBe('{"a":"","b":""}\n');
});

test("a comment at a live pipe's start costs no later row", async () => {
  const { child, ended } = started("json --lines");
  child.stdin.write("a,b\nq,x\n#c\nr,y\n");
  await setTimeout(1500);
  child.stdin.end("#3,z\n");
  expect(await ended).toMatchObject({ status: 1, stderr: expect.stringContaining("rows start with") });
});
