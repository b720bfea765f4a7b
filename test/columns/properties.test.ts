import { expect, test } from "vitest";
import { decode, decodeColumns, decodeStream, t } from "../../js/index.js";
import { Reader } from "../../js/read/reader.js";
import { RowSink } from "../../js/read/rows.js";
import { Random } from "../fuzz/random.js";
import { arrowRows, withNulls } from "../support/arrow.js";
import { onEachEngine } from "../support/cases.js";
import { chunksOf, collect, lines, times } from "../support/inputs.js";
import { rounds } from "../support/rounds.js";

/** Each type, cells for it, and a value of its own. */
const TYPES = [
  [t.int(), ["1", "-7", "12.0"], -1],
  [t.uint8(), ["255", "256"], 0],
  [t.int64(), ["9223372036854775807", "-9223372036854775808"], 1n],
  [t.float32(), ["0.1", "-0"], 0.5],
  [t.decimal({ scale: 2 }), ["1.5", "12345678901234567890"], "0.00"],
  [t.boolean(), ["y", "FALSE"], true],
  [t.date(), ["2024-02-29", "5 Mar 1900"], new Date(0)],
  [t.datetime({ zone: "Asia/Tokyo" }), ["2024-03-05 14:41"], new Date(1)],
  [t.string(), ["a", "雪", '""', " "], "none"],
  [t.string({ max: 1 }), ["a", "ab"], ""],
  [t.enum(["a", "é"]), ["a", " é "], "a"],
  [t.list(t.int().optional()), ["1", "1,,2", '""'], []],
  [t.int().convert({ decode: (n) => n / 2 }), ["3"], 0],
];

/** A schema, and a name and cells for each of its columns. */
function randomObject(random: Random, prefix = "") {
  const fields = {};
  const columns = [];
  for (const key of times(1 + random.below(4), (at) => `f${at}`)) {
    if (prefix.length < 6 && random.oneIn(5)) {
      const inner = randomObject(random, `${prefix}${key}.`);
      fields[key] = random.pick([
        inner.schema,
        inner.schema.nullable(),
        inner.schema.optional(),
        inner.schema.catch(null),
      ]);
      columns.push(...inner.columns);
    } else {
      const [type, cells, own] = random.pick(TYPES);
      fields[key] = random.pick([type, type.nullable(), type.optional(), type.default(own), type.catch(own)]);
      columns.push({ name: prefix + key, cells });
    }
  }
  return { schema: t.object(fields), columns };
}

/** An object that is empty shows as empty in each of its columns. */
function expectColumns(columns, values): void {
  if (columns.toArray) expect(columns.toArray()).toEqual(values);
  else
    for (const key in columns)
      expectColumns(
        columns[key],
        values.map((value) => (value ? value[key] : value)),
      );
}

onEachEngine("on random schemas", (engine) => {
  test("columns and Arrow hold what rows hold", async () => {
    for (let seed = 1; seed <= rounds(250); seed++) {
      const random = new Random(seed);
      const { schema, columns } = randomObject(random);
      const cell = ({ cells }) => (random.oneIn(3) ? random.pick(["", "", "NA", "x"]) : random.pick(cells));
      const input = lines(
        columns.map(({ name }) => name).join("|"),
        times(random.below(30), () => columns.map(cell).join("|")),
      );
      const options = { schema, engine, delimiter: "|", nulls: random.pick([[""], ["NA"]]), onError() {} };
      const rows = decode(input, options);
      const table = decodeColumns(input, options);
      expectColumns(table.columns, rows);
      expect(arrowRows(table), `seed ${seed}`).toEqual(withNulls(rows));
      const tables = await collect(decodeStream(chunksOf(input, 100), options).columns());
      expect(tables.flatMap(arrowRows), `seed ${seed}`).toEqual(withNulls(rows));
    }
  });

  test("a batch holds a bounded number of values, in a bounded heap, whatever the table's shape", () => {
    const valuesIn = (value) =>
      value && typeof value === "object" ? Object.values(value).reduce((sum, inner) => sum + valuesIn(inner), 1) : 1;
    for (let seed = 1; seed <= rounds(40); seed++) {
      const random = new Random(seed);
      const width = random.pick([1, 30, 3000]);
      const absent = random.pick([0, 0, 2000]);
      const [type, cells] = random.pick(TYPES);
      const names = times(width, (at) => `c${at}`);
      const fields = [...names, ...times(absent, (at) => `absent${at}`)].map((name) => [name, type.optional()]);
      const schema = random.oneIn(3) ? undefined : t.object(Object.fromEntries(fields));
      const filled = random.pick([1, width]);
      const header = names.join("|") + "|".repeat(random.pick([0, 2000]));
      const input = lines(
        header,
        times(Math.ceil(6000 / filled), () => times(filled, () => cells[0]).join("|")),
      );
      const reader = new Reader({
        schema,
        engine,
        delimiter: "|",
        raggedRows: "allow",
        header: schema ? true : random.oneIn(2),
      });
      reader.feed(input, true);
      const sink = new RowSink();
      let heap = 0;
      const watching = Object.create(sink, {
        take: {
          value(batch, ...rest) {
            heap = batch.engine.heap.bytes.length;
            sink.take(batch, ...rest);
          },
        },
      });
      for (let batches = 0; batches < 3 && reader.read(watching); batches++) {
        expect(valuesIn(sink.finish()), `seed ${seed}`).toBeLessThan(50_000);
        expect(heap, `seed ${seed}`).toBeLessThan(8_000_000);
      }
    }
  });
});
