// Takes any customer's CSV file: asks what the file leaves open, stores the good rows, and hands back the others.
import { createServer, type IncomingMessage, type Server } from "node:http";
import { CodecError, decode, encode, type Fitted, fit, type Options, schemaFrom, t } from "rowcodec";
import type { Database } from "sql.js";
import { z } from "zod";

const MOST_BYTES = 10_000_000;
const MOST_REJECTS = 10_000;

const Order = z.object({
  id: z.int(),
  email: z.email(),
  price: z.number(),
  day: z.date(),
  note: z.string().optional(),
});

/** A client may say where the table is and how it is spelled, and may touch no limit. rowcodec checks the values. */
const ANSWERED = ["encoding", "header", "skipLines", "skipAfterHeader", "lastLine", "decimal", "thousands", "fields"];
const Answers = z.partialRecord(z.enum(ANSWERED), z.json());

type Reply = [status: number, body: object];

async function importFile(db: Database, file: Uint8Array, answers: Omit<Options, "schema">): Promise<Reply> {
  const isNew = (id: number) => !db.exec("SELECT 1 FROM orders WHERE id = ?", [id]).length;
  const NewOrder = Order.extend({ id: z.int().refine(isNew, "this id is already stored") });
  const schema = schemaFrom(NewOrder, { day: t.date() });
  const { options, settings, columns, notes, doubts } = await fit(file, { ...answers, schema, unique: ["id"] });
  if (doubts.length) return [409, { doubts }];

  // Nothing is awaited from here on, so no other upload comes between the check of an id and its storing.
  const rejected: CodecError[] = [];
  const onError = (error: CodecError) => {
    if (error.code === "unclosed-quote" || !error.cells) throw error;
    if (rejected.push(error) > MOST_REJECTS) throw new CodecError("limit", "too many bad rows", { line: error.line });
  };
  const rows = decode(file, { ...options, onError });
  insert(db, rows);
  const rejects = rejected.length ? rejectsOf(rejected, columns, settings) : undefined;
  return [200, { stored: rows.length, notes: notes.map(({ message }) => message), rejects }];
}

/** The rows as they were spelled, and the answers that read them so again: a few rows may not show their date order. */
function rejectsOf(
  errors: CodecError[],
  columns: Fitted["columns"],
  { decimal, thousands, fields }: Fitted["settings"],
) {
  const header = ["problem", ...columns.map(({ field, name }) => field ?? name)];
  const records = errors.map(({ message, cells = [] }) => [message, ...cells]);
  const spellings = Object.entries(fields ?? {}).map(([path, entry]) => [path, { ...entry, column: undefined }]);
  return {
    file: encode([header, ...records], { delimiter: decimal === "," ? ";" : ",", bom: true }),
    answers: { decimal, thousands, fields: Object.fromEntries(spellings) },
  };
}

function insert(db: Database, rows: z.infer<typeof Order>[]): void {
  const statement = db.prepare("INSERT INTO orders VALUES (?, ?, ?, ?, ?)");
  db.run("BEGIN");
  try {
    for (const { id, email, price, day, note } of rows)
      statement.run([id, email, price, day.toISOString(), note ?? null]);
    db.run("COMMIT");
  } catch (error) {
    db.run("ROLLBACK");
    throw error;
  } finally {
    statement.free();
  }
}

async function replyTo(db: Database, request: IncomingMessage): Promise<Reply> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of request) {
    size += chunk.length;
    if (size <= MOST_BYTES) chunks.push(chunk);
  }
  if (size > MOST_BYTES) return [413, { problem: `the file has more than ${MOST_BYTES} bytes` }];
  const answers = new URLSearchParams(request.url?.replace(/^[^?]*/, "")).get("answers");
  return importFile(db, Buffer.concat(chunks), Answers.parse(JSON.parse(answers ?? "{}")));
}

function replyToFailure(error: unknown, request: IncomingMessage): Reply {
  if (!request.complete) return [400, { problem: "the upload was cut off" }];
  if (error instanceof SyntaxError || error instanceof z.ZodError) return [400, { problem: "these are no answers" }];
  if (error instanceof CodecError) return [error.code === "options" ? 400 : 422, { problem: error.message }];
  console.error(error);
  return [500, { problem: "nothing was stored" }];
}

export function uploadServer(db: Database): Server {
  db.run("CREATE TABLE IF NOT EXISTS orders (id INTEGER PRIMARY KEY, email TEXT, price REAL, day TEXT, note TEXT)");
  return createServer(async (request, response) => {
    const [status, body] = await replyTo(db, request).catch((error) => replyToFailure(error, request));
    response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(body));
  });
}
