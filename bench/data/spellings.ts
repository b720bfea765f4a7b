// The statement workload, spelled as banks, shops and databases export it. Each file holds the same rows.
import type { Field, Kind } from "./fields.js";
import { line } from "./lines.js";
import type { Variant } from "./variants.js";

type Respelling = { spell(cell: string): string; options?: object; kind?: Kind };

/** Changes the cells of some kinds, and tells their fields how. */
function respelled(byKind: Partial<Record<Kind, Respelling>>, options?: Variant["options"]): Variant {
  return {
    options,
    field(field: Field) {
      const { options, kind = field.kind } = byKind[field.kind] ?? {};
      return { ...field, kind, options };
    },
    line: (cells, fields) => line(cells.map((cell, at) => (fields && byKind[fields[at].kind]?.spell(cell)) ?? cell)),
  };
}

const inFormat = (format: string, spelling: string): Respelling => ({
  spell: (cell) => cell.replace(/^(\d+)-(\d+)-(\d+)(?:T(\d+:\d+).*)?$/, spelling),
  options: { format },
});

function american(cell: string): string {
  const [year, month, day, hour, minute] = cell.split(/\D/);
  return `${+month}/${+day}/${year} ${+hour % 12 || 12}:${minute} ${+hour < 12 ? "AM" : "PM"}`;
}

const ZONE = "Europe/Berlin";
const local = new Intl.DateTimeFormat("sv", { timeZone: ZONE, dateStyle: "short", timeStyle: "medium" });
const clock = (cell: string) => cell.slice(11, 19);
const inZone = (cell: string, hours: number, name: string) =>
  `${new Date(Date.parse(cell) + hours * 3_600_000).toISOString().slice(0, 19).replace("T", " ")} ${name}`;
const inBerlin = (cell: string) =>
  local.format(new Date(cell)).includes(inZone(cell, 2, "").trim()) ? inZone(cell, 2, "CEST") : inZone(cell, 1, "CET");
const withWeekday = (cell: string) => new Date(cell).toUTCString().slice(0, 16);
const grouped = (cell: string) => cell.replace(/\B(?=(\d{3})+\.)/g, ",");
const inDollars = (cell: string) => grouped(cell).replace(/\d/, "$$$&");
const GROUPS = { thousands: "," };

export const spellings = {
  "us-dates": respelled({ date: inFormat("MM/DD/YYYY", "$2/$3/$1") }),
  "german-times": respelled({ datetime: inFormat("DD.MM.YYYY HH:mm", "$3.$2.$1 $4") }),
  "us-times": respelled({ datetime: { spell: american, options: { format: "M/D/YYYY h:mm A" } } }),
  zoned: respelled({ datetime: { spell: (cell) => local.format(new Date(cell)), options: { zone: ZONE } } }),
  postgres: respelled({ datetime: { spell: (cell) => cell.replace("T", " ").replace("Z", ".000456+00") } }),
  times: respelled({ datetime: { spell: clock, kind: "time" } }),
  durations: respelled({ datetime: { spell: (cell) => clock(cell).replace(/^0/, ""), kind: "duration" } }),
  weekdays: respelled({ date: { spell: withWeekday, options: { format: "EEE, DD MMM YYYY" } } }),
  "http-dates": respelled({ datetime: { spell: (cell) => new Date(cell).toUTCString() } }),
  "zone-names": respelled({ datetime: { spell: inBerlin } }),
  grouped: respelled({ float: { spell: grouped } }, GROUPS),
  dollars: respelled({ float: { spell: inDollars, options: { unit: "$" } } }, GROUPS),
  decimals: respelled({ float: { spell: String, kind: "decimal", options: { scale: 2 } } }),
  "point-zero": respelled({ int: { spell: (cell) => `${cell}.0` } }),
  spaced: { line: (cells) => `${cells.join(", ")}\n` },
  trailing: { line: (cells, fields) => line(fields ? [...cells, ""] : cells) },
  "windows-1252": { line, options: { encoding: "windows-1252" }, bytes: (text) => Buffer.from(text, "latin1") },
  "utf-16": { line, bytes: (text) => Buffer.from(`\ufeff${text}`, "utf16le") },
  "bad-rows": { line, spoil: (cells, index) => (index % 10 === 5 ? cells.with(3, "unknown") : undefined) },

  footer: {
    line,
    options: { skipAfterHeader: 1, skipFooter: 2 },
    file: (header, body) => `${header},day,time,EUR,EUR,pieces,\n${body}Total,,,0.00,,,\nEnd of statement\n`,
  },
  joined: {
    line,
    options: { repeatedHeaders: "skip" },
    file: (header, body) => header + body.replace(/(?:.*\n){1000}/g, (lines) => lines + header),
  },
  "encoding-list": {
    line,
    options: { encoding: ["utf-8", "windows-1252"] },
    bytes: (text) => Buffer.from(text, "latin1"),
  },
  dump: {
    options: { delimiter: "\t", escape: "sql" },
    field: (field) => ({ ...field, nullable: field.kind !== "text" }),
    cells: (cells, fields, random) =>
      cells.map((cell, at) => (random(10) ? cell : fields[at].kind === "text" ? `${cell}\nGmbH` : "")),
    line: (cells) => `${cells.map((cell) => cell.replace("\n", "\\n") || "\\N").join("\t")}\n`,
  },
} satisfies Record<string, Variant>;
