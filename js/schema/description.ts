// What a schema holds. Plain data: the rules that act on it are in rules/.

/** Where the value given to a `convert` comes from. It holds only during the call. */
export interface ConvertContext {
  /** The column's name in the header; for an object, its prefix. */
  readonly columnName: string;
  /** The physical line on which the cell starts. */
  readonly line: number;
}

/** A validator that follows the Standard Schema specification, such as one of zod or valibot. */
export interface StandardSchema {
  readonly "~standard": { readonly validate: (value: unknown) => unknown };
}

/** What `.check` takes: a function that returns `true`, `false` or a message, or a synchronous Standard Schema. */
export type CheckRule<Value> = ((value: Value) => boolean | string) | StandardSchema;

export type IntegerName = "int" | "int8" | "int16" | "int32" | "uint8" | "uint16" | "uint32";

export interface IntegerType {
  readonly kind: "integer";
  readonly name: IntegerName;
  readonly min: number;
  readonly max: number;
}

export interface BigIntType {
  readonly kind: "bigint";
  readonly name: "int64" | "uint64";
  readonly min: bigint;
  readonly max: bigint;
}

export interface FloatType {
  readonly kind: "float";
  readonly name: "float" | "float32";
  readonly min: number;
  readonly max: number;
  readonly finite: boolean;
}

export interface BooleanType {
  readonly kind: "boolean";
  readonly true: readonly string[];
  readonly false: readonly string[];
}

export interface DateType {
  readonly kind: "date" | "datetime";
  readonly format?: string;
  readonly zone?: string;
}

export interface EnumType {
  readonly kind: "enum";
  readonly values: readonly string[];
}

export interface ListType {
  readonly kind: "list";
  readonly item: AnySchema;
  readonly separator: string;
}

export interface ObjectType {
  readonly kind: "object";
  readonly fields: readonly (readonly [key: string, schema: AnySchema])[];
  readonly separator: string;
}

/** The types whose value is one cell and holds no other schema. */
export type ScalarType =
  | { readonly kind: "string" }
  | { readonly kind: "json" }
  | IntegerType
  | BigIntType
  | FloatType
  | BooleanType
  | DateType
  | EnumType;

export type CellType = ScalarType | ListType;

export type Type = CellType | ObjectType | { readonly kind: "rest" };

/** `nullable`, `optional` or `default`: what an empty cell reads as, and whether the column may be absent. */
export interface EmptyStep {
  readonly kind: "empty";
  readonly value: unknown;
  readonly absent: boolean;
}

export interface ConvertStep {
  readonly kind: "convert";
  decode(value: unknown, context: ConvertContext): unknown;
  encode?(value: unknown): unknown;
}

export interface JsonStep {
  readonly kind: "json";
  readonly name?: string;
  encode?(value: unknown): unknown;
  decode?(json: unknown): unknown;
}

/** One modifier. A schema lists them innermost first. */
export type Step =
  | EmptyStep
  | ConvertStep
  | JsonStep
  | { readonly kind: "catch"; readonly value: unknown }
  | { readonly kind: "check"; readonly rule: CheckRule<never> };

/** Any schema made with `t`. */
export interface AnySchema {
  /** For the compiler only: there is no such property at run time. */
  readonly "~types": { output: unknown; input: unknown; layout: unknown; omittable: boolean };
  /** @internal */
  readonly type: Type;
  /** @internal */
  readonly steps: readonly Step[];
  /** @internal The names given to `.column`, the written one first. */
  readonly names: readonly string[];
  /** @internal */
  readonly inlined: boolean;
}

/** By shape, not by class: a schema module may import another copy of the package than the command does. */
export function isSchema(value: unknown): value is AnySchema {
  const schema = value as AnySchema | null | undefined;
  return typeof schema?.type?.kind === "string" && Array.isArray(schema.steps);
}

export function mayBeEmpty(schema: AnySchema): boolean {
  return schema.steps.some((step) => step.kind === "empty");
}

export function mayBeAbsent(schema: AnySchema): boolean {
  return schema.steps.some((step) => step.kind === "empty" && step.absent);
}

/** Whether the formula guard applies to the type's cells. */
export function isText(type: Type): boolean {
  if (type.kind === "list") return isText(type.item.type);
  return type.kind === "string" || type.kind === "enum" || type.kind === "rest";
}
