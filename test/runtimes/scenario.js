// What every runtime and browser is asked to do. It imports nothing, so each one can load rowcodec its own way.

/** Enough to fill several of the reader's windows. */
export const ROW_COUNT = 6000;

const NOTES = [
  ["plain", "plain"],
  ['"a, b"', "a, b"],
  ['"3"" pipe"', '3" pipe'],
  ['"two\nlines"', "two\nlines"],
  ["Forlì 東京 🚲 €", "Forlì 東京 🚲 €"],
];

const expected = Array.from({ length: ROW_COUNT }, (_, id) => ({
  id,
  serial: 9007199254740993n + BigInt(id),
  price: id % 7 ? id / 100 : null,
  day: new Date(Date.UTC(2024, 0, 1 + (id % 400))),
  paid: id % 2 === 0,
  note: NOTES[id % NOTES.length][1],
}));

const lineOf = ({ id, serial, price, day, paid }) =>
  `${id},${serial},${price ?? ""},${day.toISOString().slice(0, 10)},${paid},${NOTES[id % NOTES.length][0]}\n`;

export const csv = `id,serial,price,day,paid,note\n${expected.map(lineOf).join("")}`;

export const schemaOf = ({ t }) =>
  t.object({
    id: t.int(),
    serial: t.int64(),
    price: t.float().nullable(),
    day: t.date(),
    paid: t.boolean(),
    note: t.string(),
  });

const spell = (row) => Object.entries(row).map(([key, v]) => `${key} ${typeof v} ${v instanceof Date ? +v : v}`);

/** "right", or the first thing that is wrong with the rows. */
export async function judge(rows) {
  let count = 0;
  for await (const row of rows) {
    if (`${spell(row)}` !== `${spell(expected[count] ?? {})}`) return `row ${count} is ${spell(row)}`;
    count++;
  }
  return count === ROW_COUNT ? "right" : `${count} rows`;
}

function rowsOf({ length, columns }) {
  const rowAt = (index) => Object.fromEntries(Object.entries(columns).map(([key, column]) => [key, column.at(index)]));
  return Array.from({ length }, (_, index) => rowAt(index));
}

function copyInto(buffer, bytes) {
  const view = new Uint8Array(buffer);
  view.set(bytes);
  return view;
}

function failureOf({ CodecError }, act) {
  try {
    act();
  } catch (error) {
    return error instanceof CodecError ? `${error.code} at line ${error.line}` : String(error);
  }
}

/** Reads and writes in every way, and also streams each of `sources`. Gives what {@link expectedReport} describes. */
export async function exercise(rowcodec, sources = {}) {
  const { decode, decodeColumns, decodeJson, decodeStream, detect, encode, encodeJson, encodeStream, scan } = rowcodec;
  const options = { schema: schemaOf(rowcodec) };
  const bytes = new TextEncoder().encode(csv);
  const size = bytes.length;
  const ways = {
    string: decode(csv, options),
    bytes: decode(bytes, options),
    fallback: decode(bytes, { ...options, engine: "js" }),
    shared: decode(copyInto(new SharedArrayBuffer(size), bytes), options),
    resizable: decode(copyInto(new ArrayBuffer(size, { maxByteLength: 2 * size }), bytes), options),
    scan: scan(bytes, options),
    blob: decodeStream(new Blob([bytes]), options),
    columns: rowsOf(decodeColumns(bytes, options)),
    detected: decode(bytes, detect(bytes)),
    written: decodeStream(encodeStream(expected, options), options),
    json: decodeJson(encodeJson(expected, options), options),
  };
  for (const [name, source] of Object.entries(sources)) ways[name] = decodeStream(source, options);

  const rows = {};
  for (const [name, read] of Object.entries(ways)) rows[name] = await judge(read);
  return {
    engine: rowcodec.activeEngine(),
    rows,
    writesTheSameText: encode(expected, options) === csv,
    windows1252: decode(Uint8Array.of(0x80, 0xe9), { header: false, encoding: "windows-1252" }),
    utf16: decode(Uint8Array.of(0xff, 0xfe, 0xac, 0x20), { header: false }),
    zoned: decode("at\n2024-07-01 12:00", { schema: zonedOf(rowcodec) })[0].at.toISOString(),
    badCell: failureOf(rowcodec, () => decode(csv.replace("\n2,", "\nx,"), options)),
  };
}

const zonedOf = ({ t }) => t.object({ at: t.datetime({ zone: "Europe/Rome" }) });

export function expectedReport(engine, sourceNames = []) {
  const ways = "string bytes fallback shared resizable scan blob columns detected written json".split(" ");
  return {
    engine,
    rows: Object.fromEntries([...ways, ...sourceNames].map((name) => [name, "right"])),
    writesTheSameText: true,
    windows1252: [["€é"]],
    utf16: [["€"]],
    zoned: "2024-07-01T10:00:00.000Z",
    badCell: "invalid-value at line 4",
  };
}
