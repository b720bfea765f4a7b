import { CodecError } from "../base/errors/codec-error.js";
import { copy } from "./copy.js";
import { demand } from "./demand.js";
import type { AnySchema, CheckRule, ConvertContext, ObjectType, Step, Type } from "./description.js";
import { entriesOf, type Fields, objectType, picked, type RowTypes } from "./objects.js";

/** The value that reading with a schema gives: `type Client = Infer<typeof Client>`. */
export type Infer<S extends AnySchema> = S["~types"]["output"];

/** The value that writing with a schema takes: as {@link Infer}, but optional and defaulted keys may be left out. */
export type InferInput<S extends AnySchema> = S["~types"]["input"];

/** The layout of a `t.object`. `Fields` is `unknown` once a `convert` has hidden them. */
export interface ObjectLayout<Fields = unknown> {
  fields: Fields;
}

/** A `t.object`, with any modifiers: what the `schema` option takes. */
export interface RecordSchema extends AnySchema {
  readonly "~types": { output: unknown; input: unknown; layout: ObjectLayout; omittable: boolean };
}

type WithFields<F> = { readonly "~types": { layout: ObjectLayout<F> } };
/** An index into this shows the row's flat type on hover, where an alias would show its own name. */
interface Reshaped<F extends Fields> {
  schema: Schema<RowTypes<F>["output"], RowTypes<F>["input"], ObjectLayout<F>, false, unknown>;
}
type Only<F extends Fields, Keys extends keyof F> = { [Key in Keys]: F[Key] } & {};
type Extended<F extends Fields, More extends Fields> = {
  [Key in keyof F | keyof More]: Key extends keyof More ? More[Key] : F[Key & keyof F];
} & {};

function demandHook(hook: unknown, name: string): void {
  demand(hook === undefined || typeof hook === "function", `${name} must be a function`, hook);
}

/**
 * An immutable description of a field or a record, made with `t`. Each modifier returns a new schema and wraps the
 * ones before it. `Layout` tells how `decodeColumns` stores it, and `Omittable` whether a written row may lack it.
 * `Bare` is `unknown` for a `t.object` with no modifiers, which alone has `pick`, `omit` and `extend`.
 */
export class Schema<Output, Input = Output, Layout = unknown, Omittable extends boolean = false, Bare = never> {
  /** For the compiler only: there is no such property at run time. */
  declare readonly "~types": { output: Output; input: Input; layout: Layout; omittable: Omittable };
  /** @internal */
  readonly type: Type;
  /** @internal */
  readonly steps: readonly Step[];
  /** @internal */
  readonly names: readonly string[];
  /** @internal */
  readonly inlined: boolean;
  /** @internal */
  readonly isQuoted: boolean;

  /** @internal */
  constructor(type: Type, { steps = [], names = [], inlined = false, isQuoted = false }: Partial<AnySchema> = {}) {
    this.type = Object.freeze(type);
    this.steps = Object.freeze(steps);
    this.names = Object.freeze(names);
    this.inlined = inlined;
    this.isQuoted = isQuoted;
    Object.freeze(this);
  }

  /** Sets the header name (the key by default) and its aliases; on an object, the prefix. The first one is written. */
  column(name: string, ...aliases: string[]): Schema<Output, Input, Layout, Omittable> {
    const names = [name, ...aliases];
    for (const each of names) demand(typeof each === "string", "a column name must be a string", each);
    return new Schema(this.type, { ...this, names });
  }

  /** On an object: its columns have no prefix. */
  inline(this: RecordSchema): Schema<Output, Input, Layout, Omittable> {
    demand(
      this.type.kind === "object",
      "inline() is for a t.object",
      this.type.kind === "cell" ? this.type.name : this.type.kind,
    );
    return new Schema(this.type, { ...this, inlined: true });
  }

  /** The field's cells, nulls aside, are always written in quotes. */
  quoted(): Schema<Output, Input, Layout, Omittable> {
    return new Schema(this.type, { ...this, isQuoted: true });
  }

  /** An empty cell is `null`. An object is `null` when all its cells are empty. */
  nullable(): Schema<Output | null, Input | null, Layout, Omittable> {
    return wrap(this, { kind: "empty", value: null, absent: false });
  }

  /** The column may be absent; that, or an empty cell, is `undefined`. Rows that are read always have the key. */
  optional(): Schema<Output | undefined, Input | undefined, Layout, true> {
    return wrap(this, { kind: "empty", value: undefined, absent: true });
  }

  /** The column may be absent; that, or an empty cell, reads as a copy of `value`. */
  default(value: Output): Schema<Exclude<Output, undefined>, Input | undefined, Layout, true> {
    return wrap(this, { kind: "empty", value: copy(value), absent: true });
  }

  /** A cell that fails reads as a copy of `value` and its row is kept. `onError` still hears of it. */
  catch(value: Output): Schema<Output, Input, Layout, Omittable> {
    return wrap(this, { kind: "catch", value: copy(value) });
  }

  /**
   * Maps the value to and from your own type. What either function throws becomes the `cause` of an
   * `invalid-value` error. Without `encode`, a text field writes `String(value)`.
   */
  convert<Own>(hooks: {
    decode: (value: Output, context: ConvertContext) => Own;
    encode?: (value: Own) => Input;
  }): Schema<Own, Own, Layout extends ObjectLayout ? ObjectLayout : unknown, Omittable> {
    demand(typeof hooks?.decode === "function", "convert needs a decode function", hooks?.decode);
    demandHook(hooks.encode, "encode");
    return wrap(this, { kind: "convert", decode: hooks.decode, encode: hooks.encode });
  }

  /** Refuses values that fail `rule`, on reading and on writing. It never changes the value. */
  check(rule: CheckRule<Output>): Schema<Output, Input, Layout, Omittable> {
    demand(typeof rule === "function" || rule?.["~standard"], "check takes a function or a Standard Schema", rule);
    return wrap(this, { kind: "check", rule });
  }

  /** Sets the key and the form that the value has in `encodeJson` and `decodeJson`. CSV is not affected. */
  asJson(hooks: {
    name?: string;
    encode?: (value: Output) => unknown;
    decode?: (json: unknown) => Output;
  }): Schema<Output, Input, Layout, Omittable> {
    demand(hooks && typeof hooks === "object", "asJson takes { name, encode, decode }", hooks);
    const { name, encode, decode } = hooks;
    demand(name === undefined || typeof name === "string", "a JSON name must be a string", name);
    demandHook(encode, "encode");
    demandHook(decode, "decode");
    return wrap(this, { kind: "json", name, encode, decode });
  }

  /** On a `t.object` with no modifiers: only these fields, in this order. */
  pick<F extends Fields, Key extends keyof F>(
    this: Bare & WithFields<F>,
    ...keys: Key[]
  ): Reshaped<Only<F, Key>>["schema"] {
    return reshape(this, "pick", (fields) => picked(fields, keys, "pick"));
  }

  /** On a `t.object` with no modifiers: all fields but these. */
  omit<F extends Fields, Key extends keyof F>(
    this: Bare & WithFields<F>,
    ...keys: Key[]
  ): Reshaped<Only<F, Exclude<keyof F, Key>>>["schema"] {
    return reshape(this, "omit", (fields) => {
      const omitted = new Map(picked(fields, keys, "omit"));
      return fields.filter(([key]) => !omitted.has(key));
    });
  }

  /** On a `t.object` with no modifiers: these fields too, at the end. One whose key is taken replaces that field. */
  extend<F extends Fields, More extends Fields>(
    this: Bare & WithFields<F>,
    more: More,
  ): Reshaped<Extended<F, More>>["schema"] {
    return reshape(this, "extend", (fields) => [...new Map([...fields, ...entriesOf(more, "extend")])]);
  }
}

/** A modifier was written for the old fields, so it can be neither kept nor dropped. */
function reshape<Output, Input, Layout>(
  schema: object,
  method: string,
  change: (fields: ObjectType["fields"]) => ObjectType["fields"],
): Schema<Output, Input, Layout, false, unknown> {
  const { type, steps, names, inlined, isQuoted } = schema as AnySchema;
  if (type.kind !== "object" || steps.length || names.length || inlined || isQuoted) {
    const cure = type.kind === "object" ? "call it before them, or on the validator of a schemaFrom" : undefined;
    throw new CodecError("schema", `${method}() is for a t.object with no modifiers`, { cure });
  }
  return new Schema(objectType(change(type.fields), type.separator));
}

function wrap<Output, Input, Layout, Omittable extends boolean>(
  schema: AnySchema,
  step: Step,
): Schema<Output, Input, Layout, Omittable> {
  return new Schema(schema.type, { ...schema, steps: [...schema.steps, Object.freeze(step)] });
}
