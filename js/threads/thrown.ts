// What a thread throws, on its way to another. A structured clone alone keeps neither an error's class nor its properties.
import { CodecError, cureOf } from "../base/errors/codec-error.js";
import type { Cure } from "../base/errors/cure.js";
import { messageOf } from "../base/errors/show.js";

export interface PackedThrow {
  readonly value: unknown;
  readonly properties?: Record<string, unknown>;
  readonly isCodecError?: boolean;
  readonly cure?: Cure;
  readonly cells?: string[];
  readonly cause?: PackedThrow;
}

/** An error may be its own cause. */
const MOST_CAUSES = 8;

function cloneOr(value: unknown, otherwise: () => unknown): unknown {
  try {
    return structuredClone(value);
  } catch {
    return otherwise();
  }
}

export function packThrow(thrown: unknown, depth = 0): PackedThrow {
  const value = cloneOr(thrown, () => new Error(messageOf(thrown)));
  if (!(thrown instanceof Error)) return { value };
  const { name, message, stack, cause } = thrown;
  const entries = Object.entries({ ...thrown, name, message, stack }).filter(([key]) => key !== "cause");
  return {
    value: value instanceof Error ? value : new Error(message),
    properties: Object.fromEntries(entries.map(([key, each]) => [key, cloneOr(each, () => undefined)])),
    isCodecError: thrown instanceof CodecError,
    cure: thrown instanceof CodecError ? cureOf(thrown) : undefined,
    cells: thrown instanceof CodecError ? thrown.cells : undefined,
    cause: cause === undefined || depth === MOST_CAUSES ? undefined : packThrow(cause, depth + 1),
  };
}

export function unpackThrow({ value, properties, isCodecError, cure, cells, cause }: PackedThrow): unknown {
  if (!properties) return value;
  const error = isCodecError ? new CodecError("source", "", { cure, cells }) : (value as Error);
  if (cause) Object.defineProperty(error, "cause", { value: unpackThrow(cause), writable: true, configurable: true });
  const { name, ...others } = properties;
  return Object.assign(error, others, name === error.name ? undefined : { name });
}
