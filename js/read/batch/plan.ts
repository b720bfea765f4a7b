// All that can be worked out once from a schema, the options and a header.

import { toUtf8 } from "../../base/text/bytes.js";
import { Layout } from "../../engine/layout.js";
import { emptyRowsUnder } from "../../options/empty-rows.js";
import type { ResolvedOptions } from "../../options/resolve.js";
import { type CellType, isText } from "../../schema/cell-type.js";
import { type Field, type FieldTree, type KeptEmptyRows, optionsOf, takesEmpty } from "../../schema/fields.js";
import { applySteps, type Read } from "../../schema/modifiers.js";
import { demandCounts, fittedTo } from "../../schema/repeats.js";
import { type ColumnMap, mapColumns, type NamedColumns } from "../head/columns.js";
import type { Head } from "../head/preamble.js";
import type { Batch } from "./batch.js";
import { type BatchPlace, type Binding, bindCell, stringReader } from "./cell-binding.js";
import { objectReader, repeatsReader } from "./objects.js";
import { RecordPlan } from "./record-plan.js";
import { type Conversion, conversionOf, roomOf, type Slot } from "./slots.js";
import { stringAt } from "./strings.js";
import { Uniqueness } from "./unique.js";

/** Takes the empty cell that a separator at a record's end makes. */
const SPARE_COLUMNS = 1;

/** Immutable, so that calls can share it. */
export class Plan {
  readonly columns: ColumnMap;
  readonly layout: Layout;
  readonly root: Binding;
  readonly records: RecordPlan;
  readonly keeps: KeptEmptyRows;
  /** Whether rows are arrays that keep their own length. */
  readonly isRagged: boolean;
  /** The columns whose formula guard is undone. */
  readonly textColumns = new Set<number>();
  /** The columns in which a null spelling counts before its escapes are undone, and those spellings. */
  readonly escapedNulls = new Map<number, readonly Uint8Array[]>();
  /** The most slots that gather the text of one column. */
  readonly copies: number;

  /** Whether any slot gathers text. */
  readonly hasText: boolean;

  readonly tree: FieldTree | undefined;

  private readonly conversions = new Map<Field, Conversion>();
  private readonly uniqueness: Uniqueness | undefined;
  private slotCount = 0;

  constructor(
    readonly head: Head,
    schemaTree: FieldTree | undefined,
    private readonly options: ResolvedOptions,
  ) {
    if (schemaTree && !head.names) demandCounts(schemaTree);
    const tree = schemaTree && head.names ? fittedTo(schemaTree, head.names, options) : schemaTree;
    this.tree = tree;
    const isArrays = !tree && !head.names;
    this.columns = mapColumns(head, tree, options);
    const { byField, byKey } = this.columns;
    for (const field of byField.keys())
      this.conversions.set(field, conversionOf(field.schema.type as CellType, optionsOf(field, options)));
    const slots = [...this.conversions.values()].reduce((room, each) => room + roomOf(each), byKey.length);
    this.layout = new Layout(head.width + SPARE_COLUMNS, isArrays ? head.width : slots, tree?.columnFields.length);
    this.keeps = emptyRowsUnder(options, tree, head.width);
    this.isRagged = isArrays && options.raggedRows === "allow";
    this.uniqueness = options.unique && new Uniqueness(options.unique);
    const root = tree ? this.#bind(tree.root) : isArrays ? this.#bindArray() : this.#bindStrings(undefined, byKey);
    // An input with no header has no columns to name.
    this.root = (head.names?.length !== 0 && this.uniqueness?.checking(root, tree ? [] : byKey)) || root;
    this.copies = 1 + byField.size - new Set(byField.values()).size;
    this.hasText = this.root.slots.some((slot) => slot.text !== undefined);
    this.records = new RecordPlan(this, options);
  }

  #addSlot(column: number, conversion: Conversion = {}): Slot {
    const { parse, meaning, prints } = conversion;
    const cells = this.layout.cells(column);
    const values = this.layout.values(this.slotCount);
    const text = prints ? this.layout.values(this.slotCount + 1) : parse ? undefined : cells;
    this.slotCount += roomOf(conversion);
    return { column, cells, values, text, parse, meaning, prints };
  }

  #bind(field: Field): Binding {
    const { type } = field.schema;
    if (type.kind === "rest") return this.#bindStrings(field, this.columns.byKey);
    if (type.kind === "cell") {
      const binding = this.#bindCell(field, type);
      return this.uniqueness?.noting(binding) ?? binding;
    }
    const children = field.children.map((child) => this.#bind(child));
    const members = children.map((child, at) => [field.children[at].key, child] as const);
    // A part that the file lacks is always empty, and need not be asked.
    const present = children.filter((child) => child.slots.length || child.field === this.tree?.rest);
    return group(
      field,
      type.kind === "object" ? objectReader(members, this.options.codegen) : repeatsReader(children),
      children.flatMap((child) => child.slots),
      (batch, row) => present.every((child) => child.place.isEmpty(batch, row)),
      children,
      this.options.codegen,
    );
  }

  #bindCell(field: Field, type: CellType): Binding {
    const column = this.columns.byField.get(field);
    const options = optionsOf(field, this.options);
    if (column === undefined) return bindCell(field, undefined, field.names[0], options);
    if (isText(type)) this.textColumns.add(column);
    if (options.escape && (!isText(type) || takesEmpty(field)))
      this.escapedNulls.set(column, options.nulls.map(toUtf8));
    const slot = this.#addSlot(column, this.conversions.get(field));
    return bindCell(field, slot, this.head.names?.[column] ?? field.names[0], options);
  }

  /** A `t.rest()`, or a row where there is no schema. */
  #bindStrings(field: Field | undefined, columns: NamedColumns): Binding {
    // A trailing separator is no column of a `t.rest()`, unless text turns up in it.
    const isUnnamed = ([, column]: NamedColumns[number]) => field && column >= this.head.namedWidth;
    const unnamed = columns.filter(isUnnamed).sort(([, a], [, b]) => a - b);
    for (const [, column] of unnamed) this.textColumns.add(column);
    const members = columns
      .filter((each) => !isUnnamed(each))
      .map(([key, column]) => {
        const direct = this.#addTextSlot(column);
        return [key, { field: undefined, direct, read: stringReader(direct) }] as const;
      });
    const named = objectReader(members, this.options.codegen);
    // There may be thousands, so they have no slots, and a row pays only for those that its record has.
    const unnamedIn = ({ shortRows }: Batch, row: number): NamedColumns => {
      const count = shortRows?.get(row);
      if (count === undefined) return unnamed;
      return unnamed.slice(0, count).filter(([, column]) => column < count);
    };
    const withUnnamed: Read<Batch> = (batch, row) => {
      const object = named(batch, row) as Record<string, string>;
      for (const [key, column] of unnamedIn(batch, row)) {
        const text = batch.text(column, row);
        if (text) object[key] = text;
      }
      return object;
    };
    return group(
      field,
      unnamed.length ? withUnnamed : named,
      members.map(([, { direct }]) => direct),
      (batch, row) =>
        members.every(([, { direct }]) => batch.isBareEmpty(direct.column, row)) &&
        unnamedIn(batch, row).every(([, column]) => batch.isBareEmpty(column, row)),
    );
  }

  #bindArray(): Binding {
    const slots = Array.from({ length: this.head.width }, (_, column) => this.#addTextSlot(column));
    const read: Read<Batch> = ({ ownCells, texts, words }, row) => {
      const own = ownCells?.get(row);
      if (own) return own;
      const cells = new Array<string>(slots.length);
      for (let at = 0; at < slots.length; at++) cells[at] = stringAt(texts, words, (slots[at].values >> 2) + row * 2);
      return cells;
    };
    return group(undefined, read, slots, () => false);
  }

  #addTextSlot(column: number): Slot {
    this.textColumns.add(column);
    return this.#addSlot(column);
  }
}

function group(
  field: Field | undefined,
  read: Read<Batch>,
  slots: readonly Slot[],
  isEmpty: BatchPlace["isEmpty"],
  children: readonly Binding[] = [],
  codegen = false,
): Binding {
  const place: BatchPlace = {
    path: field?.path ?? "",
    order: slots.reduce((first, slot) => Math.min(first, slot.column), Infinity),
    members: new Map(children.map((child) => [(child.field as Field).key, child.place])),
    codegen,
    isEmpty,
    context: (batch, row) => ({ columnName: field?.names[0] ?? "", line: batch.line(row) }),
  };
  return { field, place, read: applySteps(read, field?.schema.steps ?? [], place), children, slots };
}
