// With no schema: a column gets a type only if every cell fits it, or spells nothing.
import { CodecError } from "../../../base/errors/codec-error.js";
import { cure } from "../../../base/errors/cure.js";
import { show } from "../../../base/errors/show.js";
import { remembering } from "../../../base/remembering.js";
import type { FieldSpelling } from "../../../options/field-types.js";
import type { Options } from "../../../options/options.js";
import type { CellType } from "../../../schema/cell-type.js";
import { respelled } from "../../../schema/respelling.js";
import { booleanCandidates } from "../../../types/candidates.js";
import { isCurrency } from "../../../types/numbers/units.js";
import { IP_ADDRESS } from "../../columns/column.js";
import { doubtOnSerialDays } from "../../columns/hints.js";
import { ALL_NUMBER_TYPES, isRoundedId, mayBeRoundedId, NUMBER_TYPES, numberTypesOf } from "../../columns/numbers.js";
import { doubt } from "../../finding.js";
import { type FoundType, fieldSchema } from "../../schema.js";
import { isDateName } from "../kinds.js";
import type { Questions } from "../questions.js";
import { longest } from "../table/tables.js";
import { type Cells, countOf } from "./cells.js";
import { plainOf, type Reading, readingsOf, type Subject } from "./readings.js";
import type { Claim } from "./settle.js";

type Name = FoundType;

const typeNamed = /* @__PURE__ */ remembering(
  (type) => fieldSchema({ type: type as Name, nullable: false }).type as CellType,
);
const INFINITE = /^[-+]?(?:Infinity|[iI]nf)$/;
/** The types to try for a column that the caller says nothing of. `decimal` stands for all numbers. */
function typesLike({ groups, name }: Cells): Name[] {
  const all = (test: (text: string) => boolean) => groups.every(({ text }) => test(text));
  const areOf = (...kinds: string[]) =>
    groups.every(({ kind, text }) => kinds.includes(kind) || (kinds[1] !== undefined && INFINITE.test(text)));
  const isDated = isDateName(name);
  if (!groups.length) return [];
  if (areOf("time")) return ["time", "duration"];
  // 1.2.10 is a version.
  if (areOf("date"))
    return isDated || !groups.some(({ text }) => /^(?:\d\.\d+|\d+\.\d)\.\d\d$/.test(text)) ? dateTypes(groups) : [];
  if (isDated && all((text) => /^(?:19|20|21|99)\d{6}(?:\d{6})?$/.test(text))) return [...dateTypes(groups), "decimal"];
  if (areOf("number", "measure"))
    return all((text) => IP_ADDRESS.test(text)) || all((text) => INFINITE.test(text)) ? [] : ["decimal"];
  // A column of nothing but N, F or NO is more likely a code.
  const isOneWord = groups[0].text.length < 4 && new Set(groups.map(({ text }) => text[0].toLowerCase())).size < 2;
  return !isOneWord && booleanCandidates().some(({ fits }) => all(fits)) ? ["boolean"] : [];
}

/** Midnight may be the time of all of a group's first cells, and not of the others. */
function dateTypes(groups: Cells["groups"]): Name[] {
  return groups.some(({ text }) => /\d:\d|\dT\d|\d{14}|\d \d\d?\.\d\d/.test(text))
    ? ["datetime"]
    : ["date", "datetime"];
}

function typesUnder(entry: FieldSpelling, cells: Cells): Name[] | undefined {
  if (entry.type) return [entry.type as Name];
  if (entry.values) return ["boolean"];
  if (entry.zone ?? entry.repeatedHour) return ["datetime"];
  const format = [entry.format ?? []].flat().join();
  if (format)
    return /[YD]|unix|excel/.test(format)
      ? /[Hh]|unix/.test(format)
        ? ["datetime"]
        : ["date", "datetime"]
      : format.startsWith("m")
        ? ["duration"]
        : ["time", "duration"];
  if (entry.firstYear !== undefined) return dateTypes(cells.groups);
  const { unit, accounting, decimal, thousands, places } = entry;
  return [unit, accounting, decimal, thousands, places].some((value) => value !== undefined) ? ["decimal"] : undefined;
}

/** None if the column is text. */
export function claimOn(cells: Cells, entry: FieldSpelling, given: Options): Claim | undefined {
  const { column: _, nulls: __, type, places: ___, excelText, ...spelling } = entry;
  const forced = typesUnder(entry, cells);
  const finite = { ...cells, groups: cells.groups.filter(({ text }) => !INFINITE.test(text)) };
  const claims = (forced ?? typesLike(cells)).map((name): Claim => {
    const subject = { path: cells.key, cells: finite, type: spelledType(name, spelling, cells.key), entry };
    return { subject, readings: readingsOf(subject, given) };
  });
  if (forced) return longest(claims, ({ readings }) => readings[0].count);
  return claims.find(
    ({ subject, readings }) =>
      readings[0].count === countOf(finite.groups) &&
      readings.every((one) => nameOf(subject, cells, one, given) !== "string"),
  );
}

function spelledType(name: Name, spelling: FieldSpelling, path: string): CellType {
  try {
    return respelled(typeNamed(name), { ...spelling });
  } catch (cause) {
    throw new CodecError("options", `in fields, ${show(path)}: ${(cause as Error).message}`, { cause });
  }
}

/** For numbers, the narrowest type that loses nothing, or text for codes such as `00501` and `+4930123`. */
export function nameOf({ type, entry }: Subject, { groups }: Cells, { spelling }: Reading, given: Options): Name {
  const isInfinite = groups.some(({ text }) => INFINITE.test(text));
  if (entry.type || type.name !== "decimal")
    return isInfinite && type.name === "float" ? "nonFinite" : (type.name as Name);
  const all = { decimal: given.decimal, thousands: given.thousands, ...spelling, ...entry };
  const plains = groups.flatMap(({ text }) => plainOf(text, all) ?? []);
  const units = [all.unit ?? []].flat();
  const isSigned = units.length > 0 || plains.some((plain) => /^-|\./.test(plain));
  const isCode = (plain: string) =>
    /^[-+]?0\d/.test(plain) || (!isSigned && plain[0] === "+") || (/e/i.test(plain) && !numberTypesOf(plain, {}));
  const hasRoundedIds =
    plains.some(isRoundedId) && plains.every((plain) => /^-?\d+$/.test(plain) || mayBeRoundedId(plain));
  if (plains.some(isCode) || hasRoundedIds || groups.some(({ text }) => text[0] === "="))
    return typesUnder(entry, { groups } as Cells) ? "decimal" : "string";
  if (isInfinite) return "nonFinite";
  if (
    units.some(isCurrency) ||
    groups.some(({ text }) => /\d[.,][-–—]/.test(text)) ||
    (all.accounting && !units.length)
  )
    return "decimal";
  const types = plains.reduce((left, plain) => left & numberTypesOf(plain.replace(/^\+/, ""), {}), ALL_NUMBER_TYPES);
  const name = NUMBER_TYPES[Math.log2(types & -types)];
  if (name === "int" && (units.length || entry.places !== undefined)) return "float";
  return !name || name === "uint64" ? "decimal" : name;
}

/** For a column that a few cells keep from having a type. */
export function tellOfMisfit(cells: Cells, given: Options, questions: Questions): void {
  const { groups, key } = cells;
  const values = groups.filter(({ kind }) => kind !== "text" && kind !== "code");
  const others = groups.filter((group) => !values.includes(group));
  const rest = { ...cells, groups: values };
  const claim = others.length && countOf(others) < countOf(values) ? claimOn(rest, {}, given) : undefined;
  if (!claim) return;
  const type = nameOf(claim.subject, rest, claim.readings[0], given).replace("nonFinite", "float");
  const detail = `${show(key)} stays text because of ${show(others[0].text)} on line ${others[0].line}`;
  const advice = cure`if that is a bad cell, give the column a type in fields${questions.offer(key, { type })}`;
  questions.notes.push({ ...doubt("type", detail, advice), field: key });
}

export function tellOfSerialDays({ name, key, groups: [{ text }] }: Cells, questions: Questions): void {
  if (!doubtOnSerialDays(name, text)) return;
  const fix = questions.offer(key, { type: /[.,]/.test(text) ? "datetime" : "date", format: "excel" });
  const advice = cure`if they are a spreadsheet's serial days, give the column the format "excel" in fields${fix}`;
  questions.notes.push({ ...doubt("type", `${show(key)} is read as numbers`, advice), field: key });
}
