// The quote and the escape, for one delimiter.
import { cure, offer, set, setOption } from "../../base/errors/cure.js";
import type { Options } from "../../options/options.js";
import { doubt, type Finding, guess } from "../finding.js";
import type { Sample } from "./sample.js";
import { type Quoting, type SampleRecord, type Trial, tried } from "./trial.js";

/** What the dumps of databases put a backslash before. */
const DUMP_ESCAPES = `0bfnrtvZN"'\\\r\n`;

/** The trial of the way of quoting under which the sample reads best. What `given` says is kept. */
export function bestTrial(sample: Sample, given: Options, delimiter: string): Trial {
  const { escape: backslash, strayQuotes } = given;
  const withQuote = (quote: string | null) => {
    const plain = tried(sample, given, delimiter, { quote, escape: backslash, strayQuotes });
    return repaired(plain, sample, given);
  };
  if (given.quote !== undefined) return withQuote(given.quote);
  const usual = withQuote(backslash === "sql" || delimiter.includes('"') ? null : '"');
  if (backslash === "sql" || delimiter.includes("'") || !opensCell(sample.text, "'", delimiter)) return usual;
  const single = withQuote("'");
  return prefersApostrophes(single, usual) ? single : usual;
}

function opensCell(text: string, quote: string, delimiter: string): boolean {
  return text[0] === quote || [delimiter, `${delimiter} `, "\n", "\r"].some((mark) => text.includes(mark + quote));
}

function prefersApostrophes(single: Trial, usual: Trial): boolean {
  const users = single.records.filter(usesQuotes);
  // One apostrophe may open a cell, and another end one lines later, by chance.
  if (single.quoting.quote !== "'" || users.every((record) => spansLines(record) && users.length < 2)) return false;
  const isInMost = users.length * 2 > single.records.length && !usual.records.some(usesQuotes);
  if (single.faults > usual.faults) return isInMost && single.share > usual.share;
  if (single.share !== usual.share) return single.share > usual.share;
  return single.faults < usual.faults || hasQuotedColumn(single) || (isInMost && users.length > 1);
}

function usesQuotes({ quoted, fault }: SampleRecord): boolean {
  return !fault && quoted.includes(true);
}

function spansLines({ line, nextLine }: SampleRecord): boolean {
  return nextLine > line + 1;
}

/** Whether all names, or all cells of a column, are in quotes. */
function hasQuotedColumn({ records: [header, ...rows] }: Trial): boolean {
  const isQuotedBelow = (_: boolean, at: number) => rows.length > 1 && rows.every(({ quoted }) => quoted[at]);
  return header !== undefined && (header.quoted.every(Boolean) || header.quoted.some(isQuotedBelow));
}

function repaired(plain: Trial, sample: Sample, given: Options): Trial {
  if (!plain.faults && (plain.share === 1 || !sample.text.includes(`\\${plain.delimiter}`))) return plain;
  let best = plain;
  for (const quoting of repairsOf(plain, sample, given)) {
    const addsEscape = quoting.escape !== plain.quoting.escape;
    if (addsEscape && !sample.text.includes("\\")) continue;
    const other = tried(sample, given, plain.delimiter, quoting);
    const mendsSome = other.faults < best.faults && other.share >= best.share;
    if (addsEscape) {
      if (mendsSome || (other.faults === best.faults && other.share > best.share)) best = other;
    } else if (mendsSome && mendsAll(other, plain)) {
      best = other;
    }
  }
  return best;
}

/** Whether each broken record has become one of the table's width, and has taken in no other. */
function mendsAll(other: Trial, plain: Trial): boolean {
  const byLine = new Map(other.records.map((record) => [record.line, record]));
  return (
    !other.faults &&
    other.records.length >= plain.records.length &&
    plain.records.every(({ line, fault, cells }) => {
      const width = byLine.get(line)?.cells.length;
      return fault ? width === other.width : width === cells.length || cells.length !== plain.width;
    })
  );
}

/** The other ways of quoting that might read what the trial's way does not, the likeliest first. */
export function repairsOf(trial: Trial, { text, isWhole }: Sample, given: Options): Quoting[] {
  const { delimiter, quoting, records } = trial;
  const { quote } = quoting;
  const repairs: Quoting[] = [];
  if (!quoting.escape && given.escape !== null && !delimiter.includes("\\") && quote !== "\\") {
    const all: Quoting = { ...quoting, escape: "\\" };
    const inQuotes: Quoting[] = quote ? [{ ...quoting, escape: "in-quotes" }] : [];
    // An escape everywhere would take the backslashes out of a path, which may come after the sample.
    const isEverywhere = escapesOnly(text, `"'\\\r\n${delimiter}`) && (isWhole || /\\[^"]/.test(text));
    repairs.push(...(isEverywhere ? [all, ...inQuotes] : [...inQuotes, all]));
  }
  if (!quote || given.strayQuotes) return repairs;
  if (given.quote === undefined && mayBeUnquoted(trial)) repairs.push({ ...quoting, quote: null });
  // Lazy quotes would pass a quote that is never closed as text of a longer cell.
  if (records.some(usesQuotes) || records.length === trial.faults) repairs.push({ ...quoting, strayQuotes: "lazy" });
  return repairs;
}

/** Whether no cell needs its quotes, and they are no habit of the writer's. */
function mayBeUnquoted(trial: Trial): boolean {
  const { records, delimiter, quoting, faults } = trial;
  const users = records.filter(usesQuotes);
  const needsQuotes = ({ cells, quoted }: SampleRecord) =>
    cells.some((cell, at) => quoted[at] && (cell.includes(delimiter) || cell.includes('""')));
  const broken = records.filter(({ fault }) => fault);
  const isAllUnclosed = faults > 0 && broken.every(({ fault }) => fault === "unclosed-quote");
  // A lone quote is damage, such as a file that is cut off, except between tabs, where few writers quote.
  const isDamage = isAllUnclosed && (delimiter !== "\t" || broken[0] === records.at(-1));
  const isHabit = users.includes(records[0]) || users.length > Math.max(faults, records.length / 10);
  return quoting.quote === '"' && !isDamage && !isHabit && !users.some((one) => needsQuotes(one) || spansLines(one));
}

/** Whether each backslash stands before one of these characters. */
function escapesOnly(text: string, characters: string): boolean {
  for (let at = text.indexOf("\\"); at >= 0; at = text.indexOf("\\", at + 2)) {
    if (!characters.includes(text[at + 1])) return false;
  }
  return true;
}

/** Whether a dump would have written each backslash. PostgreSQL may end one with a line `\.`. */
function hasDumpEscapes(text: string, delimiter = ""): boolean {
  return escapesOnly(text.replace(/^\\\.$/m, ""), DUMP_ESCAPES + delimiter);
}

/** The quoting of a database's text dump, if the sample's backslashes allow one. */
export function dumpQuoting(trial: Trial, { text }: Sample, given: Options): Quoting | undefined {
  const { delimiter, quoting, records } = trial;
  if (given.escape !== undefined || delimiter.includes("\\") || quoting.quote === "\\") return undefined;
  if (!hasDumpEscapes(text, delimiter)) return undefined;
  const isEnclosed = delimiter === "\t" ? hasQuotedColumn(trial) : records.some(usesQuotes) || !trial.faults;
  const quote = given.quote !== undefined || isEnclosed ? quoting.quote : null;
  return { quote, escape: "sql", strayQuotes: given.strayQuotes };
}

export function notesOnQuoting({ quote, escape: backslash, strayQuotes }: Quoting, given: Options): Finding[] {
  const notes: Finding[] = [];
  if (given.quote === undefined && quote !== '"' && backslash !== "sql") {
    const detail = quote ? "took apostrophes for quotes" : "took quotes for text, as they do not pair up";
    notes.push(guess("quote", detail, cure`${setOption("quote", '"')} if not`));
  }
  if (strayQuotes !== given.strayQuotes) {
    notes.push(
      guess("quote", "took lone quotes in quoted cells for text", cure`${set({ strayQuotes: "unquoted" })} if not`),
    );
  }
  if (backslash !== given.escape) {
    const kind =
      backslash === "sql" ? "a database dump's escapes" : `escapes${backslash === "\\" ? "" : " in quoted cells"}`;
    const others = ["in-quotes", "\\", "sql"].filter((other) => other !== backslash);
    notes.push(
      guess(
        "escape",
        `took backslashes for ${kind}`,
        cure`${setOption("escape", ...others)} if they are another kind${offer({ escape: null })}`,
      ),
    );
  }
  return notes;
}

/** Without a bare `\N`, a dump's `\n` cannot be told from text. With one, it may still be a path's. */
export function doubtsOnEscapes(
  { escape: backslash, delimiter }: Options,
  { text }: Sample,
  hasNull: boolean,
): Finding[] {
  const mayBeDump = hasNull || (/\\[nrt]/.test(text) && hasDumpEscapes(text, delimiter) && !/\b[A-Z]:\\/i.test(text));
  if (backslash !== undefined || !mayBeDump) return [];
  return [doubt("escape", "took backslashes for text", cure`${set({ escape: "sql" })} if this is a database dump`)];
}
