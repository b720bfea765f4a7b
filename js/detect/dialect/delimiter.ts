// The delimiter, from a sample.
import { cure, setOption } from "../../base/errors/cure.js";
import { show } from "../../base/errors/show.js";
import type { Options } from "../../options/options.js";
import { BY_VOTE } from "../../read/head/dialect-choices.js";
import { isDateText, looksLikeData } from "../cells.js";
import { type Finding, guess } from "../finding.js";
import { bestTrial } from "./quoting.js";
import type { Sample } from "./sample.js";
import { scoreOf } from "./score.js";
import { topOf } from "./top.js";
import { isRemark, type Trial } from "./trial.js";

/** They occur in ordinary text, or seldom between cells, so they need more evidence. */
const RARE_DELIMITERS = ["\x01", "\x1f", " ", ":", "^", "~", "§", "#"];
/** A rival that scores so much of the winner's score is worth a note. */
const CLOSE = 0.85;

export interface Choice {
  readonly trial: Trial;
  readonly notes: Finding[];
}

export function chooseDelimiter(sample: Sample, given: Options): Choice {
  const trials = (delimiters: string[]) =>
    delimiters
      .filter((mark) => mark !== given.quote && mark !== given.comment && sample.text.includes(mark))
      .map((mark) => bestTrial(sample, given, mark));
  const usual = trials(BY_VOTE);
  const [best, rival] = ranked(usual.filter(({ share }) => share > 0));

  if (best?.share !== 1) {
    const rare = trials(RARE_DELIMITERS).find((trial) => isConvincing(trial, best, given));
    if (rare) return { trial: rare, notes: [guessed(rare)] };
  }
  if (best && (given.schema || isTable(best, given))) {
    const isClose = rival && rival.share >= best.share && scoreOf(rival) >= scoreOf(best) * CLOSE;
    return { trial: best, notes: isClose ? [guessed(best, rival)] : [] };
  }
  // One column, whose cells may hold any of the delimiters but, with luck, not all.
  const marks = [",", ...BY_VOTE].filter((mark) => mark !== given.quote);
  const trialOf = (mark: string) => usual.find((one) => one.delimiter === mark) ?? bestTrial(sample, given, mark);
  for (const mark of marks) {
    const trial = trialOf(mark);
    if (!trial.share && !trial.faults) return { trial, notes: best ? [oneColumn(best)] : [] };
  }
  return { trial: best ?? fewestFaults(marks.map(trialOf)), notes: [] };
}

/** The best first. A tie keeps the order. */
function ranked(trials: Trial[]): Trial[] {
  if (trials.length < 2) return trials;
  const scores = new Map(trials.map((trial) => [trial, scoreOf(trial)]));
  return trials.sort((a, b) => (scores.get(b) as number) - (scores.get(a) as number));
}

/** Where no record is whole, a broken one may still show the delimiter. */
function fewestFaults(trials: Trial[]): Trial {
  const widest = ({ records }: Trial) => records[0]?.cells.length ?? 0;
  return trials.reduce((a, b) => (b.faults < a.faults || (b.faults === a.faults && widest(b) > widest(a)) ? b : a));
}

/** The records from the header on. */
function tableOf(trial: Trial, given: Options): Trial["records"] {
  const { skipLines } = topOf(trial, given);
  return [...trial.remarks, ...trial.records].filter(({ line }) => line > skipLines);
}

/** Whether it is more likely a table, perhaps with a broken top, than one column of text or of numbers such as 1,5. */
function isTable(trial: Trial, given: Options): boolean {
  const { records, share, width, delimiter } = trial;
  const [top] = tableOf(trial, given);
  if (isProseUnderName(trial, given)) return false;
  if (width === Infinity || (top && top.cells.length > 1 && (share >= 0.5 || !isProse(trial)))) return true;
  if (top?.quoted[0] && records.some(({ quoted, cells }) => quoted[0] && cells.length > 1)) return true;
  const isNumbers = delimiter === "," && records.slice(1).every(({ cells }) => /^[-+\d., ]*$/.test(cells.join()));
  if (isNumbers && (width === 2 || records.every(({ cells }) => /^\D|^\d{1,3}(,\d{3})*(\.\d+)?$/.test(cells.join())))) {
    return false;
  }
  const split = records.filter(({ cells }) => cells.length > 1).length / records.length;
  const hasData = records.some(({ cells }) => cells.length > 2 && looksLikeData(cells));
  return split > 0.5 && (delimiter !== "," || !isProse(trial)) && (share > 0.5 || hasData);
}

/** Whether it is one name right above cells such as `Smith, John`. To take it for a title would lose the first row. */
function isProseUnderName(trial: Trial, { schema, skipLines }: Options): boolean {
  const [name, next] = trial.records;
  if (schema || skipLines || trial.delimiter !== "," || !next || name.cells.length > 1) return false;
  const hasData = trial.records.some(({ cells }) => looksLikeData(cells));
  return name.nextLine === next.line && next.cells.length > 1 && !hasData && isProse(trial);
}

/** Whether each delimiter has a space after it, as a comma in a sentence has, and no cell is a number. */
function isProse({ records, share }: Trial): boolean {
  const split = records.filter(({ cells }) => cells.length > 1);
  const isSentence = split.every(({ spaced, quoted }) => spaced.slice(1).every(Boolean) && !quoted.includes(true));
  return isSentence && (share < 0.9 || !split.some(({ cells }) => looksLikeData(cells)));
}

function isConvincing(trial: Trial, usual: Trial | undefined, given: Options): boolean {
  const { width, delimiter } = trial;
  if (!trial.share) return false;
  const table = tableOf(trial, given).filter((record) => !isRemark(record) || record.cells.length === width);
  const rows = table.slice(1);
  const isOneValue = rows.every(({ cells, raw }) => cells[1]?.startsWith("//") || isMoment(raw));
  if (isOneValue) return false;

  // Quotes that open and close at its places are no accident.
  const enclosed = table.filter(
    ({ cells, quoted, fault }) => !fault && cells.length >= Math.min(3, width - 1) && quoted.includes(true),
  );
  if (width > 2 && enclosed[0] === table[0] && enclosed.length >= table.length * 0.9 && (usual?.share ?? 0) < 0.9)
    return true;

  const even = table.filter(({ cells, fault }) => cells.length === width && !fault).length / table.length;
  const hasData = rows.some(({ cells }) => looksLikeData(cells));
  const isWhole = even === 1 && table[0].line <= trial.records[0].line;
  if (!isWhole && !(even >= 0.95 && hasData && width > 2 && rows.length > 2)) return false;
  if (usual && (isWhole ? scoreOf(usual) >= scoreOf(trial) : usual.share > 0.5)) return false;
  return width > 2 || hasData || (delimiter !== " " && delimiter !== "#");
}

/** Whether it is a date, a time or both, and no more. */
function isMoment(text: string): boolean {
  const day = text.replace(/(^|[ T])\d+(:\d\d){1,2}([.,]\d+)?( ?[ap]m)?( ?([-+][\d:]+|[a-z]{1,4}))?$/i, "");
  return !day || (isDateText(day) && !/^\d\d?[-/.]\d\d?[-/.]\d{4}./.test(day));
}

function guessed({ delimiter }: Trial, rival?: Trial): Finding {
  const other = rival ? `, though ${show(rival.delimiter)} fits too` : "";
  const ifNot = cure`${setOption("delimiter", rival?.delimiter ?? ",")} if not`;
  return guess("delimiter", `took ${show(delimiter)} for the delimiter${other}`, ifNot);
}

function oneColumn({ delimiter }: Trial): Finding {
  const detail = `took the input for one column, though lines hold ${show(delimiter)}`;
  return guess("delimiter", detail, cure`${setOption("delimiter", delimiter)} if not`);
}
