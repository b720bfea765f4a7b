// A program for Node that reads the file as the page does. A file's text enters it only as string literals.
import { encode } from "../../../js/index.js";
import { fieldsOf } from "../choices.js";
import type { ShownColumn } from "../messages.js";
import type { Reading } from "./reading.js";

/** These would drop rows of another file. */
const FOR_THIS_FILE = ["skipLines", "lastLine", "skipFooter"];
/** What a terminal or an editor would act on or hide, and what would end a page's script. */
const UNSAFE = /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]|<(?=[/!])/gu;

function literal(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(literal).join(", ")}]`;
  if (value && typeof value === "object") return `{ ${Object.entries(value).map(property).join(", ")} }`;
  return JSON.stringify(value).replace(UNSAFE, (character) => `\\u{${character.codePointAt(0)?.toString(16)}}`);
}

function keyOf(key: string): string {
  if (key === "__proto__") return `[${literal(key)}]`;
  return /^[a-z]\w*$/i.test(key) ? key : literal(key);
}

const property = ([key, value]: [string, unknown]) => `${keyOf(key)}: ${literal(value)}`;

function fieldCode({ field, name, type }: ShownColumn, { schema }: Reading): string {
  // A schema does not show what it is made of, but it refuses to write a value that it would not read.
  const takes = (value: unknown) => {
    let isTaken = true;
    const onError = () => {
      isTaken = false;
    };
    encode([{ [field]: value }], { schema: schema.pick(field), onError });
    return isTaken;
  };
  const call = `t.${type}(${type === "float" && takes(Infinity) ? "{ finite: false }" : ""})`;
  return `${keyOf(field)}: ${call}${takes(null) ? ".nullable()" : ""}${field === name ? "" : `.column(${literal(name)})`}`;
}

export function codeOf(reading: Reading): string {
  const { file, columns, found } = reading;
  const { fields: _, ...settings } = found;
  const spellings = [...fieldsOf(found)].flatMap(([path, { type: _, ...spelling }]) =>
    Object.keys(spelling).length ? `    ${property([path, spelling])},` : [],
  );
  return [
    'import { t } from "rowcodec";',
    'import { decodeFile } from "rowcodec/node";',
    "",
    "const schema = t.object({",
    ...columns.map((column) => `  ${fieldCode(column, reading)},`),
    "});",
    "",
    "let good = 0;",
    "let bad = 0;",
    `const rows = decodeFile(process.argv[2] ?? ${literal(file.name)}, {`,
    "  schema,",
    ...Object.entries(settings).map(
      (entry) => `  ${property(entry)},${FOR_THIS_FILE.includes(entry[0]) ? " // Holds for this file alone." : ""}`,
    ),
    ...(spellings.length ? ["  fields: {", ...spellings, "  },"] : []),
    "  onError(error) {",
    "    bad++;",
    "    console.error(error.message);",
    "  },",
    "});",
    "for await (const row of rows) {",
    "  if (good++ < 3) console.log(row);",
    "}",
    'console.log("good rows:", good, "bad rows:", bad);',
    "",
  ].join("\n");
}
