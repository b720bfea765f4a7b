import { expect, test, vi } from "vitest";
import { decode, encode, t } from "../../js/index.js";
import { Schema } from "../../js/schema/schema.js";
import { Random } from "../fuzz/random.js";
import { spelledDate, spelledNumber, spellingRound } from "../fuzz/spellings.js";
import { onEachEngine } from "../support/cases.js";
import { lines, quoted, times } from "../support/inputs.js";
import { rounds } from "../support/rounds.js";

test("the kernel, the fallback and the type's rule agree on random formats, marks and nearly right cells", () => {
  for (let seed = 1; seed <= rounds(1500); seed++) expect(spellingRound(seed), `seed ${seed}`).toBeUndefined();
});

test("what such a type writes, it reads back and writes again the same", () => {
  for (let seed = 1; seed <= rounds(600); seed++) {
    const random = new Random(seed);
    const { field, marks, cell } = (seed % 2 ? spelledNumber : spelledDate)(random);
    const options = { ...marks, schema: t.object({ v: field }), delimiter: "|" };
    const read = decode(lines("v", times(20, cell).map(quoted)), { ...options, onError() {} });
    const written = encode(read, { ...options, onError() {} });
    const again = decode(written, options);
    if (seed % 2) expect(again, `seed ${seed}`).toEqual(read);
    expect(encode(again, options), `seed ${seed}`).toBe(written);
  }
});

onEachEngine("the engine takes everyday spellings without the rule", (engine) => {
  test.each([
    ["03/05/2024", t.date({ format: "MM/DD/YYYY" })],
    ["29.02.2024 14:41", t.datetime({ format: "DD.MM.YYYY HH:mm", zone: "Europe/Berlin" })],
    ["3/5/24 2:41 PM", t.datetime({ format: "M/D/YY h:mm A" })],
    ["5 September 2024", t.date({ format: ["YYYY-MM-DD", "D MMMM YYYY"] })],
    ["2024-03-05 14:41:07.123456+00", t.datetime()],
    ["2024-10-27 02:30", t.datetime({ zone: "Europe/Berlin" })],
    ["Mar 5, 2024 2:41 PM", t.datetime()],
    ["Tue, 05 Mar 2024 10:00:00 GMT", t.datetime()],
    ["Tue Mar 05 2024 11:00:00 GMT+0100 (Central European Standard Time)", t.datetime()],
    ["2024-07-05 12:00:00 CEST", t.datetime()],
    ["2024-01-05 12:00:00 CST", t.datetime({ zone: "America/Chicago" })],
    ["Tuesday 5 March 2024 24:00", t.datetime({ format: "EEEE D MMMM YYYY HH:mm" })],
    ["14:05:09.25", t.time()],
    ["2:05 PM", t.time()],
    ["-126:10:00", t.duration()],
    ["75:00", t.duration({ format: ["H:mm:ss", "m:ss"] })],
    ["49.-", t.float({ accounting: true })],
    ["1700000000", t.datetime({ format: "unix" })],
    ["45366.5", t.datetime({ format: "excel" })],
    ["1,234.50", t.float(), { thousands: "," }],
    ["1234.5678901234567", t.float(), { thousands: "," }],
    ["($1,234.50)", t.decimal({ unit: "$", accounting: true, scale: 2 }), { thousands: "," }],
    ["-1\u202f234,5\u00a0€", t.int({ unit: "€", scale: 2 }), { thousands: " ", decimal: "," }],
    ["1,35,000", t.int64(), { thousands: "," }],
    [" $-   ", t.float({ unit: "$", accounting: true })],
    ["12.0", t.int()],
  ])("%s", (cell, { type }, marks = {}) => {
    const read = vi.fn();
    const schema = t.object({ v: new Schema({ ...type, reader: () => read }) });
    const [{ v }] = decode(`v\n${cell}\n`, { schema, delimiter: "|", engine, ...marks });
    expect(read).not.toHaveBeenCalled();
    expect(v).toEqual(type.reader({ ...marks, nulls: [] })(cell));
  });
});
