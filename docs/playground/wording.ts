// Settings and fixes as words for someone who does not program.
import { type Change, fieldsOf } from "./choices.js";
import { COLUMN_SETTINGS, FILE_SETTINGS, type Setting, TYPES } from "./settings.js";

export const numeral = (count: number) => count.toLocaleString("en");
export const counted = (count: number, noun: string) => `${numeral(count)} ${noun}${count === 1 ? "" : "s"}`;
export const capital = (text: string) => text.charAt(0).toUpperCase() + text.slice(1);
export const cutShort = (text: string, most: number) => (text.length > most ? `${text.slice(0, most)}…` : text);
export const named = (name: string) => (name ? `“${cutShort(name, 60)}”` : "the unnamed column");

/** A value as its control shows it. */
export function wordsFor(value: unknown, { values, input }: Partial<Setting> = {}): string {
  const label = values?.find(([known]) => known === value)?.[1];
  if (label !== undefined || value === undefined || value === null) return label ?? "";
  if (input !== "words") return [value].flat().map(String).filter(Boolean).join(" | ");
  return Object.entries(value)
    .map(([word, is]) => `${word} = ${is === true ? "yes" : is === false ? "no" : is}`)
    .join(" | ");
}

/** The value that the user means by what they typed. */
export function valueFor(text: string, { input, emptied }: Setting): unknown {
  const items = text.split("|").flatMap((item) => item.trim() || []);
  if (input === "nulls") return ["", ...items];
  if (!text.trim()) return emptied;
  if (input === "number") return Number(text);
  if (input === "list") return items.length > 1 ? items : items[0];
  if (input === "text") return text.trim();
  const pairs = items.map((item) => item.split(/\s*=\s*/));
  // The library refuses any other meaning, and says so.
  return Object.fromEntries(pairs.map(([word, is = ""]) => [word, /^(yes|no)$/i.test(is) ? /^y/i.test(is) : is]));
}

/** Where an order reads better than the setting's name and value. */
const ORDERS: Record<string, (value: unknown) => string | false> = {
  header: (value) =>
    Array.isArray(value)
      ? `name the columns ${value.slice(0, 3).map(named).join(", ")}${value.length > 3 ? " and so on" : ""}`
      : `take the first row as ${value ? "names" : "data"}`,
  skipLines: (count) => `start at line ${Number(count) + 1}`,
  skipAfterHeader: (count) =>
    count ? `leave out ${counted(Number(count), "row")} under the names` : "keep the rows under the names",
  skipFooter: (count) => (count ? `leave out ${counted(Number(count), "row")} at the end` : "keep the last rows"),
  lastLine: (line) => (line === null ? "read to the end" : `stop after line ${line}`),
  raggedRows: (way) => (way === "allow" ? "keep uneven rows, without their extra cells" : "count uneven rows as bad"),
  quote: (mark) => mark === null && "read quotes as ordinary text",
  nulls: (texts) => {
    const words = (texts as string[]).filter(Boolean);
    return words.length > 0 && `count ${words.map(named).join(", ")} as empty`;
  },
  emptyRows: (way) => way === "keep" && "keep empty rows",
  repeatedHeaders: (way) => way === "keep" && "keep rows that repeat the names",
  trim: (way) => way === false && "keep the spaces around cells",
  maxRecordBytes: () => "allow rows of any size",
  maxColumns: () => "allow any number of columns",
};

function phraseFor(name: string, value: unknown, setting: Setting | undefined): string {
  const label = (setting?.label ?? name).toLowerCase();
  if (value === undefined) return `${label}: as found`;
  return ORDERS[name]?.(value) || `${label}: ${wordsFor(value, setting) || "none"}`;
}

/** A column's entry in `fields`, without its type. */
export function spellingIn({ type: _, column: __, ...spelling }: Change): string[] {
  return Object.entries(spelling).map(([name, value]) => phraseFor(name, value, COLUMN_SETTINGS[name]));
}

export function labelOf(change: Change): string {
  const { fields: _, ...settings } = change;
  const ofFile = Object.entries(settings).map(([name, value]) => phraseFor(name, value, FILE_SETTINGS[name]));
  const ofColumns = [...fieldsOf(change)].map(([path, entry]) =>
    entry.type
      ? [`read ${named(path)} as ${TYPES[String(entry.type)].label}`, ...spellingIn(entry)].join(", ")
      : `in ${named(path)}, ${spellingIn(entry).join(", ")}`,
  );
  return capital([...ofFile, ...ofColumns].join(", and "));
}
