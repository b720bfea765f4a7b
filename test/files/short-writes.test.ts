// A limit on a file's size cuts a write short, as a full disk does.
import { spawnSync } from "node:child_process";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../support/folder.js";
import { inChild } from "./child.js";

const limited = (redirection: string) => `ulimit -f 8; "$@" ${redirection}`;

test.each(["csv", "json --lines", "csv -o /dev/stdout", "csv -o other.csv"])("the command fails: %s", (args) => {
  const cwd = scratchFolder({ "in.csv": `id,name\n${"1,name\n".repeat(2000)}` });
  const command = [process.execPath, resolve("dist/cli.js"), ...args.split(" "), "in.csv"];
  const result = spawnSync("sh", ["-c", limited(">out"), "sh", ...command], { cwd, encoding: "utf8" });
  expect(result).toMatchObject({ status: 1, stderr: expect.stringMatching(/cannot write .*EFBIG/) });
});

test.each([1, 2, 3])("encodeFile fails on descriptor %i", (descriptor) => {
  const code = `await encodeFile("/dev/fd/${descriptor}", Array(9000).fill(rows[0]))
    .catch((error) => process.exit(error.cause.code === "EFBIG" ? 7 : 8))`;
  expect(inChild(code, limited(`${descriptor}>${join(scratchFolder(), "out")}`)).status).toBe(7);
});
