// What a schema holds. The types of single cells are in js/types/.
import type { CellType } from "./cell-type.js";
import type { Place, Read, Source } from "./modifiers.js";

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

export interface ObjectType {
  readonly kind: "object";
  readonly fields: readonly (readonly [key: string, schema: AnySchema])[];
  readonly separator: string;
}

/** An array across columns. */
export interface RepeatedType {
  readonly kind: "repeated";
  readonly item: AnySchema;
  readonly count: number | undefined;
  readonly name: ((index: number) => string) | undefined;
}

export type Type = CellType | ObjectType | RepeatedType | { readonly kind: "rest" };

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
  /** In place of `decode`, for a step that must also see a value whose parts have failed. */
  wrapRead?<S extends Source>(inner: Read<S>, place: Place<S>): Read<S>;
  /** In place of `encode`. It throws a `Refusal`. */
  lower?(value: unknown, path: string): unknown;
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
  /** @internal */
  readonly isQuoted: boolean;
  /** @internal What the option `fields` says of the field beyond its type. */
  readonly inFile?: { readonly column?: string | number | null; readonly nulls?: readonly string[] };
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

export function isConverted(schema: AnySchema): boolean {
  return schema.steps.some((step) => step.kind === "convert");
}

/** The schema of the items, if the type's value is an array. */
export function itemOf(type: Type): AnySchema | undefined {
  if (type.kind === "repeated") return type.item;
  return type.kind === "cell" && type.representation.kind === "list" ? type.representation.item : undefined;
}
