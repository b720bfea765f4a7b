// The example of docs/streams.md, as its clients see it.
import { once } from "node:events";
import { request } from "node:http";
import { text } from "node:stream/consumers";
import initSqlJs from "sql.js";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { uploadServer } from "../../docs/examples/upload-server.js";
import { times } from "../support/inputs.js";

const { Database } = await initSqlJs();
const HEADER = "Id,Email,Price,Day,Note\n";
const orders = (count, note = "", first = 1) =>
  times(count, (at) => `${first + at},ana@example.com,2.5,2024-03-05,${note}\n`).join("");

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

const start = (path = "/", headers = {}) =>
  request({ host: "127.0.0.1", port: server.address().port, path, method: "POST", agent: false, headers });
async function replyTo(upload) {
  const [response] = await once(upload, "response");
  return { status: response.statusCode, ...JSON.parse(await text(response)) };
}
function post(body, answers = {}) {
  const json = typeof answers === "string" ? answers : JSON.stringify(answers);
  return replyTo(start(`/?${new URLSearchParams({ answers: json })}`).end(body));
}
/** As a customer who takes the first choice each time. */
async function postAnswering(body) {
  const asked = [];
  for (let answers = {}; ; ) {
    const reply = await post(body, answers);
    if (reply.status !== 409) return { ...reply, asked };
    expect(stored()).toEqual([]);
    asked.push(reply.doubts[0].code);
    answers = { ...answers, ...reply.doubts[0].choices[0].fix };
  }
}
const stored = (columns = "id, price, substr(day, 1, 10), note") =>
  db.exec(`SELECT ${columns} FROM orders`)[0]?.values ?? [];

async function expectUnharmed() {
  expect(stored()).toEqual([]);
  expect(await post(HEADER + orders(1))).toEqual({ status: 200, stored: 1, notes: [] });
}

test("stores a clean file, and text as text", async () => {
  expect(await replyTo(start().end(HEADER + orders(2500, "it's (?)")))).toEqual({
    status: 200,
    stored: 2500,
    notes: [],
  });
  expect(stored("note, count(*)")).toEqual([["it's (?)", 2500]]);
});

const GERMAN = `Bestellungen März

Nr;E-Mail;Preis;Tag;Note
1;ana@example.com;1.200,50 €;03/04/2024;Köln
2;bo(at)example.com;1.300 €;05/04/2024;=1+1
1;cy@example.com;-7,00 €;06/04/2024;"a;b"
4;di@example.com;8,00 €;07/04/2024;zu;viel
5;ed@example.com;9,00 €;08/04/2024;
`;

test("asks, stores the good rows, and takes the others once they are mended", async () => {
  const { asked, notes, rejects, ...reply } = await postAnswering(
    Buffer.from(GERMAN, "latin1").map((byte) => (byte === 0xac ? 0x80 : byte)),
  );
  expect(reply).toEqual({ status: 200, stored: 2 });
  expect(new Set(asked)).toEqual(new Set(["column", "type"]));
  expect(notes.join()).toContain("above line 3");
  expect(rejects.file).toMatch(/line 5.*email.*\n.*line 4 has the same id.*\n.*line 7.*found 6/);
  expect(rejects.file).not.toContain(";=1+1");

  const unmended = await post(rejects.file, rejects.answers);
  expect(unmended).toMatchObject({
    status: 200,
    stored: 0,
    rejects: { file: expect.stringContaining("already stored") },
  });
  const mended = unmended.rejects.file
    .replace(";bo(at)", ";bo@")
    .replace(";1;cy", ";3;cy")
    .replace("zu;viel", "zu viel");
  expect(await post(mended, unmended.rejects.answers)).toMatchObject({ status: 200, stored: 3 });
  expect(stored()).toEqual([
    [1, 1200.5, "2024-04-03", "Köln"],
    [2, 1300, "2024-04-05", "=1+1"],
    [3, -7, "2024-04-06", "a;b"],
    [4, 8, "2024-04-07", "zu viel"],
    [5, 9, "2024-04-08", null],
  ]);
});

test.each([
  ["no header", "1,a@example.com,2,03/25/2024,x\n2,b,3,03/04/2024,y\n3,c@example.com,4,03/05/2024,z\n"],
  [
    "aligned columns",
    "id  email          price  day\n1   a@example.com  2      03/25/2024\n2   b              3      03/04/2024\n",
  ],
  ["a second table", `${HEADER}1,a@example.com,2,03/25/2024,\n2,b,3,03/04/2024,\n\nName,Sum\nx,1\ny,2\n`],
])("the rejects of a file with %s keep its date order", async (_, body) => {
  const { rejects } = await post(body);
  expect(await post(rejects.file.replace(",b,", ",b@example.com,"), rejects.answers)).toMatchObject({ stored: 1 });
  expect(stored()[1].slice(0, 3)).toEqual([2, 3, "2024-03-04"]);
});

test.each([
  ["two tables", `${HEADER}${orders(3)}\n${HEADER.toUpperCase().replace("NOTE", "NOTE,X")}${orders(2, "a,b", 7)}`],
  ["Russian in a code page", Buffer.from(HEADER + orders(3, "\xcf\xf0\xe8\xe2\xe5\xf2 \xec\xe8\xf0"), "latin1")],
  ["unclear number marks", "id;email;price;day\n1;a@example.com;1.234;2024-03-05\n"],
])("takes the answer for %s", async (_, body) => {
  expect(await postAnswering(body)).toMatchObject({ status: 200, asked: [expect.any(String)] });
});

test.each([
  "{",
  "[]",
  { maxRecordBytes: 1e12 },
  { schema: {} },
  { skipLines: -1 },
  { fields: { secret: {} } },
  { fields: { day: { format: "?" } } },
])("refuses the answers %j", async (answers) => {
  expect(await post(HEADER + orders(1), answers)).toEqual({ status: 400, problem: expect.any(String) });
  await expectUnharmed();
});

test.each([
  ["empty", "", 422],
  ["with an open quote", `${HEADER}${orders(1500)}"a`, 422],
  ["a spreadsheet", "PK\x03\x04", 422],
  ["all bad", HEADER + "1,x,2,2024-03-05,\n".repeat(10_001), 422],
  ["oversized", HEADER + orders(11_000, "x".repeat(1000)), 413],
])("refuses a file that is %s", async (_, body, status) => {
  expect(await post(body)).toEqual({ status, problem: expect.any(String) });
  await expectUnharmed();
});

test("refuses an upload that is cut off at the end of a row", async () => {
  const upload = start("/", { "content-length": 1_000_000 });
  upload.write(HEADER + orders(1500), () => upload.socket.end());
  expect((await once(upload, "response"))[0].statusCode).toBe(400);
  await expectUnharmed();
});

test("uploads at once store an id once, and a slow one holds up no other", async () => {
  const slow = start();
  slow.write(HEADER + orders(10, "slow", 1000));
  await once(server, "request");
  const replies = await Promise.all([post(HEADER + orders(300)), post(HEADER + orders(300))]);
  expect(replies.map((reply) => reply.stored).sort()).toEqual([0, 300]);
  expect(await replyTo(slow.end())).toMatchObject({ status: 200, stored: 10 });
});

test("a failure of the database is the server's own, and stores nothing", async () => {
  const log = vi.spyOn(console, "error").mockImplementationOnce(() => {});
  db.run("CREATE TRIGGER full BEFORE INSERT ON orders WHEN new.note = 'last' BEGIN SELECT raise(ABORT, 'full'); END");
  expect((await post(HEADER + orders(1500) + orders(1, "last", 2000))).status).toBe(500);
  expect(log).toHaveBeenCalledOnce();
  await expectUnharmed();
});
