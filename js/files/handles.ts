// Working with what is open: a file, a folder or one of the process's descriptors.
import { randomUUID } from "node:crypto";
import { fstatSync, writeFile } from "node:fs";
import { type FileHandle, open } from "node:fs/promises";
import { join } from "node:path";
import { isatty } from "node:tty";
import { promisify } from "node:util";

export type Write = (chunk: Uint8Array) => Promise<void>;

/** Gives all of its bytes to `write`, one chunk after the other. */
export type Content = (write: Write) => Promise<void>;

export async function withFile(file: FileHandle, use: (file: FileHandle) => Promise<void>): Promise<void> {
  try {
    await use(file);
  } finally {
    await file.close();
  }
}

/** Unlike a stream of the file, it leaves the file open. */
export async function* chunksFrom(file: FileHandle, start: number): AsyncGenerator<Uint8Array, undefined> {
  for (let position = start; ; ) {
    const { buffer, bytesRead } = await file.read({ buffer: new Uint8Array(262_144), position });
    if (!bytesRead) return;
    position += bytesRead;
    yield buffer.subarray(0, bytesRead);
  }
}

export function temporaryIn(folder: string): string {
  return join(folder, `.rowcodec-${randomUUID()}.tmp`);
}

/** Makes a new name last through a power cut. Not every system can, or lets a folder be opened. */
export async function syncFolder(folder: string): Promise<void> {
  try {
    await withFile(await open(folder), (handle) => handle.sync());
  } catch (thrown) {
    if ((thrown as NodeJS.ErrnoException).code === "EIO") throw thrown;
  }
}

export function writerTo(file: FileHandle): Write {
  return (chunk) => file.writeFile(chunk);
}

/** To these, `process.stdout` makes one call for each chunk, and takes no notice if that writes only a part. */
export function isFileOrDevice(descriptor: number): boolean {
  const stats = fstatSync(descriptor);
  return stats.isFile() || stats.isBlockDevice() || (stats.isCharacterDevice() && !isatty(descriptor));
}

/** Opening a descriptor's path anew would lose its position, and fails for a socket. */
export function writerToDescriptor(descriptor: number): Write {
  if ((descriptor !== 1 && descriptor !== 2) || isFileOrDevice(descriptor))
    return (chunk) => promisify(writeFile)(descriptor, chunk);
  // These keep the order with what the program prints, and wait for a full pipe.
  const stream = descriptor === 1 ? process.stdout : process.stderr;
  return (chunk) =>
    new Promise((resolve, reject) => {
      stream.write(chunk, (error) => {
        if (!error) return resolve();
        // The event follows, and unheard it would end the process.
        stream.once("error", () => {});
        reject(error);
      });
    });
}
