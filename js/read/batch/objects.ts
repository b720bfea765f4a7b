// Making objects and arrays from a batch: by one generated literal for each, or by a loop.
import { generate, keyLiteral } from "../../base/codegen/generate.js";
import type { Representation } from "../../schema/cell-type.js";
import { mayBeEmpty } from "../../schema/description.js";
import type { Field } from "../../schema/fields.js";
import type { Read } from "../../schema/modifiers.js";
import type { Batch } from "./batch.js";
import type { Binding } from "./cell-binding.js";

export type Members = readonly (readonly [key: string, member: Pick<Binding, "read" | "direct" | "blank" | "field">])[];

/** V8 copies a larger literal slowly, and optimises no long function. */
const MOST_IN_LITERAL = 127;
const MOST_IN_FUNCTION = 48;
/** Past this many an object is a hash table, which a literal copies faster than a spread. */
const MOST_SPREAD = 1020;
const MOST_GENERATED = 10_000;

export function objectReader(members: Members, codegen: boolean): Read<Batch> {
  return (codegen && members.length <= MOST_GENERATED && generatedReader(members)) || loopReader(members);
}

/** The array of a `t.repeated`, without the empty cells at its end. */
export function repeatsReader(items: readonly Binding[]): Read<Batch> {
  return (batch, row) => {
    let length = items.length;
    while (length && items[length - 1].place.isEmpty(batch, row)) length--;
    const values = new Array(length);
    for (let at = 0; at < length; at++) values[at] = items[at].read(batch, row);
    return values;
  };
}

function loopReader(members: Members): Read<Batch> {
  // Copying a template gives every row one shape at once, with `__proto__` as an own key.
  const template: Record<string, unknown> = Object.fromEntries(members.map(([key]) => [key, undefined]));
  const keys = members.map(([key]) => key);
  const reads = members.map(([, member]) => member.read);
  return (batch, row) => {
    const object = { ...template };
    for (let at = 0; at < keys.length; at++) object[keys[at]] = reads[at](batch, row);
    return object;
  };
}

function generatedReader(members: Members): Read<Batch> | undefined {
  const keys = members.map(([key]) => keyLiteral(key));
  const values = members.map(([, member], at) => valueCode(member, at));
  return generate(
    { reads: members.map(([, member]) => member.read), kinds: members.map(([, { field }]) => representationOf(field)) },
    members.length <= MOST_IN_LITERAL
      ? `return (batch,row)=>{${VIEWS}let x,i;return{${keys.map((key, at) => `${key}:${values[at]}`)}}}`
      : wideCode(members, values),
  );
}

const VIEWS = "const{floats,words,texts:{main,strings}}=batch;";
const PARAMETERS = "o,batch,row,floats,words,main,strings";

/**
 * Copies a blank row, and fills it by several functions. Those read nothing from the batch, since V8 drops the code
 * that knows a class when it collects the last instance, and so much code is slow to compile again.
 */
function wideCode(members: Members, values: readonly string[]): string {
  const stores = members.map(([key], at) => `o[${JSON.stringify(key)}]=${values[at]};`);
  let functions = "";
  let calls = "";
  for (let at = 0; at < stores.length; at += MOST_IN_FUNCTION) {
    functions += `const f${at}=(${PARAMETERS})=>{let x,i;${stores.slice(at, at + MOST_IN_FUNCTION).join("")}};`;
    calls += `f${at}(${PARAMETERS});`;
  }
  const blank = `{${members.map(([key]) => `${keyLiteral(key)}:null`)}}`;
  const [before, copy] = members.length > MOST_SPREAD ? ["", blank] : [`const blank=${blank};`, "{...blank}"];
  return `${before}${functions}return (batch,row)=>{${VIEWS}const o=${copy};${calls}return o}`;
}

/** The slot's value where that will do, and else a call of the member's own reader. */
function valueCode({ direct, blank, field }: Members[number][1], at: number): string {
  const read = `reads[${at}](batch,row)`;
  if (!direct) return read;
  const string = `((x=words[i=${direct.values >> 2}+2*row])<0?strings[~x]:main.slice(x,words[i+1]))`;
  const representation = representationOf(field);
  // An empty cell is the usual reason for no value.
  const isEmpty = `words[i=${direct.cells >> 2}+2*row]===words[i+1]`;
  const otherwise = blank ? `${isEmpty}?${blank.value}:${read}` : read;
  const number = (value: string) => `(x=floats[${direct.values >> 3}+row])===x?${value}:${otherwise}`;
  switch (representation?.kind) {
    case undefined:
      return string;
    case "text":
      if (representation.words) return number(`kinds[${at}].words[x]`);
      return direct.prints || (field && mayBeEmpty(field.schema)) ? `${string}||${read}` : string;
    case "number":
      // A small integer is stored in the object itself, where a double would be allocated.
      return number(representation.isWhole ? "(i=x|0)===x?i:x" : "x");
    case "boolean":
      return number("x===1");
    case "instant":
      return number("new Date(x)");
    default:
      return read;
  }
}

function representationOf(field: Field | undefined): Representation | undefined {
  return field?.schema.type.kind === "cell" ? field.schema.type.representation : undefined;
}
