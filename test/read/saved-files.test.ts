// One table as different programs save it: each gives the clean rows, or an error that names the cause.
import { t } from "../../js/index.js";
import { type Case, cases, typed } from "../support/cases.js";
import { quoted, utf16le } from "../support/inputs.js";

const Sale = { id: t.int(), total: t.float(), shop: t.string(), day: t.date(), paid: t.boolean() };
const sales = [
  { id: 1001, total: 2450.75, shop: "Café Süd", day: new Date("2023-01-09"), paid: true },
  { id: 2, total: -3, shop: "Nord", day: new Date("2023-10-30"), paid: false },
];
const clean = "id,total,shop,day,paid\n1001,2450.75,Café Süd,2023-01-09,true\n2,-3,Nord,2023-10-30,false\n";
const separatedBy = (delimiter: string) => clean.replaceAll(",", delimiter);
const german = separatedBy(";").replace("2450.75", "2.450,75").replace("1001", "1.001");
const latin = new Uint8Array(Buffer.from(clean, "latin1"));

const same = (input: Case["input"], options?): Case => ({ input, options: typed(Sale, options), rows: sales });
const fails = (input: Case["input"], error: Case["error"]): Case => ({ input, options: typed(Sale), error });

cases("gives the clean rows", {
  "as it is": same(clean),
  "with a byte-order mark and CRLF": same(`\ufeff${clean.replaceAll("\n", "\r\n")}`),
  "with CR": same(clean.replaceAll("\n", "\r")),
  "with CR CR LF": same(clean.replaceAll("\n", "\r\r\n")),
  "in UTF-16 with a sep= line": same(utf16le(`\ufeffsep=;\r\n${separatedBy(";")}`)),
  "in windows-1252": same(latin, { encoding: "cp1252" }),
  "with every cell quoted": same(clean.replace(/[^,\n]+/g, quoted)),
  "with titles": same(`Sales;;;;\n"Printed\nMonday";;;;\n;;;;\n${separatedBy(";")}`),
  "with separator-only rows": same(clean.replaceAll("\n", "\n,,,,\n")),
  "with trailing separators": same(separatedBy("|").replaceAll("\n", "||\n")),
  "with a space after each separator": same(separatedBy("; ")),
  "with a space after each, and a trailing one": same(separatedBy(", ").replaceAll("\n", ",\n")),
  "with a long delimiter": same(separatedBy("¦¦"), { delimiter: "¦¦" }),
  "with backslashes": same(separatedBy(" ").replace("é S", "é\\ S"), { delimiter: " ", escape: "\\" }),
  "with German numbers": same(german, { decimal: ",", thousands: "." }),
  "with other spellings": same(clean.replace("2023-01-09", '"January 9, 2023"').replace("true", "Y")),
  "with a shouting header": same(clean.replace(/.*/, (header) => header.toUpperCase())),
});

cases("names the cause", {
  "windows-1252": fails(latin, { code: "encoding", line: 2, says: "encoding" }),
  "UTF-16 without a mark": fails(utf16le(clean), { code: "encoding", says: "utf-16le" }),
  "German numbers": fails(german, { code: "invalid-value", line: 2, column: 1, says: ["decimal", "thousands"] }),
  "an unquoted decimal comma": fails(clean.replace(".75", ",75"), { code: "field-count", line: 2 }),
  "a local date": fails(clean.replace("2023-01-09", "09/01/2023"), { line: 2, field: "day", says: "format" }),
  "a null spelling": fails(clean.replace("-3", "NULL"), { line: 3, field: "total", says: "nulls" }),
  "a units row": fails(clean.replace("\n", "\n#,EUR,,,\n"), { code: "invalid-value", line: 2 }),
  "a unit in a cell": fails(clean.replace("-3", "-3 EUR"), { line: 3, value: "-3 EUR" }),
  "a total row": fails(`${clean}Total,2447.75,,,\n`, { line: 4, value: "Total" }),
  "a repeated header": fails(clean + clean, { code: "invalid-value", line: 4 }),
  "an unknown delimiter": fails(separatedBy(":"), { code: "missing-column", says: "id:total" }),
});
