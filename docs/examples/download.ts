// Streams the same orders as a download for a German or an American spreadsheet: /orders.csv?locale=de
import { createServer, type Server } from "node:http";
import { pipeline } from "node:stream/promises";
import { encodeStream, type Infer, type Options, t } from "rowcodec";

/** What the data means. */
const Order = t.object({ id: t.int64(), customer: t.string(), placed: t.datetime(), amount: t.float() });
type Order = Infer<typeof Order>;

/** How each file spells it. A spreadsheet knows no zones, so the hour that clocks repeat is written twice. */
const SPELLINGS = {
  de: {
    delimiter: ";",
    decimal: ",",
    fields: {
      id: { column: "Nummer", excelText: true },
      customer: { column: "Kunde" },
      placed: { column: "Bestellt", format: "DD.MM.YYYY HH:mm", zone: "Europe/Berlin", repeatedHour: "allow" },
      amount: { column: "Betrag", places: 2 },
    },
  },
  us: {
    fields: {
      id: { excelText: true },
      placed: { format: "M/D/YYYY h:mm A", zone: "America/New_York", repeatedHour: "allow" },
      amount: { places: 2 },
    },
  },
} satisfies Record<string, Options>;

/** `orders` is called for each request, and is read only as fast as the client takes the file. */
export function downloadServer(orders: () => Iterable<Order> | AsyncIterable<Order>): Server {
  return createServer((request, response) => {
    const isGerman = new URLSearchParams(request.url?.split("?")[1]).get("locale") === "de";
    const spelling = isGerman ? SPELLINGS.de : SPELLINGS.us;
    const file = encodeStream(orders(), { schema: Order, bom: true, newline: "\r\n", ...spelling });
    response.setHeader("content-type", "text/csv; charset=utf-8");
    response.setHeader("content-disposition", 'attachment; filename="orders.csv"');
    // A failure cuts the connection, so that half a file does not pass for a whole one.
    pipeline(file, response).catch((error) => {
      if (error.code !== "ERR_STREAM_PREMATURE_CLOSE") console.error(error);
    });
  });
}
