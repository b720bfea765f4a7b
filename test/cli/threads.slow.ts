// On files just big enough for threads.
import { createHash } from "node:crypto";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { times } from "../support/inputs.js";
import { folderWith, rowcodecIn } from "./run.js";

const ROWS = 44_000;
const FILLER = "x".repeat(400);
const rows = (odd: Record<number, string> = {}) =>
  times(ROWS, (id) => `${odd[id] ?? `${id},"é\n${FILLER}"`}\n`).join("");
const TELLS_THREADS = `import { t } from "rowcodec";
import { isMainThread } from "node:worker_threads";
export default t.object({ id: t.int(), name: t.string().convert({ decode: () => String(isMainThread), encode: String }) });`;

function outcome(folder: string, command: string) {
  const { stdout, ...others } = rowcodecIn(folder, command);
  return { ...others, end: stdout.slice(-500), digest: createHash("sha1").update(stdout).digest("hex") };
}

function sameOnThreads(content: string | Uint8Array, command: string) {
  const folder = folderWith({ "big.csv": content });
  const alone = outcome(folder, `${command} big.csv --threads 1`);
  expect(outcome(folder, `${command} big.csv --threads 3`)).toEqual(alone);
  return alone;
}

test.each(["json", "json --lines", "csv --bom --output-encoding utf-16le", "check"])("%s", (command) => {
  expect(sameOnThreads(`Stock\n\nid,name\n${rows()}End of report\n`, command).status).toBe(0);
});

test("with no header, and with a header that is one name short", () => {
  expect(sameOnThreads(rows(), "csv --no-header").status).toBe(0);
  expect(sameOnThreads(`"name"\n${rows().replace(/^\d+/gm, '"$&"')}`, "json").end).toContain("column1");
});

test.each(["json --fit", "csv --fit --schema s.mjs"])("%s", (command) => {
  const content = `Stock,\n\nid,name\n${rows().replace(/^\d+(?=,)/gm, "$$$&")}\nsite,stock,day\nOslo,1,2\n`;
  expect(sameOnThreads(content, command)).toMatchObject({ status: 0, end: expect.not.stringMatching(/\$|Oslo/) });
});

const BAD = `id,name\n${rows({ 3: "x,y", 20000: "1,2,3", 30000: "1,東", 43000: "1.5,z" })}`;

test.each([
  ["json --schema s.mjs --skip-bad-rows", "skipped 3 bad rows"],
  ["csv --schema s.mjs --skip-bad-rows --output-encoding latin1", "row 29998"],
  ["csv --strings --ragged-rows allow --output-encoding latin1", "row 30000"],
  ["json --strings", "line 40001"],
])("%s tells of bad rows in their places", (command, says) => {
  expect(sameOnThreads(BAD, command).stderr).toContain(says);
});

test("check counts over all parts, and stops where reading does", () => {
  expect(sameOnThreads(BAD, "check --schema s.mjs")).toMatchObject({
    status: 1,
    end: expect.stringContaining(`3 bad rows, ${ROWS - 3} read`),
  });
  const broken = Buffer.from(`id,name\n${rows()}`).fill(0xff, 9_000_000, 9_000_001);
  expect(sameOnThreads(broken, "check --schema s.mjs --skip-bad-rows")).toMatchObject({
    status: 1,
    end: expect.stringContaining("nothing past line"),
  });
});

test("a schema module stays on one thread unless more are asked for, as do small and packed files", () => {
  const content = `id,name\n${rows()}`;
  const files = { "big.csv": content, "big.gz": gzipSync(content, { level: 0 }), "small.csv": "id,name\n1,a\n" };
  const folder = folderWith({ ...files, "where.mjs": TELLS_THREADS });
  const where = (rest: string) => /true|false/.exec(outcome(folder, `csv --schema where.mjs ${rest}`).end)?.[0];
  expect(where("big.csv --threads 2")).toBe("false");
  expect(["big.csv", "big.gz --threads 2", "small.csv --threads 2"].map(where)).toEqual(["true", "true", "true"]);
});
