import { expected, outOfBounds, Problem } from "../base/errors/problem.js";
import { isWellFormed } from "../base/text/bytes.js";
import type { CellType, CellWriter } from "../schema/cell-type.js";
import { demand, demandWhole, ifObject, known } from "../schema/demand.js";
import { respelling } from "../schema/respelling.js";
import { asItIs } from "./json-forms.js";

export interface TextOptions {
  /** The fewest and the most characters (code points). */
  min?: number;
  max?: number;
  /** What the text must match. */
  pattern?: RegExp;
  /** Reads `="00123"` as `00123`, and so writes text that a spreadsheet would take for a number or a date. */
  excelText?: boolean;
}

const TEXT_FORMULA = /^="(.*)"$/s;

export function textType(options?: TextOptions): CellType {
  const { min, max, pattern, excelText = false } = known(ifObject(options), "min", "max", "pattern", "excelText");
  demandWhole(min, "min", 0);
  if (max !== Infinity) demandWhole(max, "max", min ?? 0);
  demand(pattern === undefined || typeof pattern?.source === "string", "pattern must be a RegExp", pattern);
  demand(typeof excelText === "boolean", "excelText must be a boolean", excelText);
  const isBounded = min !== undefined || max !== undefined || pattern !== undefined;
  const check = isBounded ? textCheck(min ?? 0, max ?? Infinity, pattern) : (text: string) => text;
  const write: CellWriter = (value) => {
    const text = writeString(value);
    return text instanceof Problem ? text : check(text);
  };
  const type: CellType = {
    kind: "cell",
    name: "string",
    representation: { kind: "text", isFree: true },
    arrow: "Utf8",
    jsonForm: isBounded ? undefined : "text",
    respelling: respelling(["excelText"], { min, max, pattern, excelText }, textType),
    isPlain: !isBounded && !excelText,
    reader: () => check,
    writer: () => write,
    json: () => asItIs(write),
  };
  if (!excelText) return type;
  return {
    ...type,
    reader: () => (text, surroundings) => check(surroundings?.wasGuarded ? text : (textOfFormula(text) ?? text)),
    writer:
      ({ formulas }) =>
      (value) => {
        const text = write(value);
        if (text instanceof Problem) return text;
        // With no guard, only a formula of its own keeps text that looks like one.
        const isWrapped = looksNumeric(text) || (formulas === "keep" && textOfFormula(text) !== undefined);
        return isWrapped ? formulaOf(text) : text;
      },
    isFormula: looksNumeric,
  };
}

export function writeString(value: unknown): string | Problem {
  if (typeof value !== "string") return expected("a string", value);
  return isWellFormed(value) ? value : expected("text without a lone surrogate", value);
}

function looksNumeric(value: unknown): boolean {
  return typeof value === "string" && /^[-+ ./:Ee]*\d[-+ ./:Ee\d]*$/.test(value);
}

export function formulaOf(text: string): string {
  return `="${text.replaceAll('"', '""')}"`;
}

/** The text of a formula that is nothing but one string, as `="00123"` is. */
export function textOfFormula(cell: string): string | undefined {
  const inner = cell[0] === "=" ? TEXT_FORMULA.exec(cell)?.[1] : undefined;
  return inner?.replaceAll('""', "").includes('"') ? undefined : inner?.replaceAll('""', '"');
}

function textCheck(min: number, max: number, given: RegExp | undefined): (text: string) => string | Problem {
  // A copy, whose `lastIndex` nobody else can see.
  const pattern = given && new RegExp(given.source, given.flags);
  const characters = (count: number) => `${count} ${count === 1 ? "character" : "characters"}`;
  return (text) => {
    // A character is one unit or two, so most texts need no count.
    const isSurelyWithin = text.length <= max && text.length >= 2 * min;
    const problem = isSurelyWithin ? undefined : outOfBounds({ min, max }, characterCount(text), text, characters);
    if (problem || !pattern) return problem ?? text;
    pattern.lastIndex = 0;
    return pattern.test(text) ? text : expected(`text that matches ${pattern}`, text, undefined, { reason: "pattern" });
  };
}

function characterCount(text: string): number {
  let count = 0;
  for (const _ of text) count++;
  return count;
}
