export type Kind = "int" | "float" | "date" | "text";

/** A column, in terms that every contender can turn into its own kind of schema. */
export interface Field {
  name: string;
  kind: Kind;
  nullable?: boolean;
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
    const value = { int: `+${cell}`, float: `+${cell}`, date: `new Date(${cell})`, text: cell }[kind];
    return nullable ? `${cell} === "" ? null : ${value}` : value;
  });
}

export function namesOf(fields: Field[]): string[] {
  return fields.map((field) => field.name);
}

/** A day as the workloads spell it. */
export function formatDay(date: Date): string {
  return date.toISOString().slice(0, 10);
}
