// The example of docs/writing.md, as its clients see it.
import { once } from "node:events";
import { expect, onTestFinished, test, vi } from "vitest";
import { downloadServer } from "../../docs/examples/download.js";

// The second is in the hour that Berlin repeats, and the third in the one that New York does.
const ORDERS = [
  { id: 9007199254740993n, customer: "Müller, Söhne", placed: new Date("2024-03-05T14:41Z"), amount: 1234.5 },
  { id: 7n, customer: "x,=1+1", placed: new Date("2024-10-27T01:30Z"), amount: -0.1 - 0.2 },
  { id: 8n, customer: "=1+1", placed: new Date("2024-11-03T06:30Z"), amount: 3 },
];

async function download(orders, query = "") {
  const server = downloadServer(orders).listen(0, "127.0.0.1");
  onTestFinished(() => {
    server.close().closeAllConnections();
  });
  await once(server, "listening");
  return fetch(`http://127.0.0.1:${server.address().port}/orders.csv${query}`);
}

test.each([
  [
    "de",
    "Nummer;Kunde;Bestellt;Betrag",
    '"=""9007199254740993""";Müller, Söhne;05.03.2024 15:41;1234,50',
    '"=""7""";"x,=1+1";27.10.2024 02:30;-0,30',
    `"=""8""";"'=1+1";03.11.2024 07:30;3,00`,
  ],
  [
    "us",
    "id,customer,placed,amount",
    '"=""9007199254740993""","Müller, Söhne",3/5/2024 9:41 AM,1234.50',
    '"=""7""","x,=1+1",10/26/2024 9:30 PM,-0.30',
    `"=""8""","'=1+1",11/3/2024 1:30 AM,3.00`,
  ],
])("the file for %s", async (locale, header, ...records) => {
  const response = await download(() => Array(1000).fill(ORDERS).flat(), `?locale=${locale}`);
  const text = Buffer.from(await response.arrayBuffer()).toString();
  expect(text).toBe(`\ufeff${header}\r\n${`${records.join("\r\n")}\r\n`.repeat(1000)}`);
});

test("a client that leaves closes the source", async () => {
  const closed = vi.fn();
  const response = await download(async function* () {
    try {
      for (;;) yield* ORDERS;
    } finally {
      closed();
    }
  });
  await response.body.cancel();
  await vi.waitFor(() => expect(closed).toHaveBeenCalled(), 10_000);
});

test("a bad row cuts the download", async () => {
  const logged = vi.spyOn(console, "error").mockImplementation(() => {});
  onTestFinished(() => logged.mockRestore());
  const orders = () => [...Array(3000).fill(ORDERS[0]), { ...ORDERS[0], amount: Number.NaN }];
  await expect(download(orders).then((response) => response.text())).rejects.toThrow();
  await vi.waitFor(() => expect(logged.mock.calls[0][0].row).toBe(3000));
});
