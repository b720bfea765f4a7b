// Before each write, an append notes it in its ticket, so that the next can take back what a killed one has added.
// A note is three numbers (the file, its old size, where the write starts) and the bytes of the write.
import { constants } from "node:fs";
import { type FileHandle, open } from "node:fs/promises";
import { type Write, withFile } from "./handles.js";
import type { Turn } from "./lock.js";

const NUMBERS_SIZE = 24;

/** Takes note of each chunk, and then passes it to `write`. */
export async function noting(write: Write, file: FileHandle, turn: Turn): Promise<Write> {
  const { ino, size } = await file.stat({ bigint: true });
  let position = size;
  return async (chunk) => {
    const numbers = new Uint8Array(BigUint64Array.of(ino, size, position).buffer);
    await turn.ticket.writev([numbers, chunk], 0);
    if (await turn.isLost()) throw new Error("this append stood still for so long that another took its turn");
    await write(chunk);
    position += BigInt(chunk.length);
  };
}

/** Only if the file ends with a start of the noted write. Otherwise something else has written to it since. */
export async function takeBack(path: string, ticket: string): Promise<void> {
  const note = await noteIn(ticket);
  const file = note && note.length >= NUMBERS_SIZE && (await open(path, "r+").catch(() => undefined));
  if (!note || !file) return;
  await withFile(file, async () => {
    const [ino, oldSize, position] = new BigUint64Array(Uint8Array.from(note.subarray(0, NUMBERS_SIZE)).buffer);
    const now = await file.stat({ bigint: true });
    const size = Number(now.size - position);
    if (now.ino !== ino || size < 0 || size > note.length - NUMBERS_SIZE) return;
    const { buffer } = await file.read(Buffer.alloc(size), 0, size, Number(position));
    if (buffer.equals(note.subarray(NUMBERS_SIZE, NUMBERS_SIZE + size))) await file.truncate(Number(oldSize));
  });
}

/** Another user's is not believed, since that user may have no right to the file. */
async function noteIn(ticket: string): Promise<Buffer | undefined> {
  const file = await open(ticket, constants.O_NOFOLLOW | constants.O_NONBLOCK).catch(() => undefined);
  try {
    const stats = await file?.stat();
    return stats?.isFile() && stats.uid === (process.geteuid?.() ?? stats.uid) ? await file?.readFile() : undefined;
  } finally {
    await file?.close();
  }
}
