// Sums up the bad rows: one problem for each column with bad cells, and one for each way in which rows are broken.
import type { CodecError, Fix, Issue } from "../../../js/index.js";
import { fieldsOf } from "../choices.js";
import type { Advice } from "../messages.js";
import { counted, named } from "../wording.js";
import { offersOf } from "./advice.js";
import type { Reading } from "./reading.js";

/** What may stand for no value. */
const WORD = /^[\p{L} .?#!/-]{1,30}$/u;

interface Problem {
  count: number;
  readonly field: string | undefined;
  readonly example: string;
  /** The first bad cell. */
  readonly value: string | undefined;
  fixes: readonly Fix[];
}

export class Problems {
  private readonly all = new Map<string, Problem>();

  constructor(private readonly reading: Reading) {}

  add({ code, line, detail, issues, fixes }: CodecError): void {
    const faults: readonly Pick<Issue, "field" | "value" | "message">[] = issues.length
      ? issues
      : [{ message: detail }];
    for (const [at, { field, value, message }] of faults.entries()) {
      const key = `${code} ${field}`;
      const problem = this.all.get(key) ?? { count: 0, field, value, example: `line ${line}: ${message}`, fixes: [] };
      this.all.set(key, problem);
      problem.count++;
      // An error's fixes are for its first bad cell.
      if (!at && !problem.fixes.length) problem.fixes = fixes;
    }
  }

  advice(): Advice[] {
    const { found, fitted } = this.reading;
    return [...this.all.values()].map(({ count, field, value, example, fixes }) => {
      const where = `${count > 1 ? "first " : ""}on ${example}`;
      if (field === undefined)
        return { text: `${counted(count, "broken row")}, ${where}.`, offers: offersOf(fixes, found) };
      const what = `${counted(count, "bad cell")} in ${named(field)}`;
      if (fitted.doubts.some((doubt) => doubt.field === field)) {
        return { text: `${what}, until the question above is answered.`, offers: [] };
      }
      const own = this.waysToKeep(field, value).map((entry) => ({ fields: { [field]: entry } }));
      return { text: `${what}, ${where}.`, offers: offersOf([...fixes, ...own], found) };
    });
  }

  /** These change the schema, so no error offers them. */
  private waysToKeep(field: string, value = ""): Fix[] {
    const { found } = this.reading;
    const nulls = (fieldsOf(found).get(field)?.nulls ?? found.nulls ?? [""]) as string[];
    const asText = { type: "string" };
    return WORD.test(value) ? [{ nulls: [...nulls, value.trim()] }, asText] : [asText];
  }
}
