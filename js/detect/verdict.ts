// From a finished survey to number marks, null spellings and fields.
import { show } from "../errors.js";
import type { Options } from "../options.js";
import type { ColumnSurvey, ColumnType } from "./column.js";
import type { Survey } from "./survey.js";

export interface FoundField extends ColumnType {
  readonly key: string;
  /** Its name in the header, which a repeated column's key is not. */
  readonly name: string;
  readonly nullable: boolean;
}

export interface Verdict {
  readonly fields: FoundField[];
  readonly options: Pick<Options, "decimal" | "thousands" | "nulls">;
  /** What was guessed or left as text, for a person to check. */
  readonly notes: string[];
}

export function verdictOf(survey: Survey): Verdict {
  const { options: given } = survey;
  const columns = columnsOf(survey);
  const surveys = columns.map(({ column }) => column);
  const marksAt = chooseMarks(survey, surveys);
  const { decimal, thousands } = survey.marks[marksAt];
  const fields = columns.map(({ key, name, column }): FoundField => {
    const type = column.typeUnder(marksAt);
    const nullable = type.type === "string" ? Boolean(given.escape) && column.nulls.has("\\N") : column.nulls.size > 0;
    return { ...type, key, name, nullable };
  });
  const spellings = fields.flatMap(({ type, nullable }, at) =>
    nullable ? (type === "string" ? ["\\N"] : [...surveys[at].nulls].filter(Boolean)) : [],
  );

  const notes = fields.flatMap((field, at) => noteOn(field, surveys[at], survey, marksAt) ?? []);
  if (marksAt) {
    const groups = thousands === undefined ? "" : ` and ${show(thousands)} between thousands`;
    notes.unshift(
      `guessed that numbers have ${show(decimal)} as the decimal mark${groups}; set decimal and thousands if not`,
    );
  }
  return {
    fields,
    options: { decimal, thousands, nulls: spellings.length ? [...new Set(spellings)] : undefined },
    notes,
  };
}

function columnsOf(survey: Survey): { key: string; name: string; column: ColumnSurvey }[] {
  const { plan } = survey.reader;
  if (!plan) return [];
  const { names, width, namedWidth } = plan.head;
  if (!names) {
    const keys = Array.from({ length: survey.length ? width : 0 }, (_, at) => `column${at + 1}`);
    return keys.map((key, at) => ({ key, name: key, column: survey.column(at) }));
  }
  const holdsText = (at: number) => survey.column(at).filled > 0 || [...survey.column(at).nulls].some(Boolean);
  const last = Math.max(
    namedWidth - 1,
    [...names.keys()].findLastIndex((at) => at >= namedWidth && holdsText(at)),
  );
  return plan.columns.byKey
    .filter(([, at]) => at <= last)
    .map(([key, at]) => ({ key, name: names[at], column: survey.column(at) }));
}

/** The marks that make the most columns numbers. Where 1,234 could be either number, it stays text. */
function chooseMarks({ marks }: Survey, columns: readonly ColumnSurvey[]): number {
  const counts = marks.map((_, at) => columns.filter((column) => column.isNumeric(at)).length);
  const best = [...marks.keys()].filter((at) => counts[at] === Math.max(...counts));
  return best.every((at) => marks[at].decimal === marks[best[0]].decimal) ? best[0] : 0;
}

function noteOn({ key, type }: FoundField, column: ColumnSurvey, survey: Survey, marksAt: number): string | undefined {
  const { marks, options } = survey;
  const isOtherwiseNumeric = marks.some(
    ({ decimal }, at) => decimal !== marks[marksAt].decimal && column.isNumeric(at),
  );
  if (type === "float" && !marksAt && isOtherwiseNumeric && options.delimiter !== ",") {
    return `guessed that "." in ${show(key)} is a decimal mark; if it marks thousands, set decimal and thousands`;
  }
  if (type !== "string") return undefined;
  const stays = `${show(key)} stays text`;
  if (column.hasOpenOrder) return `${stays}: its dates could be day-first or month-first; give a schema with a format`;
  if (isOtherwiseNumeric) return `${stays}: its number marks are not clear; set decimal and thousands`;
  const { misfit } = column;
  return misfit && column.isNearlyTyped ? `${stays} because of ${show(misfit.text)} on line ${misfit.line}` : undefined;
}
