import { writeFileSync } from "node:fs";
import { Writable } from "node:stream";
import { isFileOrDevice } from "../../files/handles.js";

function writeWhole(chunk: Uint8Array, _encoding: string, done: (error?: Error) => void): void {
  try {
    writeFileSync(1, chunk);
  } catch (error) {
    done(error as Error);
    return;
  }
  done();
}

/** Standard output, on which a write that is cut short is an error. */
export const stdout: Writable = isFileOrDevice(1) ? new Writable({ write: writeWhole }) : process.stdout;
