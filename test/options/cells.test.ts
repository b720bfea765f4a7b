import { expect, test } from "vitest";
import { CodecError, detailsOf } from "../../js/base/errors/codec-error.js";
import { decode, encode, fromCells, t } from "../../js/index.js";
import { packThrow, unpackThrow } from "../../js/threads/thrown.js";
import { expectFailure, onEachEngine, typed } from "../support/cases.js";

const Item = { name: t.string(), n: t.int() };

function errorsOf(input: string, options: object): CodecError[] {
  const errors = [];
  decode(input, typed(Item, { ...options, onError: (error) => errors.push(error) }));
  return errors;
}

onEachEngine("an error's cells", (engine) => {
  test.each([
    ["a bad value, with columns that no field takes", '"a;""b""\nc";x;é', {}, ['a;"b"\nc', "x", "é"]],
    ["too few", "a", {}, ["a"]],
    ["too many", "a;1;;z", {}, ["a", "1", "", "z"]],
    ["a stray quote", '"Big" shop;1;z', {}, ['"Big" shop', "1", "z"]],
    ["trimmed", ' a ;\t"x" ;z', { trim: "all" }, ["a", "x", "z"]],
    ["escapes", "a\\;b;\\N;z", { escape: "sql" }, ["a;b", "", "z"]],
    ["a guarded formula", '"\'=1+1";x;z', {}, ["=1+1", "x", "z"]],
  ])("%s", (_, record, options, cells) => {
    const errors = errorsOf(`name;n;more\n${record}\nok;1;z\n`, { ...options, engine });
    expect(errors.map((error) => error.cells)).toEqual([cells]);
  });
});

test("bad rows are written out as they came", () => {
  const bad = '"a,b",x\n"\'=1",\nshort\n';
  expect(encode(errorsOf(`name,n\n${bad}`, {}).map(({ cells }) => cells))).toBe(bad);
});

test("those of fromCells are the ones given", async () => {
  const record = [' a,"\\\n', "x"];
  const error = await expectFailure(() => [...fromCells([["name", "n"], record], typed(Item))], {});
  expect(error.cells).toEqual(record);
});

test("an error of no record has none", async () => {
  expect((await expectFailure(() => decode('a\n"open'), { code: "unclosed-quote" })).cells).toBeUndefined();
});

test("they cross threads", () => {
  const [error] = errorsOf("name,n\na,x\n", {});
  const sent = structuredClone(detailsOf(error));
  expect(new CodecError(sent.code, sent.detail, sent).cells).toEqual(["a", "x"]);
  expect(unpackThrow(structuredClone(packThrow(error))).cells).toEqual(["a", "x"]);
});
