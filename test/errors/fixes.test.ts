// Every fix that an error offers gets past it, and the first gives the rows.
import { expect, test } from "vitest";
import { CodecError, decode, t } from "../../js/index.js";
import { packThrow, unpackThrow } from "../../js/threads/thrown.js";
import { onEachEngine, typed } from "../support/cases.js";

function attempt(input, options) {
  try {
    return decode(input, options);
  } catch (error) {
    return error;
  }
}

const ab = (options?) => typed({ a: t.string(), b: t.float() }, options);
const x1 = [{ a: "x", b: 1 }];

onEachEngine("fixes", (engine) => {
  test.each([
    ["a decimal comma", "a;b\nx;1,5\n", ab(), [{ a: "x", b: 1.5 }]],
    ["both marks", "a;b\nx;1.200,5\n", ab(), [{ a: "x", b: 1200.5 }]],
    ["two readings", "a;b\nx;2.000\n", typed({ b: t.int() }), [{ b: 2 }]],
    ["a null", "a,b\nx,NA\n", typed({ b: t.int().nullable() }), [{ b: null }]],
    ["a comment", "a,b\n# note\nx,1\n", ab(), x1],
    ["units", "a,b\n,(kg)\nx,1\n", ab(), x1],
    ["a repeated header", "a,b\nx,1\na,b\n", ab(), x1],
    ["a wider total", "a,b\n,1,Grand total\nx,1\n", ab(), x1],
    ["a filter line", "a,Equals:x\na,b\nx,1\n", ab(), x1],
    ["a title", "Stock,May\na,b,c,d\nx,1,2,3\n", {}, [{ a: "x", b: "1", c: "2", d: "3" }]],
    ["row names", "sep=;\na; b\nr; x; 1\n", ab(), x1],
    ["surplus cells", "a,b\nx,1\nx,1,2\n", ab(), [...x1, ...x1]],
    ["no header", "x,1\n", ab(), x1],
    ["a rare delimiter", "a:b\nx:1\n", ab(), x1],
    ["an escaped quote", 'a,b\n"x\\"y",1\n', ab(), [{ a: 'x"y', b: 1 }]],
    ["a stray quote", 'a,b\n"x"y",1\n', ab(), [{ a: 'x"y', b: 1 }]],
    ["a repeated column", "a,b,b\nx,1,2\n", ab(), x1],
    ["an extra column", "a,b,c\nx,1,2\n", ab({ extraColumns: "error" }), x1],
    ["too many cells", "a,b\nx,1\n", ab({ maxColumns: 1 }), x1],
    ["a long record", "a,b\nx,1.0000\n", ab({ maxRecordBytes: 5 }), x1],
    ["a code page", Buffer.from("a,b\n\xf6,1\n", "latin1"), ab(), [{ a: "ö", b: 1 }]],
    ["bad bytes after a mark", Buffer.from("\xef\xbb\xbfa,b\n\xf6,1\n", "latin1"), ab(), [{ a: "\ufffd", b: 1 }]],
    ["a total", "a,b\nx,1\nTotal,all\nas of,May\n", ab(), x1],
    ["UTF-16", Buffer.from("a,b\nx,1\n", "utf16le"), ab(), x1],
  ])("%s", (_, input, given, rows) => {
    const error = attempt(input, { ...given, engine });
    expect(error).toBeInstanceOf(CodecError);
    const fixes = JSON.parse(JSON.stringify(error.fixes));
    const results = fixes.map((fix) => attempt(input, { ...given, engine, ...fix }));
    expect(results[0]).toEqual(rows);
    for (const { code, message } of results) {
      expect(code).not.toBe("options");
      expect(message).not.toBe(error.message);
    }
  });

  test.each([
    ["a field that may not be empty", "a,b\nx,NA\n", "nullable()"],
    ["rows that are quoted whole", 'a,b\n"""x,y"",1"\n', "outer quotes"],
    ["a header that is quoted whole", '"a;b"\n"x;1"\n', "outer quotes"],
  ])("none for %s", (_, input, words) => {
    expect(attempt(input, { ...ab(), engine })).toMatchObject({ fixes: [], cure: expect.stringContaining(words) });
  });
});

test("fixes cross threads", () => {
  const error = attempt("a;b\nx;1,5\n", ab());
  expect(unpackThrow(structuredClone(packThrow(error)))).toMatchObject({ cure: error.cure, fixes: [{ decimal: "," }] });
});
