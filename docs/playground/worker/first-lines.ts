// The file's start as it is, with the numbers by which notes and settings speak of its lines.
import type { Reading } from "./reading.js";

const SIZE = 100_000;
const MOST_LINES = 200;

export async function firstLinesOf({ file, found }: Reading): Promise<string> {
  const bytes = await file.slice(0, SIZE).arrayBuffer();
  const text = new TextDecoder(String(found.encoding ?? "utf-8")).decode(bytes, { stream: true });
  const lines = text.trimEnd().split(/\r\n?|\n/, MOST_LINES);
  return lines.map((line, at) => `${String(at + 1).padStart(3)}  ${line}`).join("\n");
}
