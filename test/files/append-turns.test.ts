// Appends from several threads and processes, of which some are killed.
import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { appendFileSync, readdirSync, readFileSync, renameSync, statSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { Worker } from "node:worker_threads";
import { expect, onTestFinished, test, vi } from "vitest";
import { encodeFile } from "../../js/node.js";
import { scratchFolder } from "../support/folder.js";
import { times } from "../support/inputs.js";

// Ten seconds of waiting pass in a moment.
const clock = vi.hoisted(() => ({ isFast: false }));
vi.mock("node:timers/promises", async (original) => {
  const timers = await original<typeof import("node:timers/promises")>();
  return { ...timers, setTimeout: (time, ...rest) => timers.setTimeout(clock.isFast ? 0 : time, ...rest) };
});

const program = (code: string) => `const { encodeFile } = require("rowcodec/node"); (async () => { ${code} })()`;
const append = (path: string, more = {}) => encodeFile(path, [{ a: "next" }], { append: true, ...more });
const oldFile = () => join(scratchFolder({ "a.csv": "a\nold\n" }), "a.csv");

/** Code for an append that stands still for good in the middle of its second write to the file, and says so. */
const stalling = (path: string) =>
  program(`const file = await require("node:fs/promises").open("${path}");
  const { prototype } = file.constructor, { writeFile } = prototype, { ino } = await file.stat();
  let writes = 0;
  prototype.writeFile = async function (chunk) {
    if ((await this.stat()).ino !== ino || !writes++) return writeFile.call(this, chunk);
    await writeFile.call(this, chunk.subarray(0, 1001));
    console.log("stalled");
    await new Promise(() => setInterval(() => [this, file], 1000));
  };
  await encodeFile("${path}", Array(50_000).fill({ a: "of the killed" }), { append: true })`);

async function stalledProcess(path: string) {
  const child = spawn(process.execPath, ["-e", stalling(path)]);
  onTestFinished(() => void child.kill("SIGKILL"));
  await once(child.stdout, "data");
  expect(statSync(path).size).toBeGreaterThan(200_000);
  return () => child.kill("SIGKILL") && once(child, "exit");
}

test("threads and processes take turns, also through a link", async () => {
  const path = join(scratchFolder(), "a.csv");
  const link = join(scratchFolder(), "link.csv");
  symlinkSync(path, link);
  const code = (id: number) =>
    program(`for (let turn = 0; turn < 4; turn++)
      await encodeFile("${id % 2 ? link : path}", Array(3000).fill({ a: "${id}".repeat(199) }), { append: true })`);
  const start = (id: number) =>
    id < 2 ? new Worker(code(id), { eval: true }) : spawn(process.execPath, ["-e", code(id)]);
  expect((await Promise.all(times(4, (id) => once(start(id), "exit")))).map(([status]) => status)).toEqual([
    0, 0, 0, 0,
  ]);
  const [header, ...rows] = readFileSync(path, "utf8").trimEnd().split("\n");
  expect([header, rows.length, new Set(rows).size]).toEqual(["a", 48_000, 4]);
  expect(rows.findIndex((row, at) => row !== rows[at - (at % 3000)])).toBe(-1);
  expect(readdirSync(dirname(path))).toEqual(["a.csv"]);
});

test("a live append is waited for, and a killed one is taken back", async () => {
  const path = oldFile();
  const kill = await stalledProcess(path);
  await expect(append(path, { signal: AbortSignal.timeout(200) })).rejects.toMatchObject({ name: "TimeoutError" });
  const waiting = append(path);
  await kill();
  await waiting;
  expect([readFileSync(path, "utf8"), readdirSync(dirname(path))]).toEqual(["a\nold\nnext\n", ["a.csv"]]);
});

test("so is one whose thread was ended", async () => {
  const path = oldFile();
  const worker = new Worker(stalling(path), { eval: true, stdout: true });
  await once(worker.stdout, "data");
  await worker.terminate();
  await append(path);
  expect(readFileSync(path, "utf8")).toBe("a\nold\nnext\n");
});

test("so is one of another machine, once its ticket has lain untouched", async () => {
  const path = oldFile();
  await (await stalledProcess(path))();
  const lock = join(dirname(path), readdirSync(dirname(path)).find((name) => name.endsWith(".lock")) as string);
  renameSync(join(lock, readdirSync(lock)[0]), join(lock, `abc_1_1_1_${randomUUID()}`));
  await expect(append(path, { signal: AbortSignal.timeout(200) })).rejects.toMatchObject({ name: "TimeoutError" });
  clock.isFast = true;
  await append(path).finally(() => (clock.isFast = false));
  expect(readFileSync(path, "utf8")).toBe("a\nold\nnext\n");
});

test("nothing is taken back from a file that another program has added to since", async () => {
  const path = oldFile();
  await (await stalledProcess(path))();
  appendFileSync(path, "\nby hand\n");
  await append(path);
  expect(readFileSync(path, "utf8").slice(-14)).toBe("\nby hand\nnext\n");
});
