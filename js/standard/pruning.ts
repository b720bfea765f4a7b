// Leaving out a row's optional keys that have no value. It copies, since `delete` would make the row a hash table.
import { generate, keyLiteral, MOST_GENERATED_FIELDS } from "../base/codegen/generate.js";
import { setOwn } from "../base/own-keys.js";
import { type AnySchema, mayBeAbsent, type ObjectType } from "../schema/description.js";
import { isRepairStep } from "./repairs.js";

export type Row = Record<string, unknown>;
type Prune = (row: Row) => Row;

interface Member {
  readonly key: string;
  readonly isOptional: boolean;
  readonly prune: Prune | undefined;
}

/** The fields of a schema whose value has their keys. */
export function membersOf(schema: AnySchema): ObjectType["fields"] {
  const keepsKeys = schema.steps.every((step) => step.kind !== "convert" || isRepairStep(step));
  return schema.type.kind === "object" && keepsKeys ? schema.type.fields : [];
}

/** None if the schema has no optional key. */
export function pruner(schema: AnySchema, codegen: boolean): Prune | undefined {
  const members = membersOf(schema).map(([key, field]) => ({
    key,
    isOptional: mayBeAbsent(field),
    prune: pruner(field, codegen),
  }));
  if (!members.some(({ isOptional, prune }) => isOptional || prune)) return undefined;
  // An assignment cannot make `__proto__` an own key.
  const fits = members.length <= MOST_GENERATED_FIELDS && members.every(({ key }) => key !== "__proto__");
  return (codegen && fits && generatedPruner(members)) || loopPruner(members);
}

function loopPruner(members: readonly Member[]): Prune {
  return (row) => {
    const pruned: Row = {};
    for (const { key, isOptional, prune } of members) {
      const value = row[key];
      if (value !== undefined || !isOptional) setOwn(pruned, key, prune && value ? prune(value as Row) : value);
    }
    return pruned;
  };
}

/** The keys before the first optional one make a literal, which is allocated at once. */
function generatedPruner(members: readonly Member[]): Prune | undefined {
  const properties: string[] = [];
  const statements: string[] = [];
  for (const [at, { key, isOptional, prune }] of members.entries()) {
    const name = keyLiteral(key);
    const value = prune ? `row[${name}]&&members[${at}].prune(row[${name}])` : `row[${name}]`;
    if (isOptional) statements.push(`if(row[${name}]!==undefined)pruned[${name}]=${value};`);
    else if (statements.length) statements.push(`pruned[${name}]=${value};`);
    else properties.push(`${name}:${value}`);
  }
  return generate({ members }, `return row=>{const pruned={${properties}};${statements.join("")}return pruned}`);
}
