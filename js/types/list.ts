import { cure, offer, setOption } from "../base/errors/cure.js";
import { expected, Problem } from "../base/errors/problem.js";
import { asRefusal, orRefuse } from "../base/errors/refusal.js";
import { stripSpaces } from "../base/text/spaces.js";
import type { CellOptions, CellReader, CellType, CellWriter, Surroundings } from "../schema/cell-type.js";
import { demand, known } from "../schema/demand.js";
import { type AnySchema, isSchema, mayBeEmpty } from "../schema/description.js";
import { accept, applySteps, type Place, type Source } from "../schema/modifiers.js";
import { EMPTY, preparer } from "../schema/prepare.js";
import { respelled } from "../schema/respelling.js";
import { Schema } from "../schema/schema.js";
import { cellReader, isEmptyCell, needsLiteral } from "./empty.js";

interface ListItem {
  readonly text: string;
  readonly quoted: boolean;
}

export function listType(item: AnySchema, options?: { separator?: string }): CellType {
  const { separator = "," } = known(options, "separator");
  demand(isSchema(item) && item.type.kind === "cell", "a list's item must be a schema of one cell", item);
  const valid = typeof separator === "string" && /^[^"]+$/.test(separator);
  demand(valid, "a list's separator must be a non-empty string without a quote", separator);
  const itemType = item.type;
  return {
    kind: "cell",
    name: "list",
    representation: { kind: "list", item },
    arrow: "List",
    respelling: {
      keys: itemType.respelling?.keys ?? [],
      make: (changes) => listType(new Schema(respelled(itemType, changes), item), { separator }),
    },
    reader: (cellOptions) => listReader(item, separator, cellOptions),
    // The guard is for the cell as a whole.
    writer: (cellOptions) => listWriter(item, separator, { ...cellOptions, formulas: "keep" }),
  };
}

interface Items extends Source {
  readonly items: readonly ListItem[];
  readonly surroundings: Surroundings;
}

function listReader(item: AnySchema, separator: string, options: CellOptions): CellReader {
  const itemType = item.type as CellType;
  const readText = cellReader(itemType, options, mayBeEmpty(item));
  const isList = itemType.representation.kind === "list";
  const place: Place<Items> = {
    path: "",
    isEmpty: ({ items }, at) => isEmptyCell(itemType, items[at].text, items[at].quoted, options.nulls),
    context: ({ surroundings }) => surroundings.context(),
    text: ({ items }, at) => items[at].text,
  };
  const readItem = applySteps<Items>(
    (source, at) => accept(source, place, readText(source.items[at].text, isList ? source.surroundings : undefined)),
    item.steps,
    place,
  );

  return (text, given) => {
    const surroundings = given as Surroundings;
    const items = itemsOf(separator, text);
    if (items instanceof Problem) return items;
    const source: Items = { items, surroundings, failures: [], uncaught: 0 };
    const values: unknown[] = [];
    for (let at = 0; at < items.length; at++) {
      values.push(readItem(source, at));
      for (let failure = source.failures.shift(); failure; failure = source.failures.shift()) {
        const problem = failure.problem.inItem(at);
        if (!failure.caught) return problem;
        surroundings.caught(problem);
      }
    }
    return values;
  };
}

function listWriter(item: AnySchema, separator: string, options: CellOptions): CellWriter {
  const itemType = item.type as CellType;
  const prepare = preparer(item, "") ?? ((value: unknown) => value);
  const write = itemType.writer(options);
  const spell = (given: unknown) => {
    const value = prepare(given);
    if (value === EMPTY) return { text: options.nulls[0] ?? "", quoted: false, bare: true };
    const text = orRefuse(write(value), "");
    const isLiteral = mayBeEmpty(item) && orRefuse(needsLiteral(itemType, text, options.nulls), "");
    return { text, quoted: isLiteral || item.isQuoted };
  };

  return (value) => {
    if (!Array.isArray(value)) return expected("an array", value);
    const items = [];
    try {
      for (const each of value) items.push(spell(each));
    } catch (thrown) {
      return asRefusal(thrown).problem.inItem(items.length);
    }
    return joinList(separator, items);
  };
}

/** Splits a list's cell, itself a record with the usual quoting. */
function splitList(separator: string, text: string): ListItem[] | Problem {
  const items: ListItem[] = [];
  if (!text) return items;
  for (let start = 0, end = 0; start <= text.length; start = end + separator.length) {
    const quoted = text[start] === '"';
    if (quoted) {
      end = text.indexOf('"', start + 1) + 1;
      while (end && text[end] === '"') end = text.indexOf('"', end + 1) + 1;
      if (!end || (end < text.length && !text.startsWith(separator, end))) {
        return expected("a list whose quoted items end at a separator", text);
      }
    } else {
      end = text.indexOf(separator, start);
      if (end < 0) end = text.length;
    }
    items.push({
      text: quoted ? text.slice(start + 1, end - 1).replaceAll('""', '"') : text.slice(start, end),
      quoted,
    });
  }
  return items;
}

/** The items of a list's cell, without the spaces around it. */
function itemsOf(separator: string, cell: string): ListItem[] | Problem {
  return splitList(separator, stripSpaces(cell));
}

/** `quoted` items are quoted whatever they hold, and `bare` ones never. */
function joinList(separator: string, items: readonly (ListItem & { bare?: boolean })[]): string | Problem {
  const isExposed = (text: string, at: number) =>
    (at === 0 || at === items.length - 1) &&
    (text ? text !== stripSpaces(text) : items.length === 1 || !separator.trim());
  const quotes = items.map(
    ({ text, quoted, bare }, at) =>
      !bare && (quoted || text.includes('"') || formsSeparator(text, separator) || isExposed(text, at)),
  );
  const cell = items.map(({ text }, at) => (quotes[at] ? `"${text.replaceAll('"', '""')}"` : text)).join(separator);
  const readBack = itemsOf(separator, cell);
  const isSame =
    !(readBack instanceof Problem) &&
    readBack.length === items.length &&
    readBack.every(({ text }, at) => text === items[at].text);
  if (isSame) return cell;
  const fix = offer({}, { nulls: [formsSeparator("null", separator) ? "NA" : "null"] });
  return new Problem(
    "this list would read back as another",
    cure`${setOption("nulls")} to spell its empty items${fix}`,
  );
}

/** Whether the text holds the separator, or makes one with the separator that follows it. */
export function formsSeparator(text: string, separator: string): boolean {
  return (text + separator).indexOf(separator) < text.length;
}
