// From the JSON Schema of a validator's input to the fields that read it. Bounds and formats are left to the validator.
import { CodecError } from "../base/errors/codec-error.js";
import { childPath } from "../base/errors/issue.js";
import { getOwn } from "../base/own-keys.js";
import { type AnySchema, mayBeEmpty } from "../schema/description.js";
import { demandKeys, objectType } from "../schema/objects.js";
import { Schema } from "../schema/schema.js";
import * as t from "../types/t.js";
import { type Marked, type Repair, type Repairs, repairStep } from "./repairs.js";

/** The keywords that say what a cell holds. */
export interface JsonSchema extends Marked {
  readonly $ref?: string;
  readonly type?: string | readonly string[];
  readonly const?: unknown;
  readonly enum?: readonly unknown[];
  readonly anyOf?: readonly JsonSchema[];
  readonly oneOf?: readonly JsonSchema[];
  readonly allOf?: readonly JsonSchema[];
  readonly items?: JsonSchema;
  readonly prefixItems?: unknown;
  readonly properties?: Readonly<Record<string, JsonSchema>>;
  readonly required?: readonly string[];
}

interface Context {
  readonly document: JsonSchema;
  readonly repairs: Repairs;
  readonly path: string;
  /** The references on the way here. One that comes again is recursive. */
  readonly followed: readonly string[];
}

/** One alternative of a schema. It has no `type` if the source cannot express it. */
interface Choice extends JsonSchema {
  readonly type?: string;
  readonly followed: readonly string[];
}

/** `given` are the fields that the user has made. */
export function recordOf(document: JsonSchema, repairs: Repairs, given: ReadonlyMap<string, AnySchema>): AnySchema {
  const context = { document, repairs, path: "", followed: [] };
  const [record, other] = choicesOf(document, context);
  if (other || !record?.properties) {
    throw new CodecError("schema", "schemaFrom takes the validator of one object with known keys");
  }
  demandKeys([...given.keys()], Object.keys(record.properties), "the second argument of schemaFrom");
  return repaired(objectOf(record, context, given), repairOf(document, context), given.size > 0);
}

function objectOf(choice: Choice, outer: Context, given?: ReadonlyMap<string, AnySchema>): AnySchema {
  const { properties = {}, required = [], followed } = choice;
  const fields = Object.entries(properties).map(([key, node]) => {
    const context = { ...outer, followed, path: childPath(outer.path, key) };
    const own = given?.get(key);
    return [key, fieldOf(node, context, !required.includes(key), own)] as const;
  });
  return new Schema(objectType(fields));
}

function fieldOf(node: JsonSchema, context: Context, isOptional = false, own?: AnySchema): AnySchema {
  const repair = repairOf(node, context);
  if (own && mayBeEmpty(own)) return repaired(own, repair, true);
  const choices = choicesOf(node, context);
  const values = choices.filter(({ type }) => type !== "null");
  let field = (own ?? (repair.preprocessor ? typeOrText : typeOf)(values, context)) as Schema<
    unknown,
    unknown,
    unknown,
    boolean
  >;
  // Zod calls a repaired key optional because it can repair `undefined`. If it is only nullable, empty is still null.
  const { preprocessor, hasFallback, passes = [] } = repair;
  const isOnlyNullable = (preprocessor || hasFallback) && passes.includes(null) && !passes.includes(undefined);
  if (isOptional && isOnlyNullable) field = field.optional();
  if (values.length < choices.length) field = field.nullable();
  return repaired(isOptional && !isOnlyNullable ? field.optional() : field, repair, own !== undefined);
}

/** A field that the user has made says how its cell is read, so a preprocessor gets that value. */
function repaired(field: AnySchema, repair: Repair, isGiven: boolean): AnySchema {
  const preprocessor = isGiven ? undefined : repair.preprocessor;
  if (!preprocessor && !repair.hasFallback) return field;
  const step = Object.freeze(repairStep({ ...repair, preprocessor }));
  return new Schema(field.type, { ...field, steps: [...field.steps, step] });
}

/** What the node says, and what its references and alternatives do. */
function repairOf(node: JsonSchema, context: Context): Repair {
  const { document, followed, repairs } = context;
  const { $ref, anyOf = node.oneOf ?? [] } = node;
  const inner: Repair =
    $ref !== undefined && !followed.includes($ref)
      ? repairOf(targetOf($ref, document), { ...context, followed: [...followed, $ref] })
      : Object.assign({}, ...anyOf.map((each) => repairOf(each, context)));
  const repair = { ...inner, ...repairs.of(node) };
  const passesNull = inner.preprocessor === repair.preprocessor && anyOf.some(({ type }) => type === "null");
  return passesNull ? { ...repair, passes: [...(inner.passes ?? []), ...(repair.passes ?? []), null] } : repair;
}

/** A preprocessor can make of text what no cell holds, such as a `Date` or a tuple. */
function typeOrText(choices: readonly Choice[], context: Context): AnySchema {
  try {
    return typeOf(choices, context);
  } catch (thrown) {
    if (!(thrown instanceof CodecError) || thrown.field !== context.path) throw thrown;
    return t.string();
  }
}

function typeOf(choices: readonly Choice[], context: Context): AnySchema {
  const types = new Set(choices.map(({ type }) => type));
  if (types.has("number")) types.delete("integer");
  const [type, otherType] = types;
  if (!type || types.has(undefined)) throw needsField(context, "the validator does not tell its type", "t.date()");
  if (otherType) throw needsField(context, `its cell could be read as ${type} or as ${otherType}`, "t.string()");
  if (type === "integer") return t.int();
  if (type === "number") return t.float();
  if (type === "boolean") return t.boolean();
  if (type === "string") {
    const words = choices.every((choice) => choice.enum) && choices.flatMap((choice) => choice.enum as string[]);
    return words ? t.enum([...new Set(words)]) : t.string();
  }
  const [choice, other] = choices;
  if (!other && Object.keys(choice.properties ?? {}).length) return objectOf(choice, context);
  const hasItems = !other && choice.items && !choice.prefixItems;
  const item = hasItems ? fieldOf(choice.items, { ...context, followed: choice.followed }) : undefined;
  if (item?.type.kind === "cell") return t.list(item);
  throw needsField(context, `this ${type} fits neither one cell nor fixed columns`, "t.json()");
}

function needsField({ path }: Context, why: string, example: string): CodecError {
  const cure = `give its t schema, such as ${example}, in the second argument of schemaFrom`;
  return new CodecError("schema", why, { field: path, cure });
}

/** Spreads unions and follows references. */
function choicesOf(node: JsonSchema, context: Context): Choice[] {
  const { document, followed } = context;
  const { $ref, allOf, type } = node;
  if ($ref !== undefined) {
    if (followed.includes($ref)) return [{ type: "object", followed }];
    return choicesOf(targetOf($ref, document), { ...context, followed: [...followed, $ref] });
  }
  const union = node.anyOf ?? node.oneOf;
  if (union) return union.flatMap((each) => choicesOf(each, context));
  if (allOf && !type) return allOf.map((each) => choicesOf(each, context)).reduce(intersection);
  const values = "const" in node ? [node.const] : node.enum;
  if (values) return values.map((value) => ({ type: typeOfValue(value), enum: [value], followed }));
  return [type].flat().map((each) => ({ ...node, type: each, followed }));
}

function typeOfValue(value: unknown): string {
  return value === null ? "null" : Number.isSafeInteger(value) ? "integer" : typeof value;
}

/** It may allow more than both sides do, since the validator has the last word. */
function intersection(left: Choice[], right: Choice[]): Choice[] {
  const kindOf = ({ type }: Choice) => (type === "integer" ? "number" : type);
  const meet = (a: Choice, b: Choice): Choice => ({
    ...a,
    ...b,
    type: b.type ?? a.type,
    properties: { ...a.properties, ...b.properties },
    required: [...(a.required ?? []), ...(b.required ?? [])],
    followed: [...a.followed, ...b.followed],
  });
  return left.flatMap((a) => right.filter((b) => !a.type || !b.type || kindOf(a) === kindOf(b)).map((b) => meet(a, b)));
}

/** What cannot be found in the document tells no type. */
function targetOf(reference: string, document: JsonSchema): JsonSchema {
  const [base, ...keys] = reference.split("/").map((key) => key.replaceAll("~1", "/").replaceAll("~0", "~"));
  return base === "#" ? keys.reduce<object>((node, key) => getOwn(node, key) ?? {}, document) : {};
}
