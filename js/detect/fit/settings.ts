// What was found, as options for this file and as settings for the same source's next one.
import type { Settings } from "../../base/errors/cure.js";
import type { FieldSpelling } from "../../options/field-types.js";
import { givenOnly, type Options } from "../../options/options.js";
import type { FoundFields } from "./fields/fields.js";
import type { Doubt } from "./questions.js";

/** The options that say how a source spells its files. The others are the caller's, or hold for one file. */
const STORED = [
  ...["encoding", "invalidBytes", "delimiter", "quote", "escape", "strayQuotes", "comment", "trim", "mergeDelimiters"],
  ...["header", "skipAfterHeader", "repeatedHeaders", "raggedRows", "emptyRows", "duplicateColumns"],
  ...["nulls", "decimal", "thousands"],
];
/** As guesses these could lose cells of the next file unseen, and they are found again without a question. */
const FOUND_ANEW = ["invalidBytes", "comment", "skipAfterHeader", "raggedRows", "emptyRows"];

export function settingsOf(
  found: Options,
  { lasting, passing, schema }: FoundFields,
  given: Options,
  doubts: readonly Doubt[],
): { options: Options; settings: Settings } {
  const { encoding = "utf-8", quote, header } = found;
  const isOpen = (code: Doubt["code"]) => doubts.some((doubt) => doubt.code === code);
  const own = givenOnly({
    ...found,
    ...(!isOpen("number-marks") && sharedMarks(lasting, given)),
    encoding: encoding === "utf-8" ? undefined : encoding,
    quote: quote === '"' && found.escape !== "sql" ? undefined : quote,
  });
  const isKept = (path: string) => given.schema !== undefined || lasting.has(path) || passing.has(path);
  const entries = new Map(Object.entries(given.fields ?? {}));
  const fieldsOf = (paths: Iterable<string>, more?: typeof passing) => {
    const all = [...new Set(paths)].map((path) => {
      const { decimal, thousands, ...rest } = lasting.get(path) ?? {};
      const marks = own.decimal ? {} : givenOnly({ decimal, thousands });
      return [path, { ...rest, ...marks, ...more?.get(path), ...givenOnly(entries.get(path) ?? {}) }] as const;
    });
    const filled = all.filter(([, entry]) => Object.keys(entry).length);
    return filled.length ? Object.fromEntries(filled) : undefined;
  };
  const fields = fieldsOf([...lasting.keys(), ...passing.keys(), ...entries.keys()].filter(isKept), passing);
  const options = givenOnly({ ...own, ...given, fields, schema: given.schema ?? schema });
  // The table may start with blank lines, or with a `sep=` line, below those that the caller skips.
  if ((own.skipLines ?? 0) > (given.skipLines ?? 0)) options.skipLines = own.skipLines;

  const stored: Record<string, unknown> = {
    ...own,
    header: Array.isArray(header) || isOpen("column") ? undefined : header,
  };
  for (const key of FOUND_ANEW) stored[key] = undefined;
  // The next file may well be in UTF-8, which reads as nonsense in a code page.
  if (own.encoding)
    stored.encoding = encoding === "windows-1252" && !isOpen("encoding") ? ["utf-8", encoding] : undefined;
  const kept = Object.entries({ ...(isOpen("table") ? { delimiter: own.delimiter } : stored), ...given }).filter(
    ([key, value]) => STORED.includes(key) && typeof value !== "function",
  );
  const storedFields = isOpen("table") ? given.fields : fieldsOf([...lasting.keys(), ...entries.keys()]);
  return { options, settings: JSON.parse(JSON.stringify({ ...Object.fromEntries(kept), fields: storedFields })) };
}

/** The number marks as the call's, if all columns that show any agree. Lists of numbers then have them too. */
function sharedMarks(fields: ReadonlyMap<string, FieldSpelling>, given: Options): Options {
  const distinct = (key: "decimal" | "thousands") => [
    ...new Set([...fields.values()].flatMap((entry) => entry[key] ?? [])),
  ];
  const [[decimal, other], [thousands, another]] = [distinct("decimal"), distinct("thousands")];
  const isOwn =
    given.decimal !== undefined ||
    given.thousands !== undefined ||
    Object.values(given.fields ?? {}).some((entry) => entry?.decimal);
  return !decimal || other || another || isOwn ? {} : { decimal, thousands };
}
