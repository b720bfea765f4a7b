import type { ScaleAssignment, ScaleResult } from "./child/scale.js";
import { inputOf } from "./data/generate.js";
import type { Mode } from "./mode.js";
import { replyOf, start, stop } from "./processes.js";

/** A case that runs at `size` and at a tenth of it, and the most that it may take. */
export interface ScaleCase {
  name: ScaleAssignment["name"];
  title: string;
  size: number;
  unit: string;
  /** The time, as a multiple of the time for a tenth. */
  growth: number;
  peak?: number;
  retained?: number;
}

export type ScaleName = keyof typeof scaleCases;

export interface ScaleMeasurement {
  scale: ScaleName;
  size: number;
  /** Absent if a process crashed or gave a wrong result. */
  results?: { whole: ScaleResult; tenth: ScaleResult };
}

/** Linear work grows tenfold and quadratic work a hundredfold; the rest is room for caches and the collector. */
const LINEAR = 20;

export const scaleCases = {
  "long-stream": {
    name: "stream",
    title: "Streaming customers from a file",
    size: 2e9,
    unit: "bytes",
    growth: 12,
    peak: 150e6,
  },
  "slow-reader": {
    name: "encoder",
    title: "`createEncoder` on customers, to a slow reader",
    size: 1e6,
    unit: "rows",
    growth: 12,
    peak: 150e6,
  },
  "big-buffer": {
    name: "columns",
    title: "`decodeColumns` on a buffer of customers",
    size: 1e9,
    unit: "bytes",
    growth: LINEAR,
  },
  "giant-record": {
    name: "record",
    title: "One record in 1 KB chunks",
    size: 50e6,
    unit: "bytes",
    growth: LINEAR,
    retained: 25e6,
  },
  "many-columns": { name: "wide", title: "Twenty wide rows", size: 50_000, unit: "columns", growth: LINEAR },
  "many-quotes": { name: "quotes", title: "One cell of quotes", size: 1e6, unit: "quotes", growth: LINEAR },
  "many-errors": { name: "errors", title: "Bad rows under `onError`", size: 1e6, unit: "rows", growth: LINEAR },
  "caught-items": {
    name: "caught",
    title: "A list whose items are all caught",
    size: 300_000,
    unit: "items",
    growth: LINEAR,
  },
  "unnamed-columns": {
    name: "unnamed",
    title: "Short rows under as many unnamed columns",
    size: 90_000,
    unit: "rows",
    growth: LINEAR,
  },
  "made-up-cells": {
    name: "madeUp",
    title: "The same with no schema, to a `limit` error",
    size: 90_000,
    unit: "rows",
    growth: LINEAR,
  },
  "ragged-arrays": {
    name: "ragged",
    title: "Short arrays after one as wide",
    size: 90_000,
    unit: "rows",
    growth: LINEAR,
  },
  "wide-booleans": {
    name: "booleans",
    title: "Twenty rows of booleans",
    size: 50_000,
    unit: "columns",
    growth: LINEAR,
  },
  "blank-json": { name: "blankJson", title: "Blank JSON lines", size: 1e6, unit: "lines", growth: LINEAR },
  "absent-group": {
    name: "absent",
    title: "An absent object of a tenth as many fields",
    size: 200_000,
    unit: "rows",
    growth: LINEAR,
  },
  "long-parts": {
    name: "parts",
    title: "`mapParts` on customers, on two threads",
    size: 2e9,
    unit: "bytes",
    growth: 12,
    peak: 250e6,
  },
  "long-fit": {
    name: "fit",
    title: "`fit` on a `Blob` of customers",
    size: 2e9,
    unit: "bytes",
    growth: 12,
    peak: 150e6,
  },
  "wide-fit": { name: "wideFit", title: "`fit` on three rows of dates", size: 10_000, unit: "columns", growth: LINEAR },
  "long-command": {
    name: "command",
    title: "`rowcodec json` on customers",
    size: 1e9,
    unit: "bytes",
    growth: 12,
    peak: 200e6,
  },
} satisfies Record<string, ScaleCase>;

export async function measureScale(scale: ScaleName, mode: Mode): Promise<ScaleMeasurement> {
  const scaleCase = scaleCases[scale];
  const input = inputOf("customers", "clean", { megabytes: mode.megabytes });
  async function run(size: number): Promise<ScaleResult | undefined> {
    const child = start("scale", { name: scaleCase.name, size, input } satisfies ScaleAssignment, mode.nodeFlags);
    const result = await replyOf<ScaleResult>(child);
    await stop(child);
    return result;
  }
  const size = scaleCase.size * mode.scale;
  const [tenth, whole] = [await run(size / 10), await run(size)];
  return { scale, size, results: tenth && whole && { tenth, whole } };
}
