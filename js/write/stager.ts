// One generated function that takes a flat row straight into a batch. It does what `RecordBatch.add` does, unrolled.

import { keyLiteral } from "../base/codegen/generate.js";
import { Scope } from "../base/codegen/scope.js";
import { asRefusal } from "../base/errors/refusal.js";
import { isWellFormed } from "../base/text/bytes.js";
import { DAY_CELL, FINISHED_CELL, INSTANT_CELL, MOST_TEXT_UNITS, NUMBER_CELL } from "../engine/boundary/writing.js";
import { isScalar } from "../schema/cell-type.js";
import type { Field } from "../schema/fields.js";
import { EMPTY, lowering } from "../schema/lowering.js";
import type { RecordBatch } from "./batch.js";
import { type Column, Shortcut } from "./column.js";
import type { Mapping } from "./shape.js";
import { hasHooks } from "./spread.js";
import { isUsualNumber, isUsualText, isUsualTime } from "./usual.js";
import type { Weaving } from "./weaving.js";

/** Gives nothing if the batch took the row. Else it gives a copy for the writer, so that no getter runs twice. */
export type Stager = (batch: RecordBatch, row: object) => object | undefined;

/** The code for more would be too large to be optimised. */
const MOST_COLUMNS = 100;

/** None unless each field is one column, in order, and writing it runs no code of the user's. */
export function stagerOf({ tree, fixedShape, fieldColumns, options }: Mapping, weaving: Weaving): Stager | undefined {
  if (!tree || !options.codegen || fixedShape?.columns !== fieldColumns || tree.root.schema.steps.length) return;
  const fields = tree.root.children;
  if (fields.length > MOST_COLUMNS || !fields.every(isStageable)) return;
  const scope = new Scope();
  const reads = fields.map(({ key }, at) => `v${at}=${scope.property("row", key)}`);
  const cells = fields.map((field, at) => cellCode(field, fieldColumns[at], at, weaving, scope));
  return scope.compile(
    "batch,row",
    `const ${reads},{kinds,values,count}=batch;
    let texts=\`\${batch.texts}\`,isFilled=false,x,y;
    try{
      ${cells.join("\n")}
      if(isFilled&&batch.closeRecord(${fields.length},texts))return
    }catch(thrown){${scope.name(asRefusal)}(thrown)}
    batch.gaps.length=0;
    return{${fields.map(({ key }, at) => `${keyLiteral(key)}:v${at}`)}}`,
  );
}

function isStageable({ schema }: Field): boolean {
  const { type } = schema;
  return type.kind === "cell" && isScalar(type) && !hasHooks(schema);
}

function cellCode({ schema, path }: Field, column: Column, at: number, weaving: Weaving, scope: Scope): string {
  const [value, token, own] = [`v${at}`, `count+${at}`, scope.name(column)];
  const put = (kind: number, number: string) => `kinds[${token}]=${kind};values[${token}]=${number}`;
  const putText = (kind: number, text: string, hasText: string) =>
    `${put(kind, `y=${text}.length`)};texts+=${text};isFilled||=${hasText}`;
  const branches: string[] = [];
  const { shortcut, wordCells } = column;
  const { hasBareDigits, nullText } = weaving.quoting;

  if (wordCells) {
    branches.push(
      `if((x=${scope.name(wordCells)}.get(${value}))!==undefined){${putText(FINISHED_CELL, "x", "/[^ ]/.test(x)")}}`,
    );
  } else if (shortcut === Shortcut.Text) {
    const isUsual = `${scope.name(isUsualText)}(${own},${value},${value}.length)&&${scope.name(isWellFormed)}(${value})`;
    branches.push(`if(typeof ${value}==="string"&&${isUsual}){${putText(weaving.textKind, value, "y>0")}}`);
  } else if (hasBareDigits && (shortcut === Shortcut.Integer || shortcut === Shortcut.Float)) {
    const isUsual = `typeof ${value}==="number"&&${scope.name(isUsualNumber)}(${own},${value})`;
    branches.push(`if(${isUsual}){${put(NUMBER_CELL, value)};isFilled=true}`);
  } else if (hasBareDigits && shortcut !== Shortcut.None) {
    const isUsual = `${value} instanceof Date&&${scope.name(isUsualTime)}(${own},x=${value}.getTime())`;
    branches.push(`if(${isUsual}){${put(shortcut === Shortcut.Day ? DAY_CELL : INSTANT_CELL, "x")};isFilled=true}`);
  }
  const lower = lowering(schema, path);
  const lowered = lower ? `${value}??${scope.name(lower)}(${value})` : value;
  const other = `x=batch.stageOther(${token},${own},y,${MOST_TEXT_UNITS}-texts.length);values[${token}]=x.length;texts+=x`;
  branches.push(`if((y=${lowered})===${scope.name(EMPTY)}&&${!nullText}){${put(FINISHED_CELL, "0")}}`);
  return [...branches, `{${other};isFilled||=/[^ ]/.test(x)}`].join("else ");
}
