// The file as JSON or as clean CSV, without its bad rows.
import { writingSchema } from "../../js/detect/output.js";
import { decodeStream, encodeJson, encodeStream } from "../../js/index.js";
import type { Found } from "./findings.js";
import type { Send } from "./messages.js";

export async function convert(
  file: Blob,
  { reading, fields }: Found,
  extension: "json" | "csv",
  send: Send,
): Promise<void> {
  const schema = writingSchema(fields);
  const onProgress = ({ bytes }: { bytes: number }) => send({ kind: "progress", share: bytes / file.size });
  const rows = decodeStream(file, { ...reading, onError() {}, onProgress });
  if (extension === "csv") {
    // The mark lets Excel recognise UTF-8.
    const blob = await new Response(encodeStream(rows, { schema, bom: true })).blob();
    return send({ kind: "download", blob, extension });
  }
  const parts: Blob[] = [];
  for await (const batch of rows.batches()) {
    parts.push(new Blob([parts.length ? "," : "", encodeJson(batch, { schema }).slice(1, -1)]));
  }
  send({ kind: "download", blob: new Blob(["[", ...parts, "]\n"]), extension });
}
