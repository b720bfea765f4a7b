// The two policies for a table's columns: to find their types, or to find how they spell a schema's.
import { cure, type Settings, set, spelled, wordsOf } from "../../../base/errors/cure.js";
import { Problem } from "../../../base/errors/problem.js";
import { show } from "../../../base/errors/show.js";
import type { FieldSpelling } from "../../../options/field-types.js";
import type { Options } from "../../../options/options.js";
import { type CellType, isText, PLAIN, spellsText } from "../../../schema/cell-type.js";
import { type Field, type FieldTree, takesEmpty } from "../../../schema/fields.js";
import type { RecordSchema } from "../../../schema/schema.js";
import { isCurrency } from "../../../types/numbers/units.js";
import { doubt, guess } from "../../finding.js";
import { type FieldOutline, schemaOf } from "../../schema.js";
import type { Questions } from "../questions.js";
import type { Cells } from "./cells.js";
import { askForColumns, columnsByField, shareRead, subjectOf } from "./matching.js";
import { counted, MARKS, readingsOf, type Subject } from "./readings.js";
import { type Claim, settle } from "./settle.js";
import { claimOn, nameOf, tellOfMisfit, tellOfSerialDays } from "./typed.js";

export interface FoundFields {
  /** What was found, by path: for any file of this source, and for this one alone. */
  readonly lasting: Map<string, FieldSpelling>;
  readonly passing: Map<string, FieldSpelling>;
  /** By a column's index. */
  readonly takers: Map<number, { field: string; type: string }>;
  /** With no schema given: the one that was found, and its fields. */
  readonly schema?: RecordSchema;
  readonly outlines?: readonly FieldOutline[];
}

export interface TableFacts {
  readonly columns: readonly Cells[];
  readonly names: readonly string[] | undefined;
  readonly delimiter: string;
}

export function findTypes({ columns, delimiter }: TableFacts, given: Options, questions: Questions): FoundFields {
  const entries = new Map(Object.entries(given.fields ?? {}));
  const claims = columns.map((cells) => claimOn(cells, entries.get(cells.key) ?? {}, given));
  const settled = settle(
    claims.flatMap((claim) => claim ?? []),
    delimiter,
    questions,
  );
  const found: FoundFields = { lasting: new Map(), passing: new Map(), takers: new Map() };
  const outlines = columns.map((cells, rank): FieldOutline => {
    const { key, name, at, groups, blanks, hasEmpty, textNulls } = cells;
    const claim = claims[rank];
    const entry = entries.get(key) ?? {};
    const reading = claim && settled.get(claim);
    // A type that was given stays, and its cells are errors until the doubt is answered.
    const type =
      claim && (reading || entry.type) ? nameOf(claim.subject, cells, reading ?? claim.readings[0], given) : "string";
    const typeName = type === "nonFinite" ? "float" : type;
    const nulls = type === "string" ? textNulls.filter(Boolean) : blanks.map(({ text }) => text);
    const spelling = { ...(type !== "string" && reading?.spelling), ...nullsOf(nulls, entry, given) };
    if (claim && !reading) found.passing.set(key, entry.type ? { ...spelling, ...unreadable(claim) } : {});
    else if (reading?.isPassing) found.passing.set(key, spelling);
    else found.lasting.set(key, groups.length || entry.type ? { type: typeName, ...spelling } : spelling);
    if (!claim) tellOfMisfit(cells, given, questions);
    else if (!entry.type && groups.length && (type === "int" || type === "float")) tellOfSerialDays(cells, questions);
    tellOfSpelling(key, spelling, Object.keys(entry).length ? undefined : { type: "string" }, questions);
    found.takers.set(at, { field: key, type: typeName });
    // A cell such as -999 is in a group with numbers.
    const mayBeNull = nulls.length > 0 || (entry.nulls ?? given.nulls ?? []).some((text) => /\d/.test(text));
    return {
      key,
      name,
      type,
      nullable: type === "string" ? textNulls.length > 0 || entry.nulls !== undefined : mayBeNull || hasEmpty,
    };
  });
  for (const path of entries.keys()) {
    if (!found.lasting.has(path) && !found.passing.has(path)) {
      questions.notes.push(doubt("header", `the settings name ${show(path)}, but the file has no such column`));
    }
  }
  return outlines.length ? { ...found, schema: schemaOf(outlines), outlines } : found;
}

export function findSpellings(tree: FieldTree, facts: TableFacts, given: Options, questions: Questions): FoundFields {
  const { columns, names, delimiter } = facts;
  const found: FoundFields = { lasting: new Map(), passing: new Map(), takers: new Map() };
  const taken = new Map(
    [...columnsByField(tree, names, given)].filter(([field, at]) => field !== tree.rest && columns[at]),
  );
  const isToldOrder = given.header === false && !tree.hasNumbers;
  if (!names && !isToldOrder && !goesByPosition(tree, taken, columns, given)) {
    for (const [field] of taken) {
      if (typeof field.given === "number") continue;
      taken.delete(field);
      found.passing.set(field.path, { column: null });
    }
  }
  if (names && !taken.size && given.header === undefined) {
    const ifRow = cure`${set({ header: false })} if it is a row`;
    questions.notes.push(doubt("header", "the header has none of the schema's names", ifRow));
  }
  askForColumns(tree, taken, columns, names !== undefined, given, questions);

  // The items of a t.repeated share a path, and so a spelling.
  const byPath = new Map<string, [Field, Cells]>();
  for (const [field, at] of taken) {
    const [, earlier] = byPath.get(field.path) ?? [];
    const cells = columns[at];
    const both = earlier && {
      ...earlier,
      groups: [...earlier.groups, ...cells.groups],
      blanks: [...earlier.blanks, ...cells.blanks],
    };
    byPath.set(field.path, [field, both ?? cells]);
    found.takers.set(at, { field: field.path, type: (field.schema.type as CellType).name });
  }
  const fields = [...byPath.values()];
  const claims = fields.map(([field, cells]): Claim => {
    const subject = subjectOf(field, cells, given);
    const readings = readingsOf(subject, given);
    // A stray 03/04/2024 among dates that need no format is a bad cell, and not worth a question.
    const own = readings.length > 1 && readings[0].topic?.startsWith("order") && counted(subject, {}, given);
    return { subject, readings: own && own.count > readings[0].count * 0.9 ? [own] : readings };
  });
  const others = columns.filter(
    ({ at }) => (found.takers.get(at)?.type ?? "string") === "string" || /^date/.test(found.takers.get(at)?.type ?? ""),
  );
  const witnesses = others.flatMap((cells) => {
    const claim = claimOn(cells, {}, given);
    return claim ? { ...claim, isWitness: true } : [];
  });
  const settled = settle([...claims, ...witnesses], delimiter, questions);
  for (const [rank, claim] of claims.entries()) {
    const { path, type, entry, cells } = claim.subject;
    const reading = settled.get(claim);
    const isNull = (text: string) =>
      !spellsText(type, text) && (!/[a-z]/i.test(text) || type.reader(PLAIN)(text) instanceof Problem);
    const blanks = isText(type)
      ? [
          ...cells.textNulls,
          ...cells.blanks.map(({ text }) => text).filter((text) => type.name === "enum" && isNull(text)),
        ]
      : cells.blanks.map(({ text }) => text).filter(isNull);
    const nulls = takesEmpty(fields[rank][0]) ? nullsOf(blanks.filter(Boolean), entry, given) : {};
    const { unit, ...rest } = reading?.spelling ?? {};
    const keepsUnit = unit && !takesUnit(claim.subject, reading?.spelling ?? {}, given, questions);
    const spelling = { ...(keepsUnit ? rest : reading?.spelling), ...nulls };
    found[reading?.isPassing ? "passing" : "lasting"].set(path, spelling);
    if (!reading) found.passing.set(path, unreadable(claim));
    tellOfSpelling(path, spelling, undefined, questions);
  }
  for (const { at } of tree.rest ? columns : []) {
    if (!found.takers.has(at)) found.takers.set(at, { field: tree.rest?.path ?? "", type: "rest" });
  }
  return found;
}

/** With no header, the schema's order is the file's only if it has as many columns, and their cells fit. */
function goesByPosition(
  tree: FieldTree,
  taken: ReadonlyMap<Field, number>,
  columns: readonly Cells[],
  given: Options,
): boolean {
  const fits = ([field, at]: [Field, number]) =>
    typeof field.given === "number" || shareRead(field, columns[at], given) >= 0.5;
  return !tree.hasNumbers && columns.length <= tree.columnFields.length && [...taken].every(fits);
}

/** A type that has a unit says what its values mean, and another unit may be another amount. */
function takesUnit(
  subject: Subject,
  { unit, ...others }: FieldSpelling,
  given: Options,
  questions: Questions,
): boolean {
  const own = [(subject.type.respelling?.own?.unit as FieldSpelling["unit"]) ?? []].flat();
  if (!own.length) return true;
  if (counted(subject, others, given).count >= counted(subject, { ...others, unit }, given).count) return false;
  const { path, cells } = subject;
  const what = isCurrency(own[0]) ? "currency" : "unit";
  questions.ask(
    "type",
    `${show(cells.name)} has the ${what} ${show(unit)}, not ${show(own[0])}. Do they mean the same?`,
    [
      ["No: those cells are bad", questions.fixOf([[path, { unit: own }]])],
      [`Yes: ${unit} is ${own[0]}`, questions.fixOf([[path, { unit: [...own, unit as string] }]])],
    ],
    path,
  );
  return false;
}

/** What makes errors of the cells that are in doubt. */
function unreadable({ readings: [{ topic, spelling }] }: Claim): FieldSpelling {
  const { unit, accounting } = spelling;
  return topic === MARKS
    ? { ...(unit && { unit }), ...(accounting && { accounting }), decimal: null }
    : { format: null };
}

function nullsOf(
  spellings: readonly string[],
  entry: FieldSpelling,
  { nulls, escape: backslash }: Options,
): FieldSpelling {
  const needed = spellings.filter((text) => backslash !== "sql" || text !== "\\N");
  return needed.length && !entry.nulls && !nulls ? { nulls: ["", ...new Set(needed)] } : {};
}

const OVERRULED: Settings = { format: null, unit: null, accounting: false, thousands: null, nulls: [""], values: {} };

/** `overruling` undoes it all, or else each key is undone by itself. */
function tellOfSpelling(
  path: string,
  spelling: FieldSpelling,
  overruling: FieldSpelling | undefined,
  questions: Questions,
): void {
  const guessed = Object.entries(spelling).filter(([key, value]) => key !== "decimal" || value !== ".");
  if (!guessed.length) return;
  const isMarks = guessed.every(([key]) => key === "decimal" || key === "thousands");
  const undone = guessed.map(([key]) => [key, key === "decimal" ? "." : OVERRULED[key]]);
  const how = spelled(Object.fromEntries(guessed) as Settings);
  const fix = questions.offer(path, overruling ?? Object.fromEntries(undone));
  questions.notes.push({
    ...guess(isMarks ? "number-marks" : "type", `read ${show(path)} with ${wordsOf(how)}`, [
      { library: "say otherwise in fields ", command: "" },
      "if that is wrong",
      fix,
    ]),
    field: path,
  });
}
