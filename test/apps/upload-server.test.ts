// The example of docs/streams.md, as its clients see it.
import { once } from "node:events";
import { request } from "node:http";
import { text } from "node:stream/consumers";
import initSqlJs from "sql.js";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { uploadServer } from "../../docs/examples/upload-server.js";

const { Database } = await initSqlJs();
const HEADER = "Email,Quantity,Order date,Note\n";
const orders = (count, note = "") => `ana@example.com,2,2024-03-05,${note}\n`.repeat(count);

let db: InstanceType<typeof Database>;
let server: ReturnType<typeof uploadServer>;
beforeEach(async () => {
  db = new Database();
  server = uploadServer(db).listen(0, "127.0.0.1");
  await once(server, "listening");
});
afterEach(() => {
  server.close();
  db.close();
});

const start = (headers = {}) =>
  request({ host: "127.0.0.1", port: server.address().port, method: "POST", agent: false, headers });
async function answerTo(upload) {
  const [response] = await once(upload, "response");
  return [response.statusCode, await text(response)];
}
async function post(body) {
  const [status, answer] = await answerTo(start().end(body));
  return [status, JSON.parse(answer)];
}
const stored = () => db.exec("SELECT note, count(*) FROM orders GROUP BY note")[0]?.values ?? [];

async function expectUnharmed() {
  expect(stored()).toEqual([]);
  expect(await post(HEADER + orders(1))).toEqual([200, { stored: 1 }]);
}

test("stores batches of 1,000 in one transaction, and text as text", async () => {
  const run = vi.spyOn(db, "run");
  expect(await post(HEADER + orders(2500, "it's (?)"))).toEqual([200, { stored: 2500 }]);
  expect(run.mock.calls.map(([sql, values]) => (values ? values.length / 4 : sql))).toEqual([
    "BEGIN",
    1000,
    1000,
    500,
    "COMMIT",
  ]);
  expect(stored()).toEqual([["it's (?)", 2500]]);
});

test("answers with every bad cell, by line and column name", async () => {
  const [status, { problems }] = await post(
    `${HEADER}${orders(1500)}ana,0,soon,\n${orders(1)}a@b.no,x,2024-03-05,\n1\n`,
  );
  expect(status).toBe(422);
  expect(problems).toMatchObject([
    { line: 1502, columnName: "Email", value: "ana", message: "Invalid email address" },
    { line: 1502, columnName: "Quantity", value: "0" },
    { line: 1502, columnName: "Order date", value: "soon" },
    { line: 1504, columnName: "Quantity", value: "x" },
    { line: 1505, message: "expected 4 cells, found 1" },
  ]);
  await expectUnharmed();
});

test.each([
  ["empty", "", 422],
  ["of other columns", "a,b\n1,2\n", 422],
  ["with an open quote", `${HEADER}${orders(1500)}"a`, 422],
  ["not UTF-8", Buffer.from(`${HEADER}${orders(1500)}${orders(1, "é")}`, "latin1"), 422],
  ["a spreadsheet", "PK\x03\x04", 422],
  ["oversized", HEADER + orders(11_000, "x".repeat(1000)), 413],
])("refuses a file that is %s", async (_, body, status) => {
  expect(await post(body)).toMatchObject([status, { problems: [{ message: expect.any(String) }] }]);
  await expectUnharmed();
});

test("stops listing at 10,000 problems", async () => {
  const [, { problems }] = await post(HEADER + "x\n".repeat(20_000));
  expect([problems.length, problems.at(-1)]).toEqual([10_001, { line: 10_002, message: "too many problems" }]);
  await expectUnharmed();
});

test("refuses an upload that is cut off at the end of a row", async () => {
  const upload = start({ "content-length": 1_000_000 });
  upload.write(HEADER + orders(1500), () => upload.socket.end());
  expect((await answerTo(upload))[0]).toBe(400);
  await expectUnharmed();
});

test("uploads at once share no transaction, and a slow one holds up no other", async () => {
  const slow = start();
  slow.write(HEADER + orders(1500, "slow"));
  await once(server, "request");
  const answers = await Promise.all([post(`${HEADER}${orders(3000, "bad")}x\n`), post(HEADER + orders(3000, "good"))]);
  expect(answers.map(([status]) => status)).toEqual([422, 200]);
  expect(stored()).toEqual([["good", 3000]]);
  expect(await answerTo(slow.end())).toEqual([200, '{"stored":1500}']);
});

test("a failure of the database is the server's own, and stores nothing", async () => {
  const log = vi.spyOn(console, "error").mockImplementationOnce(() => {});
  db.run("CREATE TRIGGER full BEFORE INSERT ON orders WHEN new.note = 'last' BEGIN SELECT raise(ABORT, 'full'); END");
  expect((await post(HEADER + orders(1500) + orders(1, "last")))[0]).toBe(500);
  expect(log).toHaveBeenCalledOnce();
  await expectUnharmed();
});
