// The good rows as clean CSV or as JSON, and the bad rows for their owner to mend. Each ends where the reading stops.
import { type CodecError, encode, encodeJson } from "../../../js/index.js";
import type { Download, Progress } from "../messages.js";
import { batchesOf, type Reading } from "./reading.js";

const BAD_ROWS_IN_A_PART = 5000;

export const downloads: Record<Download, (reading: Reading, progress: Progress) => Promise<Blob>> = {
  async csv(reading, progress) {
    const { schema } = reading;
    const parts = await partsOf(reading, progress, (rows) => encode(rows, { schema, header: false }));
    // The mark lets Excel recognise UTF-8.
    return new Blob([encode([], { schema, bom: true }), ...parts]);
  },

  async json(reading, progress) {
    const { schema } = reading;
    const parts = await partsOf(reading, progress, (rows) => encodeJson(rows, { schema }).slice(1, -1));
    return new Blob(["[", ...parts.flatMap((part, at) => (at ? [",", part] : part)), "]\n"]);
  },

  async "bad-rows"(reading, progress) {
    const names = ["line", "problem", ...reading.columns.map(({ name }) => name)];
    const parts = [new Blob([encode([names], { bom: true })])];
    const records: string[][] = [];
    const flush = () => parts.push(new Blob([encode(records.splice(0), { raggedRows: "allow" })]));
    const onError = ({ line, issues, detail, cells, raw = "" }: CodecError) => {
      const problem = issues.map(({ field, message }) => `${field}: ${message}`).join("; ") || detail;
      if (records.push([String(line), problem, ...(cells ?? [raw])]) === BAD_ROWS_IN_A_PART) flush();
    };
    for await (const _ of batchesOf(reading, { progress, onError }));
    flush();
    return new Blob(parts);
  },
};

async function partsOf(reading: Reading, progress: Progress, write: (rows: unknown[]) => string): Promise<Blob[]> {
  const parts: Blob[] = [];
  for await (const { rows } of batchesOf(reading, { progress })) if (rows.length) parts.push(new Blob([write(rows)]));
  return parts;
}
