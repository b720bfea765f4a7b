// Which column of a header each field means.
import { CodecError, type ErrorDetails } from "../base/errors/codec-error.js";
import { messageOf, show, showAll } from "../base/errors/show.js";
import { type Field, type FieldTree, goesByName, isRepeat, optionalGroup } from "./fields.js";

export interface MatchOptions {
  readonly normalizeHeader?: (name: string) => string;
  readonly duplicateColumns?: "error" | "first" | "last";
}

export interface Match {
  /** The index of the column that each field took. */
  readonly columns: Map<Field, number>;
  /** The indexes of the columns that no field took. */
  readonly extra: number[];
  /** The fields that lack a column and need one. */
  readonly lacking: Field[];
  /** The fields that lack a column and may. */
  readonly absent: Field[];
  /** The first column that a field could have taken as well as the one it took. */
  readonly repeat: number | undefined;
}

/** A name without regard to letter case, spaces, zero-width characters, `_`, `-` and Unicode normal form. */
export function loosely(name: string): string {
  return (
    name
      .normalize()
      .toUpperCase()
      .toLowerCase()
      .normalize()
      .replace(/[\s_\xad\u200b-\u200f\u2060-]/g, "") || name
  );
}

export function indexesByName(names: readonly string[]): Map<string, number[]> {
  const indexes = new Map<string, number[]>();
  names.forEach((name, at) => {
    const earlier = indexes.get(name);
    if (earlier) earlier.push(at);
    else indexes.set(name, [at]);
  });
  return indexes;
}

export function normalized(names: readonly string[], { normalizeHeader }: MatchOptions): readonly string[] {
  if (!normalizeHeader) return names;
  return names.map((name) => {
    const result = callOption("normalizeHeader", normalizeHeader, name);
    if (typeof result === "string") return result;
    throw new CodecError("options", `normalizeHeader must return a string, found ${show(result)}`);
  });
}

/** Calls an option that is a function. What it throws becomes the cause of an `options` error. */
export function callOption<Argument>(
  name: string,
  option: (argument: Argument) => unknown,
  argument: Argument,
): unknown {
  try {
    return option(argument);
  } catch (cause) {
    throw new CodecError("options", `${name} threw: ${messageOf(cause)}`, { cause });
  }
}

const exactly = (name: string) => name;

/** `isOwn` is for a header that the writer makes, where column numbers and null have no say. */
export function matchHeader(tree: FieldTree, header: readonly string[], options: MatchOptions, isOwn = false): Match {
  const { duplicateColumns } = options;
  const oneCounts = duplicateColumns === "first" || duplicateColumns === "last";
  const names = normalized(header, options);
  const columns = new Map<Field, number>();
  const taken = new Set<number>();
  const rivals = new Set<number>();
  const fields = tree.columnFields.filter((field) => field !== tree.rest);
  for (const field of fields) {
    if (isOwn || typeof field.given !== "number" || field.given >= names.length) continue;
    columns.set(field, field.given);
    taken.add(field.given);
  }

  // Names from `fields` come before the schema's, and exact ones before loose ones, so none takes another's column.
  for (const [isGiven, spell] of [
    [true, exactly],
    [true, loosely],
    [false, exactly],
    [false, loosely],
  ] as const) {
    const open = fields.filter(
      (field) => (typeof field.given === "string") === isGiven && (isOwn || goesByName(field)) && !columns.has(field),
    );
    if (!open.length) continue;
    const indexes = indexesByName(names.map(spell));
    // Each list is left with its free columns, the one to take next at its end.
    for (const [name, all] of indexes) {
      const free = all.filter((at) => !taken.has(at));
      indexes.set(name, duplicateColumns === "last" ? free : free.reverse());
    }
    const wanted = new Set<number[]>();
    for (const field of open) {
      const lists = normalized(field.names, options).map((name) => indexes.get(spell(name)) ?? []);
      // The items of a t.repeated take all repeats in order, whichever of them counts for other fields.
      const takesOne = oneCounts && !isRepeat(field);
      const fromStart = duplicateColumns === "last" && !takesOne;
      const offers = lists.flatMap((list) => (fromStart ? list.slice(0, 1) : list.slice(-1)));
      if (!offers.length) continue;
      const column = takesOne ? Math[duplicateColumns === "last" ? "max" : "min"](...offers) : offers[0];
      columns.set(field, column);
      taken.add(column);
      for (const list of lists) wanted.add(list);
      if (!takesOne) lists.find((list) => list.length)?.[fromStart ? "shift" : "pop"]();
    }
    for (const at of [...wanted].flat()) rivals.add(at);
  }
  const open = fields.filter((field) => !columns.has(field));

  if (tree.repeated.length) orderRepeats(tree, columns);

  const untaken = [...names.keys()].filter((at) => !taken.has(at));
  // An optional object is absent as a whole or not at all.
  const present = new Set<Field>();
  for (const field of columns.keys())
    for (let part: Field | undefined = field; part; part = part.parent) present.add(part);
  const absent = new Set(
    open.filter((field) => {
      const group = optionalGroup(field);
      return group && !present.has(group);
    }),
  );
  return {
    columns,
    extra: untaken.filter((at) => !rivals.has(at)),
    lacking: open.filter((field) => !absent.has(field)),
    absent: [...absent],
    repeat: oneCounts ? undefined : untaken.find((at) => rivals.has(at)),
  };
}

/** The items of a t.repeated stand in the file's order, however each column spells the name. */
function orderRepeats({ columnFields }: FieldTree, columns: Map<Field, number>): void {
  const items = columnFields.filter((field) => isRepeat(field) && goesByName(field) && columns.has(field));
  for (const group of indexesByName(items.map(({ names }) => names[0])).values()) {
    const places = group.map((at) => columns.get(items[at]) as number).sort((a, b) => a - b);
    for (const [rank, at] of group.entries()) columns.set(items[at], places[rank]);
  }
}

/** The error for a header that lacks required columns, or that names none of the schema's. */
export function missingColumns(
  tree: FieldTree,
  header: readonly string[],
  options: MatchOptions,
  details?: Pick<ErrorDetails, "line" | "cure">,
): CodecError {
  const { lacking, absent } = matchHeader(tree, header, options);
  const names = (lacking.length ? lacking : absent).map((field) => field.names[0]);
  const reason = `missing ${names.length > 1 ? "columns" : "column"} ${showAll(names)}; found ${showAll(header)}`;
  return new CodecError("missing-column", reason, { ...details, columns: names });
}
