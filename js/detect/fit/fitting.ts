// The steps of `fit`, in their order.
import { CodecError } from "../../base/errors/codec-error.js";
import { cure, set } from "../../base/errors/cure.js";
import { validate } from "../../base/text/utf8.js";
import type { FieldSpelling } from "../../options/field-types.js";
import { isPlainObject } from "../../options/fields.js";
import { givenOnly, type Options } from "../../options/options.js";
import { resolveOptions } from "../../options/resolve.js";
import { unfold } from "../../schema/fields.js";
import { encodingAtStart, encodingOfAll, type FoundEncoding } from "../dialect/encoding.js";
import { doubtsOnEscapes, notesOnQuoting } from "../dialect/quoting.js";
import { type Finding, guess, noteOf } from "../finding.js";
import type { Passes } from "../pass.js";
import { type FieldOutline, schemaOf } from "../schema.js";
import { tellOfEncoding } from "./code-page.js";
import { type FoundFields, findSpellings, findTypes } from "./fields/fields.js";
import { layoutOf } from "./layout.js";
import { Questions } from "./questions.js";
import type { Fitted } from "./result.js";
import { type Found, search } from "./search.js";
import { settingsOf } from "./settings.js";
import { dialectOf } from "./syntax.js";
import { namingOf } from "./table/naming.js";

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
