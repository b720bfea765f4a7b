import { chmodSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { expect, test, vi } from "vitest";
import { t } from "../../js/index.js";
import { decodeFile, encodeFile } from "../../js/node.js";
import { expectFailure, onEachEngine, typed } from "../support/cases.js";
import { scratchFolder } from "../support/folder.js";
import { collect, times } from "../support/inputs.js";
import { asUser, inChild } from "./child.js";

const fileOf = (old?: string | Uint8Array, name = "a.csv") =>
  join(scratchFolder(old === undefined ? {} : { [name]: old }), name);

onEachEngine("appending", (engine) => {
  const item = (options?) => typed({ a: t.int(), b: t.string() }, { engine, append: true, ...options });
  const row = { a: 2, b: "y" };
  const dump = { escape: "sql", delimiter: "\t", header: false };
  const many = times(50_000, () => row);

  test.each([
    ["", { bom: true }, "\ufeffa,b\n2,y\n"],
    ["\ufeff", { bom: true }, "\ufeffa,b\n2,y\n"],
    ["a,b", { bom: true }, "a,b\n2,y\n"],
    ['\ufeff"a","b"\r\n1,x', { newline: "\r\n" }, '\ufeff"a","b"\r\n1,x\r\n2,y\r\n'],
    ["# note", { comment: "#" }, "# note\na,b\n2,y\n"],
    ["title\na;b\n", { skipLines: 1, delimiter: ";" }, "title\na;b\n2;y\n"],
    ["1,x", { header: false, bom: true }, "1,x\n2,y\n"],
    ["x,1\n", { header: ["b", "a"] }, "x,1\ny,2\n"],
    ["a,b\n", { schema: undefined }, "a,b\n2,y\n"],
    ["a,b\r1,x\r", {}, "a,b\r1,x\r\n2,y\n"],
    ["a,b\r1,x\r", { newline: "\r" }, "a,b\r1,x\r2,y\r"],
    ["a,b\nbad\n", {}, "a,b\nbad\n2,y\n"],
    ["a,b\n1,é\n", { encoding: ["utf-8", "latin1"] }, "a,b\n1,é\n2,y\n"],
    ["a,b\n", { encoding: ["utf-8", "latin1"], maxRows: 1 }, "a,b\n2,y\n"],
    ["1\t\\\\", dump, "1\t\\\\\n2\ty\n"],
  ])("to %j with %j, plain or gzipped", async (old, options, text) => {
    const [plain, packed] = [fileOf(old), fileOf(gzipSync(old))];
    for (const path of [plain, packed]) await encodeFile(path, [row], item(options));
    expect([readFileSync(plain, "utf8"), String(gunzipSync(readFileSync(packed)))]).toEqual([text, text]);
  });

  test.each(["a.csv", "a.gz"])("calls on a new %s take turns", async (name) => {
    const path = fileOf(undefined, name);
    await Promise.all(times(4, (a) => encodeFile(path, Array(20_000).fill({ a, b: "x" }), item({ bom: true }))));
    const rows = (await collect(decodeFile(path, item()).batches())).flat();
    expect([rows.length, rows.filter(({ a }, at) => a !== rows[at - 1]?.a).length]).toEqual([80_000, 4]);
    expect(readFileSync(path)[0]).toBe(name === "a.gz" ? 0x1f : 0xef);
  });

  test.each([[["=a", " b", ""]], [["a\nb", 'c"']], [["a;b"]], [[""]], [["sep=;"]], [["a", " b"]]])(
    "the header %j is known again",
    async (names) => {
      const path = fileOf();
      const odd = Object.fromEntries(names.map((name) => [name, "1"]));
      const whole = fileOf();
      await encodeFile(whole, [odd, odd]);
      for (const _ of [1, 2]) await encodeFile(path, [odd], { engine, append: true });
      expect(readFileSync(path, "utf8")).toBe(readFileSync(whole, "utf8"));
    },
  );

  test("the header is that of the first good row, and no rows add nothing", async () => {
    const path = fileOf("a,b\n");
    const options = typed({ a: t.int(), more: t.rest() }, { engine, append: true, onError() {} });
    const bad = { a: 0.5, more: { c: "z" } };
    for (const rows of [[], [bad], [bad, { a: 2, more: { b: "y" } }]]) await encodeFile(path, rows, options);
    expect(readFileSync(path, "utf8")).toBe("a,b\n2,y\n");
  });

  test("a file can be added to itself", async () => {
    const path = fileOf(`a,b\n${"2,y\n".repeat(50_000)}`);
    await encodeFile(path, decodeFile(path, item()), item());
    expect(readFileSync(path, "utf8")).toBe(`a,b\n${"2,y\n".repeat(100_000)}`);
  });

  test.each([
    ["a\n", {}, "missing-column"],
    ["b,a\n", {}, "missing-column"],
    ["a;b\n", {}, "missing-column"],
    ["a,c\n", { schema: undefined }, "missing-column"],
    ["a,b,c\n", {}, "extra-column"],
    ["a,b,b\n", {}, "extra-column"],
    [Buffer.from("\ufeffa,b\n", "utf16le"), {}, "encoding"],
    ["a,b\n", { encoding: "latin1" }, "encoding"],
    [gzipSync("a,b\n1,x\n").subarray(0, -2), {}, "source"],
  ])("refuses file %#", async (old, options, code) => {
    const path = fileOf(old);
    await expectFailure(() => encodeFile(path, [row], item(options)), { code, says: path });
    expect(readFileSync(path)).toEqual(Buffer.from(old));
  });

  const latin1 = (text: string) => Buffer.from(text, "latin1");
  test.each([
    ["windows-1252", "a,b\n", latin1("1,café\n"), {}, "encoding"],
    ["windows-1252, under a list", "a,b\n", latin1("1,café\n"), { encoding: ["utf-8", "latin1"] }, "encoding"],
    ["UTF-8", "a,b\n", "1,café\n", { outputEncoding: "latin1" }, "encoding"],
    ["UTF-8, for UTF-16", "", "1,xx\n1,xx\n", { outputEncoding: "utf-16le", header: false }, "encoding"],
    ["a list that would misread", "a,b\n", "", { encoding: ["latin1", "utf-8"] }, "encoding"],
    ["a footer", "a,b\n", "Total,2\n", { skipFooter: 1 }, "options"],
    ["a code fence", "```\na,b\n", "```\n", {}, "missing-column"],
    ["an open quote", "a,b\n", '1,"cut\n2,y\n', {}, "unclosed-quote"],
    ["half a record", "a,b\n", "1", {}, "source"],
    ["Ctrl-Z", "a,b\n", "\x1a", {}, "source"],
    ["NULs", "a,b\n", "\0\0", {}, "source"],
    ["another delimiter", "1;x\n", "", { header: false }, "source"],
    ["an escaped line end", "a,b\n", "1,x\\\n", { escape: "\\" }, "source"],
    ["a last backslash", "", "1,x\\", { ...dump, delimiter: "," }, "source"],
  ])("refuses %s, in a file that is small, big or gzipped", async (_, start, end, options, code) => {
    const text = (count: number) => Buffer.concat([start, `1,${"x".repeat(97)}\n`.repeat(count), end].map(Buffer.from));
    for (const old of [text(1), text(4000), gzipSync(text(4000))]) {
      const path = fileOf(old);
      await expectFailure(() => encodeFile(path, [row], item(options)), { code, says: path });
      expect(readFileSync(path).equals(old)).toBe(true);
    }
  });

  test.each([
    ["cells of many lines", `1,"${"x\n".repeat(999)}"\n`.repeat(200)],
    ["a giant cell", `1,"${"x\n".repeat(99_999)}"\n`],
    ["giant lines", `1,${"é".repeat(99_999)}\n`.repeat(2)],
  ])("a big file's ends may be cut in %s", async (_, rows) => {
    const path = fileOf(`a,b\n${rows}`);
    await encodeFile(path, [row], item());
    expect(readFileSync(path, "utf8") === `a,b\n${rows}2,y\n`).toBe(true);
  });

  test("a big file's middle is not read", async () => {
    const rows = "1,x\n".repeat(50_000);
    const path = fileOf(latin1(`a,b\n${rows}1,é\n${rows}`));
    await encodeFile(path, [row], item());
    expect(readFileSync(path, "latin1").slice(-8)).toBe("1,x\n2,y\n");
  });

  test("arrays of any width are added", async () => {
    const path = fileOf();
    for (const cells of [["a", "b"], ["c"], ["d", "e", "f"]]) await encodeFile(path, [cells], { engine, append: true });
    expect(readFileSync(path, "utf8")).toBe("a,b\nc\nd,e,f\n");
  });

  test("a wrong header takes no row, and closes their source", async () => {
    const [pull, cancel] = [vi.fn(), vi.fn()];
    const rows = new ReadableStream({ pull, cancel }, { highWaterMark: 0 });
    await expectFailure(() => encodeFile(fileOf("c\n"), rows, item()), { code: "missing-column" });
    expect([pull.mock.calls.length, cancel.mock.calls.length]).toEqual([0, 1]);
  });

  test.each([undefined, "a,b\n1,x"])("a bad row or an abort leaves %j as it was", async (old) => {
    const path = fileOf(old);
    const controller = new AbortController();
    const aborting = item({ signal: controller.signal, onProgress: () => controller.abort("enough") });
    await expectFailure(() => encodeFile(path, [...many, { a: 0.5, b: "y" }], item()), { code: "invalid-value" });
    await expect(encodeFile(path, many, aborting)).rejects.toBe("enough");
    expect(readdirSync(dirname(path)).map(() => readFileSync(path, "utf8"))).toEqual(old ? [old] : []);
  });
});

test("so does running out of room while the rows are added", () => {
  const old = `a${"\n1".repeat(20_000)}`;
  const path = fileOf(old);
  const code = `await encodeFile("${path}", Array(20_000).fill(rows[0]), { append: true })`;
  expect(inChild(code, 'ulimit -f 100; "$@"').stderr).toContain(`cannot write ${path}: EFBIG`);
  expect(readFileSync(path, "utf8")).toBe(old);
});

test("the folder need not be writable", () => {
  const path = fileOf("a\n0\n");
  chmodSync(path, 0o666);
  chmodSync(dirname(path), 0o555);
  inChild(`${asUser} await encodeFile("${path}", rows, { append: true })`);
  chmodSync(dirname(path), 0o755);
  expect(readFileSync(path, "utf8")).toBe("a\n0\n1\n");
});

test("redirected output counts as its file", () => {
  const path = fileOf("a\n0");
  inChild('await encodeFile("/dev/stdout", rows, { append: true })', `"$@" >>${path}`);
  expect(readFileSync(path, "utf8")).toBe("a\n0\n1\n");
});

test.each([
  ["windows-1252", {}, "latin1"],
  ["utf-16le", { bom: true }, "utf16le"],
])("rows are added in %s", async (outputEncoding, more, encoding) => {
  const old = `${more.bom ? "\ufeff" : ""}né,b\n1,é`;
  const path = fileOf(Buffer.from(old, encoding));
  for (const b of ["ü", "ß"]) await encodeFile(path, [{ né: 2, b }], { outputEncoding, append: true, ...more });
  expect(readFileSync(path, encoding)).toBe(`${old}\n2,ü\n2,ß\n`);
});
