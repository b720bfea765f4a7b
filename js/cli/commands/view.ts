import { CodecError } from "../../base/errors/codec-error.js";
import { decodeStream } from "../../read/stream.js";
import { isScalar, isText } from "../../schema/cell-type.js";
import { takesEmpty, unfold } from "../../schema/fields.js";
import type { RecordSchema } from "../../schema/schema.js";
import { toCells } from "../../write/to-cells.js";
import type { Request } from "../arguments.js";
import { counted } from "../bad-rows.js";
import { withFlags } from "../cures.js";
import { findingsOf, findingsOfStart, sayFindings } from "../findings.js";
import type { Chunks, CommandInput } from "../io/input.js";
import type { Output } from "../io/output.js";
import { say } from "../io/terminal.js";
import { refuseJson } from "../json/is-json.js";
import { detectedTyping, type Typing, typingOf } from "../typing.js";
import { loadWidths } from "../view/screen-text.js";
import { type TableColumn, tableLines, wrapped } from "../view/table.js";

const USUAL_ROWS = 20;
const USUAL_WIDTH = 80;
/** For the table's head, the lines under it and the next prompt. */
const OTHER_LINES = 8;
/** It stops at so many bad rows, so that it is as quick on a file that has no good ones. */
const MOST_ERRORS = 10;

export async function viewCommand(request: Request, input: CommandInput, output: Output): Promise<void> {
  const { rows: height, columns } = process.stdout;
  const width = Math.max(8, columns || Math.floor(Number(process.env.COLUMNS)) || USUAL_WIDTH);
  const count = request.reading.maxRows ?? Math.min(USUAL_ROWS, Math.max(3, (height || Infinity) - OTHER_LINES));
  const { typing, chunks, isGuess } = await sourceOf(request, input, count);
  const { rows, errors, hasMore, hasStopped } = await firstRows(chunks, typing, count);
  if (!typing.schema && !errors.length) throw new CodecError("empty-input", "the input has no columns");

  if (typing.schema) {
    await loadWidths();
    const shown = `${hasMore || hasStopped || isGuess ? "the first " : ""}${counted(rows.length, "row")}`;
    const summary = `${shown}${isGuess ? "; types are from the start of the input" : ""}`;
    const lines = [...tableLines(columnsOf(rows, typing.schema), width), ...wrapped(summary.split(" "), width)];
    output.write(`${lines.join("\n")}\n`);
  }
  for (const error of errors) say(withFlags(error));
  if (hasStopped || (errors.length && !request.skipBadRows)) process.exitCode = 1;
}

/** Chunks that have the rows to show. `isGuess` says that there are others, which detection has not seen. */
async function sourceOf(
  request: Request,
  input: CommandInput,
  count: number,
): Promise<{ typing: Typing; chunks: Chunks; isGuess: boolean }> {
  const { schemaPath, fit } = request;
  if (!schemaPath) await refuseJson(request, input);
  if (schemaPath || fit) return { typing: await typingOf(request, input), chunks: input.read(), isGuess: false };
  const unlimited = { ...request, reading: { ...request.reading, maxRows: undefined } };
  const start = await findingsOfStart(unlimited, input, count, true);
  const findings = start.isEnough ? start.findings : await findingsOf(unlimited, input);
  sayFindings(findings, request);
  const typing = detectedTyping(findings);
  if (!start.isEnough) return { typing, chunks: input.read(), isGuess: false };
  return { typing, chunks: [start.sample.bytes], isGuess: start.sample.end !== "input" };
}

async function firstRows(
  chunks: Chunks,
  { reading }: Typing,
  count: number,
): Promise<{ rows: unknown[]; errors: CodecError[]; hasMore: boolean; hasStopped: boolean }> {
  const rows: unknown[] = [];
  const errors: CodecError[] = [];
  const onError = (error: CodecError) => {
    if (rows.length === count || errors.length === MOST_ERRORS - 1) throw error;
    errors.push(error);
  };
  const stream = decodeStream(chunks, { ...reading, maxRows: count + 1, onError });
  await stream.readHeader();
  try {
    for await (const row of stream) {
      if (rows.length === count) return { rows, errors, hasMore: true, hasStopped: false };
      rows.push(row);
    }
    return { rows, errors, hasMore: false, hasStopped: false };
  } catch (error) {
    if (!(error instanceof CodecError)) throw error;
    // What is past the rows to show is no error.
    if (rows.length === count) return { rows, errors, hasMore: true, hasStopped: false };
    return { rows, errors: [...errors, error], hasMore: false, hasStopped: true };
  }
}

/** Values are shown as they were read, in the spelling of `csv`. */
function columnsOf(rows: unknown[], schema: RecordSchema): TableColumn[] {
  const [names, ...records] = toCells(rows, { schema });
  const fields = new Map(unfold(schema).columnFields.map((field) => [field.names[0], field]));
  return names.map((name, at) => {
    const field = fields.get(name);
    const cellType = field?.schema.type.kind === "cell" ? field.schema.type : undefined;
    const type = cellType?.name ?? "string";
    const cells = records.map((record) => record[at]);
    const isNumeric = cells.every((cell) => !Number.isNaN(Number(cell)));
    const holds = !cellType || isText(cellType) || !isScalar(cellType) ? "text" : isNumeric ? "numbers" : "other";
    return { name, type: field && takesEmpty(field) ? `${type}?` : type, cells, holds };
  });
}
