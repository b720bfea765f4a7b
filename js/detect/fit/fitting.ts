// The steps of `fit`, in their order.
import { CodecError } from "../../base/errors/codec-error.js";
import { cure, set } from "../../base/errors/cure.js";
import { validate } from "../../base/text/utf8.js";
import type { FieldSpelling } from "../../options/field-types.js";
import { isPlainObject } from "../../options/fields.js";
import { givenOnly, type Options } from "../../options/options.js";
import { resolveOptions } from "../../options/resolve.js";
import { uniqueKeys } from "../../read/head/columns.js";
import { type FieldTree, goesByName, optionalGroup, unfold } from "../../schema/fields.js";
import { matchHeader } from "../../schema/match.js";
import { encodingAtStart, encodingOfAll, type FoundEncoding } from "../dialect/encoding.js";
import { doubtsOnEscapes, notesOnQuoting } from "../dialect/quoting.js";
import { doubt, type Finding, guess, noteOf } from "../finding.js";
import type { Passes } from "../pass.js";
import { type FieldOutline, schemaOf } from "../schema.js";
import { notesOnEmptyRows } from "../table/empty-rows.js";
import { tellOfEncoding } from "./code-page.js";
import { type Cells, cellsOf } from "./fields/cells.js";
import { type FoundFields, findSpellings, findTypes } from "./fields/fields.js";
import { Questions } from "./questions.js";
import type { Fitted } from "./result.js";
import { type Found, type Surveyed, search } from "./search.js";
import { settingsOf } from "./settings.js";
import { dialectOf } from "./syntax.js";
import { amongRows } from "./table/among-rows.js";
import type { Naming } from "./table/blocks.js";
import { askForTable, tellOfEnd, tellOfTop } from "./table/edges.js";
import { lastLineOf } from "./table/tables.js";

/** The command words the notes in its own way, and prints the schema. */
export interface Fitting {
  readonly fitted: Fitted<Options>;
  readonly notes: readonly Finding[];
  readonly outlines: readonly FieldOutline[];
}

export function* fitting(options: Options = {}, onRows: (count: number) => void = () => {}): Passes<Fitting> {
  const { schema } = resolveOptions(withStandInSchema(options));
  const given = givenOnly(options);
  if (given.part) throw new CodecError("options", "fit takes a whole input, and no part");
  const tree = given.schema && schema && unfold(schema);
  const context = { given, tree, naming: namingOf(tree, given), onRows };
  const questions = new Questions(given);

  let guessed: FoundEncoding = given.encoding ? { isSettled: true, notes: [] } : yield* encodingAtStart();
  let decoding: Options = { encoding: given.encoding ?? guessed.encoding };
  let found = yield* search(context, guessed.isSettled ? decoding : { ...decoding, invalidBytes: "error" });
  if (!guessed.isSettled && hasInvalidBytes(found)) {
    guessed = yield* encodingOfAll();
    const isDamaged = guessed.encoding === "utf-8" && !given.invalidBytes;
    decoding = { encoding: guessed.encoding, ...(isDamaged && { invalidBytes: "replace" }) };
    if (isDamaged) {
      const detail = "replaced the bytes that are invalid in UTF-8 with U+FFFD";
      questions.notes.push(guess("encoding", detail, cure`${set({ invalidBytes: "error" })} to refuse them`));
    }
    found = yield* search(context, decoding);
  }
  tellOfEncoding(guessed, questions);
  const { start, sample, hasPaths, surveyed } = found;
  const dialect = dialectOf(start, surveyed?.table.header, given);
  const isKept = ({ code, isApplied }: { code: string; isApplied: boolean }) =>
    isApplied && code !== "title" && (code !== "header" || Array.isArray(start.options.header));
  questions.notes.push(...start.notes.filter(isKept), ...notesOnQuoting(dialect, given));
  if (dialect.trim === "all" && given.trim === undefined) {
    questions.notes.push(
      guess("delimiter", "took the tabs around cells for padding", cure`${set({ trim: false })} if they are text`),
    );
  }
  if (given.escape === undefined) questions.notes.push(...doubtsOnEscapes(dialect, sample, hasPaths));

  const { layout, columns } = surveyed ? layoutOf(surveyed, dialect, given, questions) : { layout: {}, columns: [] };
  const facts = { columns, names: surveyed?.names, delimiter: dialect.delimiter ?? "," };
  const policy = { ...given, escape: dialect.escape };
  const fields: FoundFields = !tree
    ? findTypes(facts, policy, questions)
    : surveyed
      ? findSpellings(tree, facts, policy, questions)
      : { lasting: new Map(), passing: new Map(), takers: new Map() };
  // Reading would take an unnamed column's name for one that the padding repeats.
  const isPadded = !tree && (surveyed?.names?.length ?? 0) > columns.length;
  for (const { at, name, key } of isPadded ? columns : []) {
    if (!name) fields.passing.set(key, { ...fields.passing.get(key), column: at + 1 } satisfies FieldSpelling);
  }

  const notes = questions.notes.map(noteOf);
  for (const note of notes) given.onNote?.(note);
  const { doubts } = questions;
  const result = settingsOf({ ...decoding, ...dialect, ...layout }, fields, given, doubts);
  resolveOptions(result.options);
  const fitted = {
    ...result,
    columns: columns.map(({ at, name, samples }) => ({ name, samples, ...fields.takers.get(at) })),
    notes,
    doubts,
  } as Fitted<Options>;
  return { fitted, notes: questions.notes, outlines: fields.outlines ?? [] };
}

/** `fields` and `unique` need a schema to be checked by. What depends on the types is checked once they are found. */
function withStandInSchema(options: Options): Options {
  if (!options || options.schema || !(options.fields || options.unique)) return options;
  const entries = isPlainObject(options.fields) ? Object.entries(options.fields) : [];
  if (!entries.length) return { ...options, unique: undefined };
  const schema = schemaOf(entries.map(([key]) => ({ key, name: key, type: "string", nullable: false })));
  const ofAnyType = (entry?: FieldSpelling) =>
    isPlainObject(entry) ? { type: entry.type, nulls: entry.nulls } : entry;
  const fields = Object.fromEntries(entries.map(([key, entry]) => [key, ofAnyType(entry)]));
  return { ...options, schema, fields, unique: undefined } as Options;
}

function hasInvalidBytes({ sample, surveyed }: Found): boolean {
  const isInSample = sample.text.includes("\ufffd") && !isUtf8(sample.bytes);
  return isInSample || surveyed?.census.reports[0]?.error.code === "encoding";
}

const isUtf8 = (bytes: Uint8Array) => validate(bytes, 0, bytes.length) === bytes.length;

/** By a schema's names, or else by the keys of stored settings. */
function namingOf(tree: FieldTree | undefined, given: Options): Naming {
  const keys = new Set(Object.keys(given.fields ?? {}));
  const named = tree?.columnFields.filter(goesByName) ?? [];
  const required = named.filter((field) => !optionalGroup(field));
  const shareIn = (cells: readonly string[]) => {
    if (!tree) return keys.size > 1 ? new Set(cells.filter((cell) => keys.has(cell))).size / keys.size : 0;
    const { columns } = matchHeader(tree, cells, given);
    const shareOf = (fields: typeof named) => fields.filter((field) => columns.has(field)).length / fields.length;
    // Optional columns only break a tie.
    return shareOf(named) ? (required.length ? shareOf(required) : 1) + shareOf(named) / 1000 : 0;
  };
  const known = new WeakMap<object, number>();
  return ({ cells, values, filled }) => {
    if (values * 2 >= filled || typeof given.header === "function") return 0;
    const share = known.get(cells) ?? shareIn(cells);
    known.set(cells, share);
    return share < 0.5 ? 0 : share;
  };
}

/** The settings that say where the rows are, and the columns that they have. */
function layoutOf(
  surveyed: Surveyed,
  dialect: Options,
  given: Options,
  questions: Questions,
): { layout: Options; columns: Cells[] } {
  const { table, tables, rivals, records, census, names, isAllSeen } = surveyed;
  const { header, top, units, rows } = table;
  const lastLine = lastLineOf(table) ?? Infinity;
  askForTable(table, rivals, tables[tables.indexOf(table) + 1], given, questions);
  tellOfTop(table, records[0], names && !header ? { ...given, header: names } : given, questions);
  tellOfEnd(table, questions);

  const all = names ?? Array.from({ length: census.plan.width }, (_, at) => `column${at + 1}`);
  const keys = new Map(
    uniqueKeys(all, [...all.keys()], resolveOptions({ duplicateColumns: given.duplicateColumns })).map(([key, at]) => [
      at,
      key,
    ]),
  );
  const every = all.map((name, at) => cellsOf(census, at, name, keys.get(at) ?? name, lastLine, given));
  const used = every.findLastIndex(({ name, groups, blanks }) => (names && name) || groups.length || blanks.length) + 1;
  const columns = every.slice(0, used).filter(({ at }) => given.schema || keys.has(at));

  const isRenamed = header !== undefined && given.header === undefined && all.length !== header.cells.length;
  if (isRenamed) {
    const detail = "the header has too few names, so some columns are named by their numbers";
    questions.notes.push(guess("header", detail, cure`${set({ header: true })} if not`));
  }
  const [least, width] = !names
    ? [used, used]
    : isRenamed || !header
      ? [all.length, all.length]
      : [all.findLastIndex(Boolean) + 1, all.length];
  // Reading passes bare empty cells past the header's end, if the first row has them.
  const widest = rows[0]?.quoted.includes(true, width) ? width : Math.max(width, rows[0]?.cells.length ?? 0);
  const [, raggedLine] =
    [...census.widths].find(([count, line]) => line <= lastLine && (count < least || count > widest)) ?? [];
  const isRagged = raggedLine !== undefined && given.raggedRows === undefined && !dialect.mergeDelimiters;
  const losesCells = census.wideLine <= lastLine && census.wideLine < Infinity;
  if (losesCells && !given.raggedRows) {
    const detail = `line ${census.wideLine} has more cells than the table has columns, so it is a bad row`;
    questions.notes.push(doubt("header", detail, cure`${set({ raggedRows: "allow" })} to drop those cells`));
  } else if (isRagged) {
    const detail = `let rows lack cells, or have more that are empty, as on line ${raggedLine}`;
    questions.notes.push(guess("header", detail, cure`${set({ raggedRows: "error" })} if those rows are bad`));
  }
  const { brokenLine } = census;
  if (brokenLine <= lastLine && brokenLine < Infinity) {
    const rest = census.reports.length ? ", and nothing below it was looked at" : "";
    questions.notes.push(doubt("quote", `the record on line ${brokenLine} cannot be read${rest}`));
  }
  const emptyRowLine = census.reader.input.emptyRowLine ?? Infinity;
  const dropsEmptyRows =
    !given.emptyRows && emptyRowLine < (rows.at(-1)?.line ?? 0) && emptyRowLine > top.line && all.length > 1;
  if (dropsEmptyRows) questions.notes.push(...notesOnEmptyRows(emptyRowLine, [{ nullable: false }]));
  const layout: Options = {
    header: isRenamed || (!header && names) ? all : header ? undefined : false,
    skipLines: (isRenamed ? header.nextLine : top.line) - 1 || undefined,
    skipAfterHeader: units.length || undefined,
    lastLine: lastLineOf(table),
    raggedRows: isRagged && !losesCells ? "allow" : undefined,
    emptyRows: emptyRowLine < Infinity && !given.schema ? "skip" : undefined,
    ...amongRows(table, given, isAllSeen, questions),
  };
  return { layout: givenOnly(layout), columns };
}
