// One generated function that takes a flat row straight into a batch: the loop of `RecordBatch.add`, unrolled.

import { keyLiteral } from "../../base/codegen/generate.js";
import { Scope } from "../../base/codegen/scope.js";
import { asRefusal } from "../../base/errors/refusal.js";
import { NUMBER_CELL } from "../../engine/boundary/writing.js";
import { type Column, Shortcut } from "../cells/column.js";
import { isUsualFloat, isUsualInteger, isUsualText } from "../cells/usual.js";
import type { RecordBatch } from "./batch.js";
import type { BatchWriter } from "./batch-writer.js";
import { PUTS } from "./puts.js";

/** Gives nothing if the batch took the row. Else it gives the row or a copy of it, so that no getter runs twice. */
export type RowAdder = (batch: RecordBatch, row: object) => object | undefined;

/** The code for more would be too large to be optimised. */
const MOST_COLUMNS = 100;

/** `isKnown` tells the rows whose `keys` may simply be read. */
export function rowAdderOf(
  writer: BatchWriter,
  columns: readonly Column[],
  keys: readonly string[],
  isKnown: ((row: object) => boolean) | undefined,
): RowAdder | undefined {
  if (columns.length > MOST_COLUMNS) return undefined;
  const scope = new Scope();
  const reads = keys.map((key, at) => `v${at}=${scope.property("row", key)}`);
  const cells = columns.map((column, at) => {
    const [place, value] = [`count+${at},${scope.name(column)}`, `v${at}`];
    const prepared = `${value}??${scope.name(column.prepareEmpty)}(${value})`;
    const usual = usualCode(column, at, writer, scope);
    const put = `${scope.name(PUTS[column.shortcut])}(batch,${place},${value})??batch.putOther(${place},${prepared})`;
    return `${usual && `${usual}else`}{if((text=${put})===undefined)break record;if(text!=="")texts+=text}`;
  });
  return scope.compile(
    "batch,row",
    `${isKnown ? `if(!${scope.name(isKnown)}(row))return row;` : ""}
    const ${reads},count=batch.open(${columns.length});
    let {texts}=batch,text;const {kinds,values}=batch;
    record:try{${cells.join("")}if(batch.close(texts))return}catch(thrown){${scope.name(asRefusal)}(thrown)}
    return{${keys.map((key, at) => `${keyLiteral(key)}:v${at}`)}}`,
  );
}

/** The commonest of `PUTS`, spelled out: V8 inlines too little of them, which costs a tenth to a fifth of the speed. */
function usualCode(column: Column, at: number, { quoting, textKind }: BatchWriter, scope: Scope): string {
  const { shortcut } = column;
  const [value, own] = [`v${at}`, scope.name(column)];
  if (shortcut === Shortcut.Text || shortcut === Shortcut.Any) {
    const isUsual = `${scope.name(isUsualText)}(${own},${value},${value}.length)&&batch.takes(${value},${value}.length)`;
    return `if(typeof ${value}==="string"&&${isUsual}){texts+=batch.putText(count+${at},${textKind},${value},${value}.length)}`;
  }
  if (!quoting.hasBareDigits || (shortcut !== Shortcut.Integer && shortcut !== Shortcut.Float)) return "";
  const isUsual = scope.name(shortcut === Shortcut.Integer ? isUsualInteger : isUsualFloat);
  return `if(typeof ${value}==="number"&&${isUsual}(${own},${value})){kinds[count+${at}]=${NUMBER_CELL};values[count+${at}]=${value}}`;
}
