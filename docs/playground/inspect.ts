// Checks the whole file, and picks the rows to show.
import { cutShort } from "../../js/base/errors/show.js";
import { type AnySchema, type CodecError, decodeStream, type Issue, type Schema, t } from "../../js/index.js";
import type { ObjectType } from "../../js/schema/description.js";
import type { Found } from "./findings.js";
import type { Send, ShownCell, ShownRow } from "./messages.js";

const FIRST_ROWS = 25;
const MOST_ROWS = 75;

export async function inspect(file: Blob, { reading, fields }: Found, send: Send): Promise<void> {
  // With `catch`, a row with a bad cell still arrives, right after the errors of its cells.
  const members = ((reading.schema as AnySchema).type as ObjectType).fields;
  const schema = t.object(
    Object.fromEntries(members.map(([key, field]) => [key, (field as Schema<unknown>).catch(null)])),
  );
  const shown: ShownRow[] = [];
  let issues: Issue[] = [];
  let [good, bad, sent] = [0, 0, 0];
  const onError = (error: CodecError) => {
    if (error.code === "invalid-value") return void issues.push(...error.issues);
    bad++;
    if (shown.length < MOST_ROWS) shown.push({ line: error.line, cells: [badCell(error.raw, error.detail)] });
  };
  const onProgress = ({ bytes }: { bytes: number }) => {
    if (sent < shown.length) send({ kind: "rows", rows: shown.slice(sent) });
    sent = shown.length;
    send({ kind: "progress", share: bytes / file.size });
  };

  const rows = decodeStream(file, { ...reading, schema, onError, onProgress });
  try {
    for await (const row of rows) {
      if (shown.length < (issues.length ? MOST_ROWS : FIRST_ROWS)) {
        const cells = members.slice(0, fields.length).map(([key], at) => {
          const issue = issues.find(({ field }) => field === key);
          return issue ? badCell(issue.value, issue.message) : valueCell(row[key], fields[at].type === "date");
        });
        for (const { column, message } of issues) if (!column) cells.push(badCell("", message));
        shown.push({ line: rows.line, cells });
      }
      if (!issues.length) good++;
      else [bad, issues] = [bad + 1, []];
    }
  } finally {
    send({ kind: "rows", rows: shown.slice(sent) });
    send({ kind: "counts", good, bad });
  }
}

function badCell(text: string | undefined, message: string): ShownCell {
  return { text: cutShort(text ?? "", 200), kind: "bad", message };
}

function valueCell(value: unknown, isDay: boolean): ShownCell {
  if (value instanceof Date) return { text: value.toISOString().slice(0, isDay ? -14 : undefined), kind: "text" };
  const kind = value === null ? "null" : typeof value === "number" || typeof value === "bigint" ? "number" : "text";
  return { text: cutShort(String(value), 200), kind };
}
