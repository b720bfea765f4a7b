export type Kind = "int" | "float" | "decimal" | "date" | "datetime" | "time" | "duration" | "enum" | "text";

/** A column, in terms that every contender can turn into its own kind of schema. */
export interface Field {
  name: string;
  kind: Kind;
  nullable?: boolean;
  /** The values of an enum. */
  words?: string[];
  /** What the type's function in `t` is given. */
  options?: object;
}

export type Row = Record<string, unknown>;

/** Compiles the object literal that one would write by hand, so that no contender pays for a generic loop. */
export function compileRow<Arguments extends unknown[]>(
  parameters: string,
  fields: Field[],
  expression: (field: Field, index: number) => string,
): (...values: Arguments) => Row {
  const properties = fields.map((field, index) => `${JSON.stringify(field.name)}: ${expression(field, index)}`);
  return new Function(`return (${parameters}) => ({ ${properties} })`)();
}

/** Turns a record's cells into a typed row. It checks nothing. */
export function rowFromCells(fields: Field[]): (cells: string[]) => Row {
  return compileRow("cells", fields, ({ kind, nullable }, index) => {
    const cell = `cells[${index}]`;
    // Such a column is spelled from the time of day of an instant.
    if (kind === "time" || kind === "duration") return `Date.parse(${cell}) % 864e5`;
    const value = isDate(kind) ? `new Date(${cell})` : kind === "int" || kind === "float" ? `+${cell}` : cell;
    return nullable ? `${cell} === "" ? null : ${value}` : value;
  });
}

export function isDate(kind: Kind): boolean {
  return kind === "date" || kind === "datetime";
}

/** Turns a row that has been through JSON back into a typed one. */
export function rowFromJson(fields: Field[]): (json: Row) => Row {
  return compileRow("json", fields, ({ name, kind }) => {
    const value = `json[${JSON.stringify(name)}]`;
    return isDate(kind) ? `${value} && new Date(${value})` : value;
  });
}

/** For the peers that read every empty cell as null. */
export function withEmptyText(value: unknown, { kind, nullable }: Field): unknown {
  return value === null && kind === "text" && !nullable ? "" : value;
}

export function namesOf(fields: Field[]): string[] {
  return fields.map((field) => field.name);
}

/** A day as the workloads spell it. */
export function formatDay(date: Date): string {
  return date.toISOString().slice(0, 10);
}
