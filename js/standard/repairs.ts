// Keys that a validator repairs by itself, as under `z.preprocess` and `z.catch`. JSON Schema hides that they want text.

import { setOwn } from "../base/own-keys.js";
import { isPromise, type StandardResult } from "../schema/check.js";
import type { ConvertStep, StandardSchema } from "../schema/description.js";
import type { Place, Source } from "../schema/modifiers.js";

export interface Repair {
  /** The key's own validator, if it starts by transforming whatever it is given. */
  readonly preprocessor?: StandardSchema;
  /** The values of an empty cell that a wrapper takes before the preprocessor sees them. */
  readonly passes?: readonly (null | undefined)[];
  readonly hasFallback?: boolean;
}

/** A part of a JSON Schema. It holds only an index, since the libraries copy it as JSON. */
export interface Marked {
  "x-repair"?: number;
}

interface ZodType extends StandardSchema {
  readonly _zod: { readonly def: { type: string; in?: ZodType; out?: ZodType; innerType?: ZodType } };
  pipe?(next: ZodType): ZodType;
}

interface ValibotType extends StandardSchema {
  readonly type: string;
  readonly pipe?: readonly { kind: string }[];
  readonly entries?: Record<string, ValibotType>;
  readonly item?: ValibotType;
  readonly wrapped?: ValibotType;
}

type ValibotNode = Marked & { properties?: Record<string, Marked>; items?: Marked; anyOf?: Marked[] };

/** Marks such keys while a validator describes itself. */
export class Repairs {
  readonly #found: Repair[] = [];

  /** The hooks of zod and of valibot. ArkType has no fallbacks, and does not tell the type behind a transform. */
  readonly libraryOptions = {
    override: (seen: { zodSchema: ZodType; jsonSchema: Marked }) => this.#markZod(seen.zodSchema, seen.jsonSchema),
    overrideSchema: (seen: { valibotSchema: ValibotType; jsonSchema: ValibotNode }) =>
      this.#markValibot(seen.valibotSchema, seen.jsonSchema),
  };

  of(node: Marked): Repair | undefined {
    return this.#found[node["x-repair"] ?? -1];
  }

  #mark(node: Marked, repair: Repair): void {
    node["x-repair"] = this.#found.push({ ...this.of(node), ...repair }) - 1;
  }

  /** A wrapper comes after what it wraps, with a copy of its marks. */
  #markZod(schema: ZodType, node: Marked): void {
    const { type, in: first, out } = schema._zod.def;
    if (type === "catch") this.#mark(node, { hasFallback: true });
    if (/^(optional|default|prefault)$/.test(type)) this.#mark(node, { passes: [undefined] });
    if (first?._zod.def.type !== "transform" || !out) return;
    // A fallback behind the transform would hide that the text is refused.
    const { type: outType, innerType } = out._zod.def;
    const preprocessor = (outType === "catch" && first.pipe?.(innerType as ZodType)) || schema;
    this.#mark(node, { preprocessor, passes: [] });
  }

  /** The hook never sees a pipe, only its first step, so each part is looked at from what holds it. */
  #markValibot({ type, entries = {}, item, wrapped }: ValibotType, node: ValibotNode): undefined {
    if (/optional|nullish|undefinedable/.test(type)) this.#mark(node, { passes: [undefined] });
    const parts = Object.entries(entries).map(([key, part]) => [part, node.properties?.[key]] as const);
    for (const [part, own] of [...parts, [item, node.items], [wrapped, node.anyOf?.[0] ?? node]] as const) {
      if (!part || !own) continue;
      if ("fallback" in part) this.#mark(own, { hasFallback: true });
      if (/^(any|unknown)$/.test(part.type) && part.pipe?.some(({ kind }) => kind === "transformation"))
        this.#mark(own, { preprocessor: part });
    }
  }
}

const unchanged = (value: unknown) => value;

export function isRepairStep(step: ConvertStep): boolean {
  return step.decode === unchanged;
}

/** Stands around a field's other steps, and chooses between its typed value and its text. */
export function repairStep(repair: Repair): ConvertStep {
  return {
    kind: "convert",
    decode: unchanged,
    lower: unchanged,
    wrapRead(inner, place) {
      // JSON has values, not text.
      if (!place.text && !place.members) return inner;
      return (source, at) => {
        const { uncaught, failures } = source;
        const noted = failures.length;
        const typed = inner(source, at);
        const hasFailed = source.uncaught !== uncaught;
        if (!hasFailed && !repair.preprocessor) return typed;
        const text = textOf(place, source, at, typed, hasFailed);
        if (text === undefined || !wantsText(repair, text, typed, hasFailed)) return typed;
        source.uncaught = uncaught;
        failures.length = noted;
        return text;
      };
    },
  };
}

function wantsText({ preprocessor, passes, hasFallback }: Repair, text: unknown, typed: unknown, hasFailed: boolean) {
  if (hasFailed && hasFallback) return true;
  if (!preprocessor || text === typed) return false;
  if (!hasFailed && (typed === null || typed === undefined)) {
    // An empty cell stays empty where the validator lets it.
    const result = passes?.includes(typed) ? { value: typed } : attempt(preprocessor, typed);
    if (result && !result.issues && (typed === undefined || result.value === null)) return false;
  }
  const result = attempt(preprocessor, text);
  if (result && !result.issues) return true;
  // A transform that throws at the typed value was written for text, and what it says of that is the better message.
  return result !== undefined && !hasFailed && !attempt(preprocessor, typed);
}

/** Undefined if it throws, at which zod gives a promise. */
function attempt(validator: StandardSchema, value: unknown): StandardResult | undefined {
  try {
    const result = validator["~standard"].validate(value);
    return isPromise(result) ? void result.then(undefined, () => {}) : (result as StandardResult);
  } catch {
    return undefined;
  }
}

/** Undefined if the file lacks the column. For an object: its members' texts, with the empty ones left as they are. */
function textOf<S extends Source>(place: Place<S>, source: S, at: number, typed: unknown, hasFailed: boolean): unknown {
  const isEmpty = !hasFailed && (typed === null || typed === undefined);
  if (!place.members) return place.text?.(source, at)?.slice(0, isEmpty ? 0 : undefined);
  if (isEmpty || Array.isArray(typed)) return undefined;
  const texts: Record<string, unknown> = {};
  for (const [key, member] of place.members as Map<string, Place<S>>) {
    const value = (typed as typeof texts | undefined)?.[key];
    const staysEmpty = (value === null || value === undefined) && member.isEmpty(source, at);
    const text = staysEmpty ? value : (textOf(member, source, at, value, true) ?? value);
    if (text !== undefined) setOwn(texts, key, text);
  }
  return texts;
}
