// The rowcodec side of "From Go" in docs/migrating.md.
import { join } from "node:path";
import { expect, test } from "vitest";
import {
  decode,
  decodeStream,
  encode,
  encodeBytes,
  encodeJson,
  encodeStream,
  fromCells,
  scan,
  t,
  toCells,
} from "../../js/index.js";
import { decodeFile, encodeFile } from "../../js/node.js";
import { scratchFolder } from "../support/folder.js";
import { collect } from "../support/inputs.js";

const Count = t.object({ name: t.string(), n: t.int() });
const options = { schema: Count };
const csv = "name,n\na,1\nb,2\n";
const rows = [
  { name: "a", n: 1 },
  { name: "b", n: 2 },
];

test("where rowcodec differs on purpose", () => {
  expect(decode("name,n\na,010\n", options)[0].n).toStrictEqual(10);
  expect(() => decode("name,n\na,1.5\n", options)).toThrow("expected an integer");
  expect(() => decode("name,n\na,\n", options)).toThrow("found an empty cell");
  expect(() => decode("name,n,n\na,1,2\n", options)).toThrow('the column "n" is repeated');
  expect(decode("name,n,n\na,1,2\n", { ...options, duplicateColumns: "last" })[0].n).toStrictEqual(2);

  const Weight = t.object({ kg: t.float() });
  expect(() => decode('kg\n"1,5"\n', { schema: Weight })).toThrow('decimal: ","');
  expect(decode('kg\n"1,5"\n', { schema: Weight, decimal: "," })).toStrictEqual([{ kg: 1.5 }]);
});

test("tags and structs", () => {
  const Client = t.object({
    id: t.int().column("client_id", "id"),
    note: t.string().optional(),
    visits: t.int().default(0),
    age: t.int().nullable(),
    person: t.object({ name: t.string() }).inline(),
    home: t.object({ city: t.string() }),
    work: t.object({ city: t.string() }, { separator: "_" }),
  });
  const [client] = decode("id,age,name,home.city,work_city,secret\n1,,Ana,Oslo,Rome,x\n", { schema: Client });
  expect(client).toStrictEqual({
    id: 1,
    note: undefined,
    visits: 0,
    age: null,
    person: { name: "Ana" },
    home: { city: "Oslo" },
    work: { city: "Rome" },
  });
  expect(encode([client], { schema: Client })).toStrictEqual(
    "client_id,note,visits,age,name,home.city,work_city\n1,,0,,Ana,Oslo,Rome\n",
  );

  const Post = t.object({
    scores: t.json(),
    tags: t.repeated(t.string(), { count: 2, name: (index) => `tag[${index}]` }),
  });
  expect(decode('scores,tag[0],tag[1]\n"[1,2]",a,b\n', { schema: Post })).toStrictEqual([
    { scores: [1, 2], tags: ["a", "b"] },
  ]);
});

test("types of one's own", () => {
  const Link = t.object({
    path: t.string().convert({ decode: (text) => text.split("/"), encode: (steps) => steps.join("/") }),
    url: t.string().convert({ decode: (text) => new URL(text) }),
    size: t
      .int()
      .column("kb", "mb")
      .convert({ decode: (n, { columnName }) => (columnName === "mb" ? n * 1000 : n) }),
    tags: t
      .rest()
      .convert({ decode: (cells) => new Map(Object.entries(cells)), encode: (tags) => Object.fromEntries(tags) }),
  });
  const links = decode("path,url,mb,lang\na/b,https://example.com/,3,en\n", { schema: Link });
  expect([links[0].path, links[0].url.host, links[0].tags.get("lang")]).toStrictEqual([
    ["a", "b"],
    "example.com",
    "en",
  ]);
  expect(encode(links, { schema: Link })).toStrictEqual("path,url,kb,lang\na/b,https://example.com/,3000,en\n");

  expect(encodeJson(rows[0], { schema: Count.asJson({ encode: ({ name, n }) => `${name}=${n}` }) })).toStrictEqual(
    '"a=1"',
  );
});

test("Marshal", async () => {
  expect(encode(rows, options)).toStrictEqual(csv);
  expect(encodeBytes(rows, options)).toStrictEqual(new TextEncoder().encode(csv));
  expect(encode(rows, { ...options, header: false, delimiter: "|" })).toStrictEqual("a|1\nb|2\n");
  expect([...toCells(rows, options)]).toStrictEqual([
    ["name", "n"],
    ["a", "1"],
    ["b", "2"],
  ]);

  // A channel: many producers, one writer. Each `write` waits while the output is behind.
  const channel = new TransformStream();
  const output = new Response(encodeStream(channel.readable, options)).text();
  const sender = channel.writable.getWriter();
  await Promise.all(rows.map(async (row) => sender.write(row)));
  await sender.close();
  expect(await output).toStrictEqual(csv);
});

test("Unmarshal", async () => {
  expect(decode(csv, options)).toStrictEqual(rows);
  expect(decode(new TextEncoder().encode(csv), options)).toStrictEqual(rows);
  expect(await collect(decodeStream(new Blob([csv]).stream(), options))).toStrictEqual(rows);
  const path = join(scratchFolder(), "counts.csv");
  await encodeFile(path, rows, options);
  expect(await collect(decodeFile(path, options))).toStrictEqual(rows);

  const form = new FormData();
  form.set("upload", new File([csv], "counts.csv"));
  expect(await collect(decodeStream(form.get("upload"), options))).toStrictEqual(rows);

  const seen = [];
  for (const row of scan(csv, options)) seen.push(row.name);
  const Lenient = t.object({ n: t.int().catch(0) });
  expect(decode("n\nx\n", { schema: Lenient, onError: ({ line }) => seen.push(line) })).toStrictEqual([{ n: 0 }]);
  expect(seen).toStrictEqual(["a", "b", 2]);

  expect(decode("a,1\nb,2\n", { ...options, header: false })).toStrictEqual(rows);
  expect(new Map((await collect(decodeStream(csv, options))).map(({ name, n }) => [name, n])).get("b")).toStrictEqual(
    2,
  );
  expect((await collect(decodeStream(csv)))[1]).toStrictEqual({ name: "b", n: "2" });
  expect(decode('name,n\n "a "big" one", 1\n', { ...options, strayQuotes: "lazy", trim: true })[0].name).toStrictEqual(
    'a "big" one',
  );
  expect([
    ...fromCells(
      [
        ["name", "n"],
        ["a", "1"],
        ["b", "2"],
      ],
      options,
    ),
  ]).toStrictEqual(rows);
});

test("headers", () => {
  expect(() => decode("name\na\n", options)).toThrow('missing column "n"');
  expect(() => decode("name,n,x,x\n", { ...options, duplicateColumns: "error" })).toThrow('the column "x" is repeated');
  const Phones = t.object({ home: t.string().column("tel"), work: t.string().column("tel") });
  expect(decode("tel,tel\n1,2\n", { schema: Phones })).toStrictEqual([{ home: "1", work: "2" }]);
  expect(
    decode("name (text),n (pieces)\na,1\nb,2\n", { ...options, normalizeHeader: (name) => name.split(" ")[0] }),
  ).toStrictEqual(rows);
  expect(
    decode("x_name,x_n\na,1\nb,2\n", { ...options, header: (names) => names.map((name) => name.slice(2)) }),
  ).toStrictEqual(rows);

  const unmarshaller = scan(csv, { schema: t.object({ name: t.string(), age: t.int().optional() }) });
  expect([unmarshaller.extraColumns, unmarshaller.missingColumns]).toStrictEqual([["n"], ["age"]]);
  expect(unmarshaller.next().value).toStrictEqual({ name: "a", age: undefined });
  expect(decode(csv, { schema: t.object({ name: t.string(), unmatched: t.rest() }) })[0].unmatched).toStrictEqual({
    n: "1",
  });
  expect(decode("1,a\n2,b\n", { ...options, header: ["n", "name"] })).toStrictEqual(rows);
});

test("the smartystreets scanner", () => {
  const dialect = { delimiter: ";", comment: "#", onError() {} };
  expect([...scan("a;1\n# note\nshort\nb;2\n", { ...dialect, header: false })]).toStrictEqual([
    ["a", "1"],
    ["b", "2"],
  ]);
  expect([...scan("name;n\na;1\n# note\nc;x\nb;2\n", { ...dialect, schema: Count })]).toStrictEqual(rows);
});

test("errors", () => {
  function codeOf(text, schema = Count) {
    try {
      return decode(text, { schema, strayQuotes: "error" });
    } catch (error) {
      return error.code;
    }
  }
  const Nothing = t.object({});

  expect(["", "name\n", "name,n,n\n"].map((text) => codeOf(text))).toStrictEqual([
    "empty-input",
    "missing-column",
    "duplicate-column",
  ]);
  expect(codeOf(csv, Nothing)).toStrictEqual("schema");
  expect(["a,x", "a", 'a",1', '"a,1'].map((row) => codeOf(`name,n\n${row}`))).toStrictEqual([
    "invalid-value",
    "field-count",
    "stray-quote",
    "unclosed-quote",
  ]);
  expect(encode([], options)).toStrictEqual("name,n\n");
});
